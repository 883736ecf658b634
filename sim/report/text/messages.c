/* The sentences that every report format shares. */
#include "text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef __int128 wide;

LCDSIM_PRINTF(2, 3) static void append(sentence *to, const char *format, ...) {
    size_t length = strlen(to->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(to->text + length, sizeof to->text - length, format, arguments);
    va_end(arguments);
}

const char *lcdsim_finding_label(const kept_finding *kept) {
    if (kept->kind == KIND_VIOLATION)
        return lcdsim_severity_name(lcdsim_rule_about(kept->finding.rule)->severity);
    return kept->kind == KIND_WAIVED ? "waived" : "unresolved";
}

sentence lcdsim_finding_message(const judgement *j, const kept_finding *kept) {
    const lcdsim_finding *f = &kept->finding;
    sentence message = {""};
    if (f->measured == LCDSIM_NONE) {
        append(&message, "%s", f->detail);
        return message;
    }
    append(&message, "%s %s", lcdsim_rule_about(f->rule)->interval, lcdsim_format_time(f->measured).text);
    if (j->config.sample_period)
        append(&message, " +/- %s", lcdsim_format_time(j->config.sample_period).text);
    if (f->detail)
        append(&message, " after %s", f->detail);
    append(&message, ", %s %s %s", j->config.profile.name, f->limit_is_maximum ? "allows" : "needs",
           lcdsim_format_time(f->limit).text);
    if (f->rule == LCDSIM_TEXEC && j->config.fosc_hz)
        append(&message, " at %s", lcdsim_format_quantity(j->config.fosc_hz, LCDSIM_HERTZ).text);
    if (!f->unresolved)
        append(&message, " (%s %s)", lcdsim_format_time(llabs(f->limit - f->measured)).text,
               f->limit_is_maximum ? "over" : "short");
    return message;
}

sentence lcdsim_finding_hint(const judgement *j, const kept_finding *kept) {
    const lcdsim_finding *f = &kept->finding;
    sentence hint = {""};
    if (f->unresolved) {
        append(&hint, f->measured == LCDSIM_NONE
                          ? "start the trace between two bytes"
                          : "the sample period is too long to tell; capture at a higher rate");
        return hint;
    }
    append(&hint, "%s", lcdsim_rule_about(f->rule)->remedy);
    if (f->measured == LCDSIM_NONE || f->limit_is_maximum || f->rule == LCDSIM_TRCC)
        return hint;
    lcdsim_time shortfall = f->limit - f->measured;
    if (!j->source->clock_hz || f->rule == LCDSIM_TOFF) {
        append(&hint, " %s more", lcdsim_format_time(shortfall).text);
        return hint;
    }
    int64_t cycles = (int64_t)(((wide)shortfall * j->source->clock_hz + LCDSIM_S - 1) / LCDSIM_S);
    append(&hint, " %" PRId64 " more cycle%s at %s (%s)", cycles, cycles == 1 ? "" : "s",
           lcdsim_format_quantity(j->source->clock_hz, LCDSIM_HERTZ).text,
           lcdsim_format_time(shortfall).text);
    return hint;
}

sentence lcdsim_why_not_observed(const judgement *j, lcdsim_rule rule) {
    const lcdsim_rule_info *about = lcdsim_rule_about(rule);
    sentence why = {""};
    if (about->interval && j->results->rules[rule].limit == LCDSIM_NONE)
        append(&why, "the profile has no figure");
    else
        append(&why, "needs %s", about->needs && j->results->pulses > 0 ? about->needs : "an E pulse");
    return why;
}

static void append_count(sentence *to, uint64_t count, const char *singular, const char *plural) {
    if (count > 0)
        append(to, "%" PRIu64 " %s, ", count, count == 1 ? singular : plural);
}

sentence lcdsim_summary(const judgement *j) {
    uint64_t violations[2] = {0}, unresolved = 0, waived = 0, unseen = 0;
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        violations[lcdsim_rule_about(rule)->severity] += j->findings.counts[rule][KIND_VIOLATION];
        unresolved += j->findings.counts[rule][KIND_UNRESOLVED];
        waived += j->findings.counts[rule][KIND_WAIVED];
        unseen += lcdsim_rule_status(j, rule) == STATUS_NOT_OBSERVED;
    }
    sentence summary = {""};
    append_count(&summary, violations[LCDSIM_ERROR], "violation", "violations");
    append_count(&summary, violations[LCDSIM_WARNING], "warning", "warnings");
    append_count(&summary, unresolved, "check unresolved", "checks unresolved");
    append_count(&summary, waived, "waived", "waived");
    append_count(&summary, unseen, "rule not observed", "rules not observed");
    append(&summary, "%" PRIu64 " transfer%s on %s", j->results->transfers,
           j->results->transfers == 1 ? "" : "s", j->config.profile.name);
    return summary;
}
