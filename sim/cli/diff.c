#include "commands.h"
#include "diff_report.h"
#include "judging.h"
#include "trace_input.h"

#include <stdlib.h>
#include <string.h>

static bool parse_tolerance(const char *text, waves_tolerance *tolerance, lcdsim_error *error) {
    *tolerance = (waves_tolerance){0, 0};
    if (!text || !strchr(text, '%'))
        return option_quantity(OPT_TOLERANCE, text, LCDSIM_PICOSECONDS, 0, LCDSIM_TIME_MAX,
                               &tolerance->absolute, error);
    const char *rest = lcdsim_parse_decimal(text, 3, &tolerance->millipercent);
    return (rest && strcmp(rest + (*rest == ' '), "%") == 0 && tolerance->millipercent >= 0) ||
           LCDSIM_FAIL(error, "--tolerance: '%s' is not a percentage", text);
}

static bool digest_trace(const options *o, lcdsim_config config, trace_diff *diff, int side,
                         lcdsim_error *error) {
    waves_digest *digest = &diff->digests[side];
    const char *map_text = o->values[side == 1 && o->values[OPT_MAP_NEW] ? OPT_MAP_NEW : OPT_MAP];
    waves_map map;
    waves_gaps gaps = {0};
    config.context = digest;
    config.on_transfer = waves_digest_transfer;
    waves_trace *trace = open_trace(o, diff->paths[side], error);
    lcdsim_model *model = NULL;
    bool read = trace && prepare_replay(o, trace, map_text, &map, &config, error) &&
                ((model = lcdsim_create(&config)) || LCDSIM_FAIL(error, "out of memory")) &&
                waves_replay(trace, &map, &config.profile, model, &gaps, error);
    if (read) {
        lcdsim_finish(model, trace->end);
        digest->results = *lcdsim_results_of(model);
        digest->display = *lcdsim_display_of(model);
        diff->incomplete[side] = trace->is_cut                 ? "is cut off"
                                 : gaps.count                  ? "has gaps"
                                 : trace->timescale_is_assumed ? "states no timescale"
                                                               : NULL;
        read = digest->results.pulses > 0 ||
               LCDSIM_FAIL(error, "%s: no E pulse, so there is nothing to compare", trace->path);
    }
    lcdsim_destroy(model);
    waves_close(trace);
    return read;
}

static int compare(judging *j, trace_diff *diff, lcdsim_error *error) {
    const options *o = j->options;
    FILE *json = j->outputs.items[OPT_JSON].file;
    waves_tolerance tolerance;
    diff->geometry = j->report->config.profile.geometry;
    bool compared =
        parse_tolerance(o->values[OPT_TOLERANCE], &tolerance, error) &&
        digest_trace(o, j->report->config, diff, 0, error) &&
        digest_trace(o, j->report->config, diff, 1, error) &&
        (waves_compare(&diff->digests[0], &diff->digests[1], diff->geometry, tolerance, &diff->difference) ||
         LCDSIM_FAIL(error, "out of memory"));
    if (!compared || (json && !write_json_value(json_of_diff(diff), json, error)) ||
        !outputs_commit(&j->outputs, error))
        return EXIT_NO_JUDGEMENT;
    if (!j->outputs.uses_stdout)
        write_diff_text(diff, stdout);
    error->message[0] = '\0';
    static const int statuses[] = {[VERDICT_PASS] = EXIT_PASS,
                                   [VERDICT_FAIL] = EXIT_VIOLATION,
                                   [VERDICT_INCONCLUSIVE] = EXIT_NO_JUDGEMENT};
    return statuses[diff_verdict(diff)];
}

int command_diff(const options *o, lcdsim_error *error) {
    judging j;
    trace_diff diff = {.paths = {o->operands[0], o->operands[1]}};
    int status = judging_open(&j, o, error) ? compare(&j, &diff, error) : EXIT_NO_JUDGEMENT;
    free(diff.digests[0].transfers);
    free(diff.digests[1].transfers);
    free(diff.difference.edits);
    judging_close(&j);
    return status;
}
