#include "verdict.h"

#include <inttypes.h>

int64_t lcdsim_settling_rate(const judgement *j) {
    static const int64_t steps[] = {1, 2, 5};
    for (int64_t decade = 1; j->settling_period > 0; decade *= 10)
        for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
            if (lcdsim_period(steps[i] * decade) <= j->settling_period)
                return steps[i] * decade;
    return 0;
}

static void note_run(judgement *j) {
    if (j->source->platform)
        lcdsim_note(j, NOTE_REMARK,
                    "this is not the %s target's CPU: its own instructions are not simulated, and int has 32 "
                    "bits here",
                    j->source->platform);
    if (j->guarantee.needs_fast_cpu && j->settings->guarantee.measure != COUNTS_SIMULATED &&
        !j->findings.counts[LCDSIM_TDHR][KIND_VIOLATION])
        lcdsim_note(j, j->settings->guarantee.measure == COUNTS_DELAYS ? NOTE_FAILURE : NOTE_INCOMPLETE,
                    "DB is read after E falls, which meets tDHR only on a CPU as quick as this one");
}

void lcdsim_conclude(judgement *j) {
    const lcdsim_results *results = j->results;
    if (j->out_of_memory)
        lcdsim_note(j, NOTE_NO_JUDGEMENT, "memory ran out, so some findings or notes are missing");
    if (results->pulses == 0)
        lcdsim_note(j, NOTE_NO_JUDGEMENT, "no E pulse reached the module, so nothing could be judged");
    else if (results->writes == 0)
        lcdsim_note(j, NOTE_NO_JUDGEMENT,
                    "nothing was ever written to the module, as R/W is high in every pulse, so nothing could "
                    "be judged");
    if (results->unanswered_reads > 0)
        lcdsim_note(j, NOTE_INCOMPLETE,
                    "nobody answered %" PRIu64 " status read%s, as DB7 was x or z: the bench has no module "
                    "on the bus; `lcdsim rtl` or lcdsim_lcd adds one",
                    results->unanswered_reads, results->unanswered_reads == 1 ? "" : "s");
    if (results->final_polling > 0)
        lcdsim_note(j, NOTE_REMARK,
                    "the trace ends in %s of status reads, so the driver may be stuck in a poll",
                    lcdsim_format_time(results->final_polling).text);
    /* With no write the screen is blank whatever the driver does, and there is nothing to compare. */
    if (j->settings->expected_screen && results->writes > 0)
        lcdsim_check_screen(j);
    note_run(j);
    if (results->waits_cut_by_bf > 0)
        lcdsim_note(j, NOTE_REMARK,
                    "%" PRIu64
                    " %s shorter than the datasheet's, and passed because a status read showed BF = 0",
                    results->waits_cut_by_bf, results->waits_cut_by_bf == 1 ? "wait was" : "waits were");
    if (j->settling_period > 0)
        lcdsim_note(j, NOTE_REMARK, "a sample rate of %s or more should settle the unresolved checks",
                    lcdsim_format_quantity(lcdsim_settling_rate(j), LCDSIM_HERTZ).text);
    const waiver_list *waivers = &j->settings->waivers;
    for (size_t i = 0; i < waivers->count; i++)
        if (j->waiver_matches[i] == 0)
            lcdsim_note(j, NOTE_REMARK, "%s: the waiver for %s matched nothing", waivers->items[i].place,
                        lcdsim_rule_about(waivers->items[i].rule)->name);
}

rule_status lcdsim_rule_status(const judgement *j, lcdsim_rule rule) {
    const uint64_t *counts = j->findings.counts[rule];
    if (counts[KIND_VIOLATION])
        return STATUS_FAIL;
    if (counts[KIND_UNRESOLVED])
        return STATUS_UNRESOLVED;
    if (counts[KIND_WAIVED])
        return STATUS_WAIVED;
    return j->results->rules[rule].checked ? STATUS_PASS : STATUS_NOT_OBSERVED;
}

bool lcdsim_rule_fails(const judgement *j, lcdsim_rule rule) {
    rule_status status = lcdsim_rule_status(j, rule);
    if (j->settings->strict)
        return status == STATUS_FAIL || status == STATUS_UNRESOLVED;
    return status == STATUS_FAIL && lcdsim_rule_about(rule)->severity == LCDSIM_ERROR;
}

verdict lcdsim_verdict(const judgement *j) {
    bool failed =
        j->heaviest_note == NOTE_FAILURE || (j->settings->strict && j->heaviest_note == NOTE_INCOMPLETE);
    bool unsettled = j->heaviest_note != NOTE_REMARK;
    /* With no write at all, a mere warning is no judgement even under --strict. */
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        failed |= lcdsim_rule_fails(j, rule) &&
                  (j->results->writes > 0 || lcdsim_rule_about(rule)->severity == LCDSIM_ERROR);
        unsettled |= j->findings.counts[rule][KIND_UNRESOLVED] > 0;
    }
    return failed ? VERDICT_FAIL : unsettled ? VERDICT_INCONCLUSIVE : VERDICT_PASS;
}

int lcdsim_exit_status(const judgement *j) {
    if (lcdsim_verdict(j) == VERDICT_FAIL)
        return EXIT_VIOLATION;
    return j->heaviest_note == NOTE_NO_JUDGEMENT ? EXIT_NO_JUDGEMENT : EXIT_PASS;
}

const char *lcdsim_status_name(rule_status status) {
    static const char *const names[] = {"pass", "fail", "unresolved", "waived", "not-observed"};
    return names[status];
}

const char *lcdsim_verdict_name(verdict result) {
    static const char *const names[] = {"pass", "fail", "inconclusive"};
    return names[result];
}
