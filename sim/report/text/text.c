/* The report for a terminal or a CI log. Findings read like a compiler's messages. */
#include "text.h"
#include "colour.h"
#include "escape.h"

#include <inttypes.h>

static void write_callers(const source_stack *source, FILE *out) {
    for (size_t i = 0; source && i < source->count; i++) {
        const source_frame *frame = &source->frames[i];
        const char *function = frame->function ? frame->function : "?";
        if (i == 0)
            lcdsim_print_line(out, "  in %s", function);
        else
            lcdsim_print_line(out, "  called from %s (%s:%d)", function, frame->file, frame->line);
    }
}

void lcdsim_write_finding(const judgement *j, const kept_finding *kept, bool colour, FILE *out) {
    const lcdsim_rule_info *about = lcdsim_rule_about(kept->finding.rule);
    lcdsim_put_escaped(out, kept->source ? kept->source->frames[0].file : j->source->subject, ESCAPE_LINE);
    if (kept->source)
        fprintf(out, ":%d", kept->source->frames[0].line);
    fputs(": ", out);
    paint(out, colour, kept->kind == KIND_VIOLATION && about->severity == LCDSIM_ERROR ? RED : YELLOW,
          lcdsim_finding_label(kept));
    lcdsim_print_line(out, ": %s: %s", about->name, lcdsim_finding_message(j, kept).text);

    fprintf(out, "  at %s", lcdsim_format_moment(kept->finding.time).text);
    if (kept->has_transfer)
        fprintf(out, ", %s", lcdsim_transfer_summary(&kept->transfer).text);
    if (kept->like_it > 1)
        fprintf(out, "; %" PRIu64 " more like it", kept->like_it - 1);
    fputc('\n', out);
    write_callers(kept->source, out);
    if (kept->waiver)
        lcdsim_print_line(out, "  reason: %s (%s)", kept->waiver->reason, kept->waiver->place);
    else
        lcdsim_print_line(out, "  hint: %s", lcdsim_finding_hint(j, kept).text);
}

static lcdsim_label cell(lcdsim_time time) {
    return time == LCDSIM_NONE ? (lcdsim_label){"-"} : lcdsim_format_time(time);
}

static void write_rule(const judgement *j, lcdsim_rule rule, bool colour, FILE *out) {
    static const char *const colours[] = {GREEN, RED, YELLOW, YELLOW, DIM};
    const lcdsim_tally *tally = &j->results->rules[rule];
    const lcdsim_rule_info *about = lcdsim_rule_about(rule);
    rule_status status = lcdsim_rule_status(j, rule);
    const char *bound = tally->limit == LCDSIM_NONE ? "" : tally->limit_is_maximum ? "<=" : ">=";
    fprintf(out, "%-17s %2s %-12s %13s %13s %8" PRIu64 "  ", about->name, bound, cell(tally->limit).text,
            cell(tally->worst).text, cell(tally->slack).text, tally->checked);
    bool warns = status == STATUS_FAIL && about->severity == LCDSIM_WARNING;
    paint(out, colour, warns ? YELLOW : colours[status], warns ? "warning" : lcdsim_status_name(status));
    if (status == STATUS_NOT_OBSERVED)
        fprintf(out, ": %s", lcdsim_why_not_observed(j, rule).text);
    else if (status != STATUS_PASS)
        fprintf(out, " (%" PRIu64 ")", j->findings.counts[rule][status - STATUS_FAIL]);
    fputc('\n', out);
}

static void write_heading(const judgement *j, FILE *out) {
    if (j->source->mapping)
        lcdsim_print_line(out, "pins: %s", j->source->mapping);
    if (j->source->cpu)
        lcdsim_print_line(out, "%s on %s at %s%s%s, %s of board time", j->source->subject, j->source->cpu,
                          lcdsim_format_quantity(j->source->clock_hz, LCDSIM_HERTZ).text,
                          j->source->opt ? ", -O" : "", j->source->opt ? j->source->opt : "",
                          lcdsim_format_time(j->end).text);
    if (!j->source->mapping && !j->source->cpu)
        lcdsim_print_line(out, "%s, after %s", j->source->subject, lcdsim_format_time(j->end).text);
    fputc('\n', out);
}

void lcdsim_write_verdict(verdict result, const char *summary, bool colour, FILE *out) {
    static const char *const verdicts[][2] = {{GREEN, "PASS"}, {RED, "FAIL"}, {YELLOW, "INCONCLUSIVE"}};
    paint(out, colour, verdicts[result][0], verdicts[result][1]);
    lcdsim_print_line(out, ": %s", summary);
}

void lcdsim_write_text(const judgement *j, text_style style, FILE *out) {
    write_heading(j, out);
    for (const kept_finding *kept = j->findings.kept; kept < j->findings.kept + j->findings.count; kept++) {
        if (kept->like_it == 0)
            continue;
        lcdsim_write_finding(j, kept, style.colour, out);
        fputc('\n', out);
    }
    lcdsim_write_screen(lcdsim_display_of(j->model), j->config.profile.geometry, out);
    if (!style.brief) {
        fprintf(out, "\n%-17s    %-12s %13s %13s %8s  %s\n", "rule", "limit", "worst", "slack", "checked",
                "status");
        for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++)
            write_rule(j, rule, style.colour, out);
    }
    fputc('\n', out);
    for (const judge_note *note = j->notes; note < j->notes + j->note_count; note++) {
        bool is_error = note->weight >= NOTE_NO_JUDGEMENT;
        paint(out, style.colour, is_error ? RED : YELLOW, is_error ? "error" : "note");
        lcdsim_print_line(out, ": %s", note->text);
    }
    lcdsim_write_verdict(lcdsim_verdict(j), lcdsim_summary(j).text, style.colour, out);
}
