/* From the tallies and notes to each rule's status, the verdict and the exit status. */
#include "report.h"

#include <inttypes.h>

int64_t lcdsim_settling_rate(const report *r) {
    static const int64_t steps[] = {1, 2, 5};
    for (int64_t decade = 1; r->settling_period > 0; decade *= 10)
        for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
            if (lcdsim_period(steps[i] * decade) <= r->settling_period)
                return steps[i] * decade;
    return 0;
}

void lcdsim_report_conclude(report *r) {
    if (r->results->pulses == 0)
        lcdsim_report_note(r, NOTE_NO_JUDGEMENT, "no E pulse reached the module, so nothing could be judged");
    if (r->expected_screen)
        lcdsim_check_screen(r);
    if (r->results->waits_cut_by_bf > 0)
        lcdsim_report_note(
            r, NOTE_REMARK,
            "%" PRIu64
            " waits were shorter than the datasheet's, and passed because a status read showed BF = 0",
            r->results->waits_cut_by_bf);
    if (r->settling_period > 0)
        lcdsim_report_note(r, NOTE_REMARK, "a sample rate of %s or more should settle the unresolved checks",
                           lcdsim_format_quantity(lcdsim_settling_rate(r), LCDSIM_HERTZ).text);
    for (const waiver *item = r->waivers.items; item && item < r->waivers.items + r->waivers.count; item++)
        if (item->matches == 0)
            lcdsim_report_note(r, NOTE_REMARK, "%s: the waiver for %s matched nothing", item->place,
                               lcdsim_rule_about(item->rule)->name);
}

rule_status lcdsim_rule_status(const report *r, lcdsim_rule rule) {
    const uint64_t *counts = r->counts[rule];
    if (counts[KIND_VIOLATION])
        return STATUS_FAIL;
    if (counts[KIND_UNRESOLVED])
        return STATUS_UNRESOLVED;
    if (counts[KIND_WAIVED])
        return STATUS_WAIVED;
    return r->results->rules[rule].checked ? STATUS_PASS : STATUS_NOT_OBSERVED;
}

bool lcdsim_rule_fails(const report *r, lcdsim_rule rule) {
    rule_status status = lcdsim_rule_status(r, rule);
    if (r->strict)
        return status == STATUS_FAIL || status == STATUS_UNRESOLVED;
    return status == STATUS_FAIL && lcdsim_rule_about(rule)->severity == LCDSIM_ERROR;
}

report_verdict lcdsim_verdict(const report *r) {
    bool failed = r->heaviest_note == NOTE_FAILURE || (r->strict && r->heaviest_note == NOTE_INCOMPLETE);
    bool unsettled = r->heaviest_note != NOTE_REMARK;
    /* With no pulse at all, a mere warning is no judgement even under --strict. */
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        failed |= lcdsim_rule_fails(r, rule) &&
                  (r->results->pulses > 0 || lcdsim_rule_about(rule)->severity == LCDSIM_ERROR);
        unsettled |= r->counts[rule][KIND_UNRESOLVED] > 0;
    }
    return failed ? VERDICT_FAIL : unsettled ? VERDICT_INCONCLUSIVE : VERDICT_PASS;
}

int lcdsim_exit_status(const report *r) {
    if (lcdsim_verdict(r) == VERDICT_FAIL)
        return EXIT_VIOLATION;
    return r->heaviest_note == NOTE_NO_JUDGEMENT ? EXIT_NO_JUDGEMENT : EXIT_PASS;
}

const char *lcdsim_status_name(rule_status status) {
    static const char *const names[] = {"pass", "fail", "unresolved", "waived", "not-observed"};
    return names[status];
}

const char *lcdsim_verdict_name(report_verdict verdict) {
    static const char *const names[] = {"pass", "fail", "inconclusive"};
    return names[verdict];
}
