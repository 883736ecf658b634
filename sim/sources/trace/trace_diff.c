#include "trace_diff.h"

#include <stdlib.h>

bool diff_read_side(trace_diff *diff, int side, judgement *j, lcdsim_error *error) {
    const trace_source *trace = (const trace_source *)j->source;
    trace_digest *digest = &diff->digests[side];
    lcdsim_judgement_observe(
        j, (observer){.context = digest, .on_transfer = digest_transfer, .on_check = digest_check});
    if (!j->source->feed(j->source, j, error))
        return false;
    digest->results = *j->results;
    digest->is_sampled = j->config.sample_period > 0;
    digest->display = *lcdsim_display_of(j->model);
    diff->paths[side] = trace->path;
    diff->incomplete[side] = trace->flaw;
    diff->geometry = j->config.profile.geometry;
    return digest->results.writes > 0 ||
           LCDSIM_FAIL(error, "%s: %s, so there is nothing to compare", j->source->subject,
                       digest->results.pulses ? "no write" : "no E pulse");
}

bool diff_compare(trace_diff *diff, diff_tolerance tolerance, lcdsim_error *error) {
    return compare_digests(&diff->digests[OLD], &diff->digests[NEW], diff->geometry, tolerance,
                           &diff->difference) ||
           LCDSIM_FAIL(error, "out of memory");
}

size_t diff_count(const trace_diff *diff) {
    size_t count =
        diff->difference.rule_count + diff->difference.edit_count + diff->difference.screen_differs;
    for (size_t kind = 0; kind < WAIT_KINDS; kind++)
        count += diff->difference.wait_differs[kind];
    return count;
}

verdict diff_verdict(const trace_diff *diff) {
    if (diff_count(diff) > 0)
        return VERDICT_FAIL;
    return diff->incomplete[OLD] || diff->incomplete[NEW] ? VERDICT_INCONCLUSIVE : VERDICT_PASS;
}

void diff_free(trace_diff *diff) {
    free(diff->digests[OLD].transfers);
    free(diff->digests[NEW].transfers);
    free(diff->difference.edits);
}
