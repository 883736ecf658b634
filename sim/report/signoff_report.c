#include "signoff_report.h"

#include "coverage_report.h"
#include "escape.h"
#include "files.h"
#include "page.h"
#include "texts.h"

enum { SHOWN_PROBLEMS = 5 };

/* "driver, jean-2004 slow" */
static const char *place_in(const json_t *place) {
    const char *label = text_in(place, "label");
    return text_format("%s%s%s", text_in(place, "job"), *label ? ", " : "", label);
}

static const json_t *run_of(const json_t *job, const json_t *problem) {
    return json_array_get(json_object_get(job, "runs"), (size_t)number_in(problem, "run"));
}

static const char *time_in(const json_t *object, const char *key) {
    return text_copy(lcdsim_format_time(number_in(object, key)).text);
}

static word_list slack_lines(const json_t *report) {
    word_list lines = {0};
    const char *name;
    json_t *rule;
    json_object_foreach (json_object_get(report, "rules"), name, rule)
        if (has_number(rule, "slack_ps"))
            words_add(&lines, "%-7s %14s  %-10s  %s", name, time_in(rule, "slack_ps"),
                      text_in(rule, "status"), place_in(rule));
    return lines;
}

/* All but the jobs, the slack and the record. */
static word_list remarks_of(const json_t *report) {
    word_list lines = {0}, unexercised = describe_unexercised(report);
    if (has_number(report, "skew_budget_ps"))
        words_add(&lines, "skew budget: %s [%s]", time_in(report, "skew_budget_ps"),
                  place_in(json_object_get(report, "skew_budget_in")));
    if (has_number(report, "clock_limit_hz"))
        words_add(&lines, "clock limit: %s [%s]",
                  lcdsim_format_quantity(number_in(report, "clock_limit_hz"), LCDSIM_HERTZ).text,
                  place_in(json_object_get(report, "clock_limit_in")));
    EACH_IN (item, json_object_get(report, "waivers"))
        words_add(&lines, "waiver: %s: %s (%s, %lld finding%s)", text_in(item, "rule"),
                  text_in(item, "reason"), text_in(item, "place"), number_in(item, "matches"),
                  plural((uint64_t)number_in(item, "matches")));
    EACH_IN (doubt, json_object_get(report, "doubts"))
        words_add(&lines, "%s: %s [%s]", *text_in(doubt, "waived_because") ? "waived doubt" : "doubt",
                  text_in(doubt, "message"), text_in(doubt, "job"));
    EACH_WORD (line, &unexercised)
        words_add(&lines, "note: %s", *line);
    /* One job's home says nothing of another's driver. */
    EACH_IN (job, json_object_get(report, "jobs")) {
        const json_t *waits = json_object_get(job, "unexercised_waits");
        if (json_array_size(waits) > json_array_size(json_object_get(report, "unexercised_waits")))
            words_add(&lines, "note: %s [%s]", describe_unexercised(job).items[0], text_in(job, "name"));
    }
    return lines;
}

static void write_lines(const word_list *lines, const char *indent, FILE *out) {
    EACH_WORD (line, lines)
        lcdsim_print_line(out, "%s%s", indent, *line);
    fputs(lines->count ? "\n" : "", out);
}

static void write_job(const json_t *job, bool colour, FILE *out) {
    const json_t *problems = json_object_get(job, "problems");
    lcdsim_write_verdict(verdict_in(job),
                         text_format("%s: %s", text_in(job, "name"), text_in(job, "summary")), colour, out);
    for (size_t i = 0; i < json_array_size(problems) && i < SHOWN_PROBLEMS; i++) {
        const json_t *problem = json_array_get(problems, i);
        const char *label = text_in(run_of(job, problem), "label");
        lcdsim_put_escaped(out, text_in(problem, "message"), ESCAPE_LINES);
        lcdsim_print_line(out, "%s", *label ? text_format(" [%s]", label) : "");
    }
    if (json_array_size(problems) > SHOWN_PROBLEMS)
        fprintf(out, "and %zu more; --json, --junit and --html have them all\n",
                json_array_size(problems) - SHOWN_PROBLEMS);
    if (json_array_size(problems) > 0)
        lcdsim_print_line(out, "  to repeat it: %s",
                          text_in(run_of(job, json_array_get(problems, 0)), "command"));
}

void write_signoff_text(const json_t *report, bool colour, FILE *out) {
    word_list slack = slack_lines(report), remarks = remarks_of(report);
    EACH_IN (job, json_object_get(report, "jobs"))
        write_job(job, colour, out);
    fputs(slack.count ? "\nThe worst slack of all runs:\n" : "\n", out);
    write_lines(&slack, "  ", out);
    write_lines(&remarks, "", out);
    lcdsim_write_verdict(verdict_in(report), text_in(report, "summary"), colour, out);
}

static void add_job(junit_suite *suite, const json_t *job) {
    static const case_outcome outcomes[] = {
        [VERDICT_PASS] = CASE_PASSED, [VERDICT_FAIL] = CASE_FAILED, [VERDICT_INCONCLUSIVE] = CASE_ERRED};
    word_list details = {0};
    const json_t *problems = json_object_get(job, "problems");
    EACH_IN (problem, problems)
        WORDS_APPEND(&details, text_in(problem, "message"));
    EACH_IN (note, json_object_get(job, "notes"))
        words_add(&details, "note: %s", json_string_value(note));
    WORDS_APPEND(&details, text_in(job, "summary"), text_in(job, "command"));
    EACH_IN (run, json_object_get(job, "runs"))
        words_add(&details, "%s: %s%s%s", text_in(run, "verdict"), text_in(run, "label"),
                  *text_in(run, "label") ? ": " : "", text_in(run, "summary"));
    junit_add(suite, text_in(job, "name"), outcomes[verdict_in(job)], details.items[0],
              words_join(&details, "\n"), NULL);
}

/* A case for each job. What is no verdict goes to the suite's output. */
bool write_signoff_junit(const json_t *report, FILE *out, lcdsim_error *error) {
    junit_suite suite;
    if (!junit_begin(&suite, "lcdsim signoff", error))
        return false;
    if (has_number(report, "skew_budget_ps"))
        suite.skew_budget = number_in(report, "skew_budget_ps");
    EACH_IN (job, json_object_get(report, "jobs"))
        add_job(&suite, job);
    word_list lines = slack_lines(report);
    words_append(&lines, remarks_of(report).items);
    words_add(&lines, "%s\nlcdsim %s", text_in(report, "summary"), text_in(report, "version"));
    EACH_IN (tool, json_object_get(report, "tools"))
        WORDS_APPEND(&lines, text_in(tool, "version"));
    EACH_IN (input, json_object_get(report, "inputs"))
        words_add(&lines, "%s  %s", text_in(input, "sha256"), text_in(input, "path"));
    fputs("    <system-out>", suite.cases);
    lcdsim_put_escaped(suite.cases, words_join(&lines, "\n"), ESCAPE_XML);
    fputs("</system-out>\n", suite.cases);
    return junit_end(&suite, out, error);
}

static void add_page(json_t *pages, const signoff *s, const char *name, json_int_t run) {
    const char *key = text_format("%lld %s", run, name);
    for (const signoff_job *job = s->jobs; job < s->jobs + s->job_count; job++) {
        bool has_page = strcmp(job->name, name) == 0 && (size_t)run < job->step_count &&
                        !job->steps[run].is_search && job->steps[run].page && !json_object_get(pages, key);
        const char *text = has_page ? file_read(job->steps[run].page, NULL) : NULL;
        if (text)
            json_object_set_new(pages, key, json_string(text));
    }
}

/* It holds the own page of each run that has a worst slack or one of its job's first problems. */
bool write_signoff_page(const signoff *s, const json_t *report, FILE *out, lcdsim_error *error) {
    json_t *data = json_deep_copy(report), *pages = json_object(), *rule;
    const char *name;
    json_object_foreach (json_object_get(data, "rules"), name, rule)
        if (has_number(rule, "slack_ps"))
            add_page(pages, s, text_in(rule, "job"), number_in(rule, "run"));
    EACH_IN (job, json_object_get(data, "jobs")) {
        EACH_IN (problem, json_object_get(job, "problems"))
            if (problem_at < SHOWN_PROBLEMS)
                add_page(pages, s, text_in(job, "name"), number_in(problem, "run"));
        EACH_IN (run, json_object_get(job, "runs"))
            json_object_del(run, "rules");
    }
    json_object_set_new(data, "pages", pages);
    return write_page("signoff.html", data, NULL, out, error);
}
