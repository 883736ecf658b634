#include "page.h"
#include "sweep_report.h"

#include <stdlib.h>
#include <string.h>

static const char *worst_rule_of(const sweep_outcome *outcome) {
    return outcome->worst_rule == LCDSIM_RULE_COUNT ? NULL : lcdsim_rule_about(outcome->worst_rule)->name;
}

static json_t *label_of(const sweep *s, const sweep_row *row) {
    const char *cpu = sweep_cpu(s, row), *level = sweep_level(s, row);
    lcdsim_error label;
    lcdsim_set_error(&label, "%s%s%s%s%s%s %s", cpu ? cpu : "", cpu ? " " : "", level ? "-O" : "",
                     level ? level : "", level ? " " : "", row->module->label, row->module->corner);
    return json_of_text(label.message);
}

static json_t *cell_of(const sweep_outcome *outcome) {
    static const char *const words[] = {"pass", "FAIL", "ERROR"};
    const char *worst = worst_rule_of(outcome);
    bool has_slack = outcome->worst_slack != LCDSIM_NONE;
    return json_sprintf("%s%s%s%s%s",
                        outcome->crashed ? "CRASH"
                        : outcome->exit_status == EXIT_PASS && outcome->verdict != VERDICT_PASS
                            ? "UNSURE"
                            : words[outcome->exit_status],
                        worst ? " " : "", worst ? worst : "", has_slack ? " " : "",
                        has_slack ? lcdsim_format_time(outcome->worst_slack).text : "");
}

static json_t *crash_of(const sweep *s, const sweep_run *run) {
    return json_pack("{si ss si sb so so ss* sI ss* si s[] s[] s[o] s[] s{} s[] s[]}", "schema", JSON_SCHEMA,
                     "verdict", lcdsim_verdict_name(run->outcome.verdict), "exit_status",
                     run->outcome.exit_status, "crashed", true, "summary", json_of_text(run->outcome.error),
                     "profile", json_of_text(run->row->module->config.profile.name), "cpu",
                     sweep_cpu(s, run->row), "clock_hz", (json_int_t)run->clock_hz, "opt",
                     sweep_level(s, run->row), "transfers", 0, "screen", "screen_codes", "errors",
                     json_of_text(run->outcome.error), "notes", "rules", "violations", "unresolved");
}

static json_t *run_of(const sweep *s, const sweep_run *run) {
    const sweep_outcome *outcome = &run->outcome;
    char *record = outcome->crashed ? NULL : sweep_read_record(s, run);
    json_t *entry = record             ? json_loadb(record, run->record_size, 0, NULL)
                    : outcome->crashed ? crash_of(s, run)
                                       : NULL;
    free(record);
    json_object_update_new(
        entry, json_pack("{so ss? so so so}", "corner", json_of_text(run->row->module->corner), "worst_rule",
                         worst_rule_of(outcome), "worst_slack_ps", json_of_time(outcome->worst_slack),
                         "label", label_of(s, run->row), "cell", cell_of(outcome)));
    return entry;
}

static json_t *outline_of(const sweep *s, const sweep_run *run) {
    json_t *whole = run_of(s, run);
    json_t *outline =
        json_pack("{sO sO sO sO sI so}", "verdict", json_object_get(whole, "verdict"), "exit_status",
                  json_object_get(whole, "exit_status"), "label", json_object_get(whole, "label"), "cell",
                  json_object_get(whole, "cell"), "clock_hz", (json_int_t)run->clock_hz, "problem",
                  json_of_text(sweep_describe_problem(whole)));
    json_decref(whole);
    return outline;
}

static json_t *limit_of(const sweep *s, const sweep_limit *limit) {
    lcdsim_label passes = lcdsim_format_quantity(limit->passes, LCDSIM_HERTZ),
                 fails = lcdsim_format_quantity(limit->fails, LCDSIM_HERTZ);
    const sweep_outcome *failure = &limit->failure;
    bool is_unsure = failure->exit_status == EXIT_PASS;
    const char *rule = limit->fails && !failure->doubt[0] ? worst_rule_of(failure) : NULL,
               *cause = rule        ? rule
                        : is_unsure ? failure->doubt
                                    : failure->error,
               *verb = is_unsure ? "is inconclusive" : "fails";
    const char *higher = limit->passes_higher ? "; some higher clocks pass" : "";
    lcdsim_error summary;
    if (!limit->fails)
        lcdsim_set_error(&summary, "passes at every clock tried from %s to %s",
                         lcdsim_format_quantity(s->settings->range[0], LCDSIM_HERTZ).text, passes.text);
    else if (limit->passes)
        lcdsim_set_error(&summary, "passes at %s, %s at %s: %s%s", passes.text, verb, fails.text, cause,
                         higher);
    else
        lcdsim_set_error(&summary, "%s already at %s: %s%s", verb, fails.text, cause, higher);
    const sweep_row *row = limit->row;
    return json_pack("{so? so? ss? so so ss* ss* so so ss?}", "passes_hz",
                     limit->passes ? json_integer(limit->passes) : NULL, "fails_hz",
                     limit->fails ? json_integer(limit->fails) : NULL, "rule", rule, "summary",
                     json_of_text(summary.message), "label", label_of(s, row), "cpu", sweep_cpu(s, row),
                     "opt", sweep_level(s, row), "profile", json_of_text(row->module->config.profile.name),
                     "corner", json_of_text(row->module->corner), "verdict_at_limit",
                     limit->fails ? lcdsim_verdict_name(failure->verdict) : NULL);
}

json_t *outline_of_sweep(const sweep *s) {
    json_t *runs = json_array(), *limits = s->limits ? json_array() : NULL;
    bool whole = true;
    for (size_t i = 0; i < s->run_count; i++)
        whole &= json_array_append_new(runs, outline_of(s, &s->runs[i])) == 0;
    for (size_t i = 0; s->limits && i < s->limit_count; i++)
        whole &= json_array_append_new(limits, limit_of(s, &s->limits[i])) == 0;
    size_t unsettled = sweep_count_unsettled(s);
    char doubts[48] = "";
    if (unsettled > 0)
        snprintf(doubts, sizeof doubts, ", %zu inconclusive", unsettled);
    json_t *summary = json_sprintf("%zu run%s: %zu passed, %zu failed%s, %zu not judged", s->run_count,
                                   plural(s->run_count), sweep_count(s, EXIT_PASS) - unsettled,
                                   sweep_count(s, EXIT_VIOLATION), doubts, sweep_count(s, EXIT_NO_JUDGEMENT));
    /* A search goes beyond the limit on purpose, so its least budget would say nothing. */
    lcdsim_time skew = s->limits ? LCDSIM_NONE : sweep_skew_budget(s).budget;
    return json_pack("{si ss si so so so* so}", "schema", JSON_SCHEMA, "verdict",
                     lcdsim_verdict_name(sweep_verdict(s)), "exit_status", sweep_exit_status(s), "summary",
                     whole ? summary : NULL, "skew_budget_ps", json_of_time(skew), "limits", limits, "runs",
                     runs);
}

typedef struct {
    const sweep *sweep;
    const json_t *outline;
    bool is_script;
} whole_sweep;

static bool write_part(const whole_sweep *whole, json_t *value, const char *indent, FILE *out,
                       lcdsim_error *error) {
    if (whole->is_script)
        return write_script_json(value, out, error);
    char *text = json_dumps(value, JSON_INDENT(2) | JSON_ENCODE_ANY);
    json_decref(value);
    for (char *rest = text; rest;) {
        fputs(strsep(&rest, "\n"), out);
        fputs(rest ? indent : "", out);
    }
    free(text);
    return text || LCDSIM_FAIL(error, "out of memory");
}

/* Only one run is in memory at a time. */
static bool write_whole(const void *context, FILE *out, lcdsim_error *error) {
    const whole_sweep *whole = context;
    const sweep *s = whole->sweep;
    const char *key;
    json_t *value;
    bool written = true;
    fputc('{', out);
    json_object_foreach ((json_t *)whole->outline, key, value) {
        if (strcmp(key, "runs") == 0)
            continue;
        fprintf(out, "\n  \"%s\": ", key);
        written = written && write_part(whole, json_incref(value), "\n  ", out, error);
        fputc(',', out);
    }
    fputs("\n  \"runs\": [", out);
    for (size_t i = 0; written && i < s->run_count; i++) {
        fputs(i ? ",\n    " : "\n    ", out);
        written = write_part(whole, run_of(s, &s->runs[i]), "\n    ", out, error);
    }
    fputs("\n  ]\n}\n", out);
    return written;
}

bool write_sweep_json(const sweep *s, const json_t *outline, FILE *out, lcdsim_error *error) {
    return write_whole(&(whole_sweep){s, outline, false}, out, error);
}

bool write_sweep_page(const sweep *s, const json_t *outline, FILE *out, lcdsim_error *error) {
    return write_streamed_page("sweep.html", (page_data){write_whole, &(whole_sweep){s, outline, true}}, out,
                               error);
}

static bool write_record(json_t *record, FILE *out, lcdsim_error *error) {
    bool written = json_dumpf(record, out, JSON_COMPACT) == 0;
    json_decref(record);
    return written || LCDSIM_FAIL(error, "out of memory");
}

static bool write_run(void *state, const judgement *j, FILE *out, lcdsim_error *error) {
    (void)state;
    return write_record(json_of_report(j), out, error);
}

static bool write_briefly(void *state, const judgement *j, FILE *out, lcdsim_error *error) {
    if (lcdsim_verdict(j) != VERDICT_PASS)
        return write_run(state, j, out, error);
    return write_record(json_pack("{ss si}", "verdict", lcdsim_verdict_name(VERDICT_PASS), "exit_status",
                                  lcdsim_exit_status(j)),
                        out, error);
}

const sweep_recorder json_recorder = {NULL, write_run}, brief_recorder = {NULL, write_briefly};
