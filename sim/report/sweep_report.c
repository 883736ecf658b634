#include "sweep_report.h"

#include "colour.h"
#include "escape.h"
#include "json_reading.h"

enum { TEXT_SIZE = 256, SHOWN_PROBLEMS = 10 };

/* A trace has no clock. */
static lcdsim_label clock_of(const json_t *run) {
    json_int_t hertz = number_in(run, "clock_hz");
    return hertz ? lcdsim_format_quantity(hertz, LCDSIM_HERTZ) : (lcdsim_label){""};
}

static lcdsim_error name_of(const json_t *run) {
    lcdsim_error name;
    lcdsim_set_error(&name, "%s%s%s", text_in(run, "label"), clock_of(run).text[0] ? ", " : "",
                     clock_of(run).text);
    return name;
}

static bool is_first_with(const json_t *runs, size_t index, const char *key) {
    for (size_t i = 0; i < index; i++)
        if (json_equal(json_object_get(json_array_get(runs, i), key),
                       json_object_get(json_array_get(runs, index), key)))
            return false;
    return true;
}

static int widest(const json_t *runs, const char *key, size_t least) {
    size_t i;
    const json_t *run;
    json_array_foreach (runs, i, run)
        least = strlen(text_in(run, key)) > least ? strlen(text_in(run, key)) : least;
    return (int)least;
}

/* Runs come row by row. A shard leaves some cells empty. */
static void write_row(const json_t *runs, const json_t *clocks, size_t first, int cell_width, bool colour,
                      FILE *out) {
    static const char *const colours[] = {GREEN, RED, YELLOW};
    const char *label = text_in(json_array_get(runs, first), "label");
    size_t column;
    const json_t *clock;
    json_array_foreach (clocks, column, clock) {
        const json_t *found = NULL;
        for (size_t i = first;
             i < json_array_size(runs) && strcmp(text_in(json_array_get(runs, i), "label"), label) == 0; i++)
            if (json_equal(json_object_get(json_array_get(runs, i), "clock_hz"), clock))
                found = json_array_get(runs, i);
        char cell[TEXT_SIZE];
        snprintf(cell, sizeof cell, "  %-*s", column + 1 < json_array_size(clocks) ? cell_width : 0,
                 found ? text_in(found, "cell") : "-");
        paint(out, colour && found, colours[verdict_in(found)], cell);
    }
    fputc('\n', out);
}

static void write_grid(const json_t *runs, bool colour, FILE *out) {
    int label_width = widest(runs, "label", 0), cell_width = widest(runs, "cell", strlen("100.000001 MHz"));
    json_t *clocks = json_array(), *run;
    size_t i;
    bool has_clocks = clock_of(json_array_get(runs, 0)).text[0];
    fprintf(out, "%*s", has_clocks ? label_width : 0, "");
    json_array_foreach (runs, i, run) {
        if (!is_first_with(runs, i, "clock_hz"))
            continue;
        json_array_append(clocks, json_object_get(run, "clock_hz"));
        if (has_clocks)
            fprintf(out, "  %-*s", cell_width, clock_of(run).text);
    }
    fputs(has_clocks ? "\n" : "", out);
    json_array_foreach (runs, i, run) {
        const char *label = text_in(run, "label");
        if (i > 0 && strcmp(text_in(json_array_get(runs, i - 1), "label"), label) == 0)
            continue;
        lcdsim_put_escaped(out, label, ESCAPE_LINE);
        fprintf(out, "%*s", label_width - (int)strlen(label), "");
        write_row(runs, clocks, i, cell_width, colour, out);
    }
    json_decref(clocks);
}

const char *sweep_describe_problem(const json_t *run) {
    const char *rule = text_in(run, "worst_rule");
    bool is_unresolved =
        holds_text(json_object_get(json_object_get(run, "rules"), rule), "status", "unresolved");
    EACH_IN (finding, json_object_get(run, is_unresolved ? "unresolved" : "violations"))
        if (holds_text(finding, "rule", rule) && !json_is_true(json_object_get(finding, "waived")))
            return describe_finding(finding);
    const char *error = json_string_value(json_array_get(json_object_get(run, "errors"), 0));
    return error ? error : text_in(run, "summary");
}

void write_sweep_text(const json_t *result, bool colour, FILE *out) {
    const json_t *runs = json_object_get(result, "runs"), *limits = json_object_get(result, "limits"), *item;
    size_t i, problems = 0;
    if (!limits)
        write_grid(runs, colour, out);
    json_array_foreach (limits, i, item)
        lcdsim_print_line(out, "%s: %s", text_in(item, "label"), text_in(item, "summary"));
    fputc('\n', out);
    json_array_foreach (runs, i, item) {
        json_int_t status = number_in(item, "exit_status");
        /* A run that could not be judged is always named, as its cell cannot say why. */
        if (verdict_in(item) == VERDICT_PASS ||
            (status != EXIT_NO_JUDGEMENT && (limits || ++problems > SHOWN_PROBLEMS)))
            continue;
        lcdsim_print_line(out, "%s [%s]", text_in(item, "problem"), name_of(item).message);
    }
    if (problems > SHOWN_PROBLEMS)
        fprintf(out, "and %zu more; --json, --junit and --html have them all\n", problems - SHOWN_PROBLEMS);
    if (has_number(result, "skew_budget_ps"))
        fprintf(out, "skew budget: %s, in the tightest run\n",
                lcdsim_format_time(number_in(result, "skew_budget_ps")).text);
    lcdsim_write_verdict(verdict_in(result), text_in(result, "summary"), colour, out);
}

bool write_sweep_junit(const json_t *result, FILE *out, lcdsim_error *error) {
    static const case_outcome outcomes[] = {CASE_SKIPPED, CASE_FAILED, CASE_ERRED};
    junit_suite suite;
    if (!junit_begin(&suite, "lcdsim sweep", error))
        return false;
    if (has_number(result, "skew_budget_ps"))
        suite.skew_budget = number_in(result, "skew_budget_ps");
    size_t i;
    const json_t *run;
    json_array_foreach (json_object_get(result, "runs"), i, run) {
        json_int_t status = number_in(run, "exit_status");
        bool passed = verdict_in(run) == VERDICT_PASS;
        junit_add(&suite, name_of(run).message, passed ? CASE_PASSED : outcomes[status],
                  text_in(run, passed ? "cell" : "problem"), NULL, NULL);
    }
    return junit_end(&suite, out, error);
}
