#include "escape.h"
#include "formats.h"
#include "skew.h"

#include <stdlib.h>
#include <string.h>

json_t *json_of_text(const char *text) {
    if (!text)
        return json_null();
    char *valid = NULL;
    size_t size;
    FILE *out = open_memstream(&valid, &size);
    if (!out)
        return NULL;
    lcdsim_put_escaped(out, text, ESCAPE_JSON);
    json_t *string = fclose(out) == 0 ? json_string(valid) : NULL;
    free(valid);
    return string;
}

json_t *json_of_time(lcdsim_time time) {
    return time == LCDSIM_NONE ? json_null() : json_integer(time);
}

json_t *json_of_screen(const lcdsim_display *display, lcdsim_geometry geometry) {
    lcdsim_screen screen = lcdsim_screen_of(display, geometry);
    json_t *rows = json_array();
    for (unsigned row = 0; row < geometry.rows; row++)
        json_array_append_new(rows, json_string(lcdsim_screen_row(&screen, geometry, row).text));
    return rows;
}

static json_t *codes_of(const lcdsim_display *display, lcdsim_geometry geometry) {
    lcdsim_screen screen = lcdsim_screen_of(display, geometry);
    json_t *rows = json_array();
    for (unsigned row = 0; row < geometry.rows; row++) {
        json_t *codes = json_array();
        for (unsigned column = 0; column < geometry.columns; column++)
            json_array_append_new(codes, json_integer(screen.codes[row][column]));
        json_array_append_new(rows, codes);
    }
    return rows;
}

static json_t *rules_of(const judgement *j) {
    json_t *rules = json_object();
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        const lcdsim_rule_info *about = lcdsim_rule_about(rule);
        const lcdsim_tally *tally = &j->results->rules[rule];
        rule_status status = lcdsim_rule_status(j, rule);
        json_t *entry = json_pack(
            "{ss ss sI sI sI sI so so so sb}", "severity", lcdsim_severity_name(about->severity), "status",
            lcdsim_status_name(status), "checked", (json_int_t)tally->checked, "violations",
            (json_int_t)tally->violations, "unresolved", (json_int_t)tally->unresolved, "waived",
            (json_int_t)j->findings.counts[rule][KIND_WAIVED], "limit_ps", json_of_time(tally->limit),
            "worst_ps", json_of_time(tally->worst), "slack_ps", json_of_time(tally->slack),
            "limit_is_maximum", tally->limit_is_maximum);
        json_object_set_new(entry, "worst_time_ps", json_of_time(tally->worst_time));
        json_object_set_new(entry, "worst_since_ps", json_of_time(tally->worst_since));
        if (j->source->books)
            json_object_set_new(entry, "guaranteed_ps", json_of_time(j->guarantee.rules[rule].value));
        if (status == STATUS_NOT_OBSERVED)
            json_object_update_new(entry,
                                   json_pack("{ss sb sb}", "why", lcdsim_why_unobserved(j->model, rule),
                                             "has_figure", lcdsim_has_figure_for(j->model, rule), "applies",
                                             lcdsim_rule_applies(j->model, rule)));
        json_object_set_new(rules, about->name, entry);
    }
    return rules;
}

static json_t *frame_of(const source_frame *frame) {
    return json_pack("{so si so}", "file", json_of_text(frame->file), "line", frame->line, "function",
                     json_of_text(frame->function));
}

json_t *json_of_source(const source_stack *stack) {
    if (!stack)
        return NULL;
    json_t *source = frame_of(stack->frames), *callers = json_array();
    for (size_t i = 1; i < stack->count; i++)
        json_array_append_new(callers, frame_of(&stack->frames[i]));
    json_object_set_new(source, "callers", callers);
    return source;
}

static json_t *with_sources(json_t *entry, const source_stack *at, const source_stack *since,
                            const source_frame *headline) {
    json_object_update_new(entry, json_pack("{so* so* so*}", "source", json_of_source(at), "since_source",
                                            json_of_source(since), "headline",
                                            headline ? frame_of(headline) : NULL));
    return entry;
}

json_t *json_of_finding(const judgement *j, const kept_finding *kept) {
    const lcdsim_finding *f = &kept->finding;
    const lcdsim_rule_info *about = lcdsim_rule_about(f->rule);
    json_t *entry = json_pack("{ss ss sI sI so so sb so so sI sb}", "rule", about->name, "severity",
                              lcdsim_severity_name(about->severity), "time_ps", (json_int_t)f->time,
                              "since_ps", (json_int_t)f->since, "measured_ps", json_of_time(f->measured),
                              "limit_ps", json_of_time(f->limit), "limit_is_maximum", f->limit_is_maximum,
                              "message", json_of_text(lcdsim_finding_message(j, kept).text), "hint",
                              json_of_text(lcdsim_finding_hint(j, kept).text), "like_it",
                              (json_int_t)kept->like_it, "waived", kept->waiver != NULL);
    if (j->source->hardware)
        json_object_set_new(entry, "made_by", json_string(kept->is_of_hardware ? "peripheral" : "driver"));
    if (kept->waiver)
        json_object_set_new(entry, "reason", json_of_text(kept->waiver->reason));
    if (kept->has_transfer)
        json_object_set_new(entry, "transfer",
                            json_pack("{sI so}", "index", (json_int_t)f->transfer, "summary",
                                      json_of_text(lcdsim_transfer_summary(&kept->transfer).text)));
    const kept_finding *cause = lcdsim_cause_of(&j->findings, kept);
    if (kept->follows_from)
        json_object_set_new(entry, "follows_from",
                            json_string(cause ? lcdsim_rule_about(cause->finding.rule)->name : "cause"));
    if (f->measured != LCDSIM_NONE && (f->lost_to_board || f->lost_to_clock))
        json_object_update_new(entry, json_pack("{sI sI}", "lost_to_board_ps", (json_int_t)f->lost_to_board,
                                                "lost_to_clock_ps", (json_int_t)f->lost_to_clock));
    if (f->least < f->measured)
        json_object_set_new(entry, "least_ps", json_integer(f->least));
    return with_sources(entry, kept->source, kept->since_source, headline_of(&kept->blame));
}

static json_t *assumption_of(const assumption *a) {
    return with_sources(
        json_pack("{ss sI sI sI sI sI sI sI so}", "rule", lcdsim_rule_about(a->check.rule)->name, "limit_ps",
                  (json_int_t)a->check.limit, "guaranteed_ps", (json_int_t)a->span.guaranteed, "cycles",
                  (json_int_t)a->cycles, "clock_limit_hz", (json_int_t)a->clock.holds_hz, "time_ps",
                  (json_int_t)a->check.time, "since_ps", (json_int_t)a->check.since, "count",
                  (json_int_t)a->count, "message", json_of_text(lcdsim_assumption_message(a).text)),
        a->blame.at, a->blame.since, headline_of(&a->blame));
}

static json_t *guarantee_of(const judgement *j) {
    const assumption *tightest = tightest_assumption(&j->guarantee);
    json_t *assumptions = json_array();
    EACH_ITEM (const assumption, a, &j->guarantee.assumptions)
        json_array_append_new(assumptions, assumption_of(a));
    json_t *made_up = j->source->platform ? json_array() : NULL;
    for (const char *const *name = j->source->made_up; name && *name; name++)
        json_array_append_new(made_up, json_of_text(*name));
    return json_pack("{ss* so* so so so}", "platform", j->source->platform, "made_up", made_up, "guarantee",
                     json_of_text(lcdsim_guarantee_message(j).text), "clock_limit_hz",
                     tightest ? json_integer(tightest->clock.holds_hz) : json_null(), "assumptions",
                     assumptions);
}

static json_t *findings_of(const judgement *j, bool unresolved) {
    json_t *findings = json_array();
    for (const kept_finding *kept = j->findings.kept; kept < j->findings.kept + j->findings.count; kept++)
        if (kept->finding.unresolved == unresolved)
            json_array_append_new(findings, json_of_finding(j, kept));
    return findings;
}

static json_t *notes_of(const judgement *j, note_weight least, note_weight most) {
    json_t *notes = json_array();
    for (const judge_note *note = j->notes; note < j->notes + j->note_count; note++)
        if (note->weight >= least && note->weight <= most)
            json_array_append_new(notes, json_of_text(note->text));
    return notes;
}

static json_t *waivers_of(const judgement *j) {
    json_t *waivers = json_array();
    for (size_t i = 0; i < j->settings->waivers.count; i++) {
        const waiver *item = &j->settings->waivers.items[i];
        json_array_append_new(waivers, json_pack("{ss so so sI}", "rule", lcdsim_rule_about(item->rule)->name,
                                                 "reason", json_of_text(item->reason), "place",
                                                 json_of_text(item->place), "matches",
                                                 (json_int_t)j->waiver_matches[i]));
    }
    return waivers;
}

static json_t *integer_unless_zero(int64_t value) {
    return value ? json_integer(value) : NULL;
}

json_t *json_of_report(const judgement *j) {
    const lcdsim_profile *profile = &j->config.profile;
    const lcdsim_display *display = lcdsim_display_of(j->model);
    json_t *root = json_pack(
        "{si ss si so so so sI sI sI so so sb}", "schema", JSON_SCHEMA, "verdict",
        lcdsim_verdict_name(lcdsim_verdict(j)), "exit_status", lcdsim_exit_status(j), "summary",
        json_of_text(lcdsim_summary(j).text), "subject", json_of_text(j->source->subject), "profile",
        json_of_text(profile->name), "fosc_hz",
        (json_int_t)(j->config.fosc_hz ? j->config.fosc_hz : profile->figures[LCDSIM_FIGURE_FOSC_NOMINAL]),
        "end_ps", (json_int_t)j->end, "transfers", (json_int_t)j->results->transfers, "screen",
        json_of_screen(display, profile->geometry), "screen_codes", codes_of(display, profile->geometry),
        "display_on", display->on);
    json_t *rest = json_pack(
        "{ss* so* ss* so* so* so* so so so so so so}", "cpu", j->source->cpu, "clock_hz",
        integer_unless_zero(j->source->clock_hz), "opt", j->source->opt, "map",
        j->source->mapping ? json_of_text(j->source->mapping) : NULL, "sample_rate_hz",
        integer_unless_zero(j->source->sample_rate), "settling_rate_hz",
        integer_unless_zero(lcdsim_settling_rate(j)), "errors", notes_of(j, NOTE_NO_JUDGEMENT, NOTE_FAILURE),
        "notes", notes_of(j, NOTE_REMARK, NOTE_INCOMPLETE), "waivers", waivers_of(j), "rules", rules_of(j),
        "violations", findings_of(j, false), "unresolved", findings_of(j, true));
    if (j->cause.text)
        json_object_set_new(root, "cause", json_of_text(j->cause.text));
    json_object_set_new(root, "skew_budget_ps", json_of_time(skew_budget_of(j).budget));
    json_object_set_new(root, "incomplete", notes_of(j, NOTE_INCOMPLETE, NOTE_INCOMPLETE));
    json_object_set_new(root, "rom", json_string(lcdsim_rom_name(j->config.rom)));
    if (json_object_update_new(root, rest) == 0 &&
        (!j->source->books || json_object_update_new(root, guarantee_of(j)) == 0))
        return root;
    json_decref(root);
    return NULL;
}

bool write_json_value(json_t *value, FILE *out, lcdsim_error *error) {
    if (!value)
        return LCDSIM_FAIL(error, "out of memory");
    json_dumpf(value, out, JSON_INDENT(2));
    fputc('\n', out);
    json_decref(value);
    return true;
}

bool write_script_json(json_t *value, FILE *out, lcdsim_error *error) {
    char *text = json_dumps(value, JSON_COMPACT | JSON_ENSURE_ASCII | JSON_ENCODE_ANY);
    json_decref(value);
    if (!text)
        return LCDSIM_FAIL(error, "out of memory");
    for (const char *c = text; *c; c++) {
        if (strchr("<>&", *c))
            fprintf(out, "\\u%04x", (unsigned)*c);
        else
            fputc(*c, out);
    }
    free(text);
    return true;
}
