/* A job's verdict, from the reports of its steps. */
#include "coverage_report.h"
#include "signoff_report.h"
#include "texts.h"

#include <lcdsim/text.h>

typedef struct {
    json_t *runs, *problems, *notes;
    size_t counts[EXIT_NO_JUDGEMENT + 1]; /* of the steps, by their exit status */
} job_result;

/* Only the first run that shows a problem is named. */
static void add_problem(job_result *r, const char *message) {
    json_t *text = json_of_text(message);
    EACH_IN (problem, r->problems)
        if (json_equal(json_object_get(problem, "message"), text)) {
            json_decref(text);
            return;
        }
    json_array_append_new(r->problems,
                          json_pack("{so sI}", "message", text, "run", (json_int_t)json_array_size(r->runs)));
}

static const char *trimmed(const char *log) {
    return lcdsim_trim(text_copy(log));
}

static void add_problems_of(job_result *r, const json_t *run) {
    static const char *const lists[] = {"violations", "unresolved"};
    word_list rules = {0};
    EACH_IN (text, json_object_get(run, "errors"))
        add_problem(r, json_string_value(text));
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        EACH_IN (finding, json_object_get(run, lists[i]))
            if (!json_is_true(json_object_get(finding, "waived")) &&
                !json_object_get(finding, "follows_from") &&
                words_add_new(&rules, "%s", text_in(finding, "rule")))
                add_problem(r, describe_finding(finding));
    if (rules.count == 0 && json_array_size(json_object_get(run, "errors")) == 0)
        add_problem(r, text_in(run, "summary"));
}

/* --waive gives no reason. */
static bool has_bare_waiver(job_result *r, const json_t *run) {
    bool has_one = false;
    EACH_IN (item, json_object_get(run, "waivers"))
        if (holds_text(item, "place", "--waive") && number_in(item, "matches") > 0) {
            add_problem(r,
                        text_format("%s is waived with no reason; write '%s: why' in a file, and name that "
                                    "with 'waivers = FILE'",
                                    text_in(item, "rule"), text_in(item, "rule")));
            has_one = true;
        }
    return has_one;
}

static const char *verdict_of(int status) {
    return lcdsim_verdict_name(verdict_of_status(status));
}

static void add_run(job_result *r, json_t *run, const signoff_step *step) {
    int status = strict_status_of(verdict_in(run));
    if (status != EXIT_PASS)
        add_problems_of(r, run);
    if (has_bare_waiver(r, run) && status == EXIT_PASS) {
        status = EXIT_VIOLATION;
        json_object_update_new(run, json_pack("{ss si ss}", "verdict", verdict_of(status), "exit_status",
                                              status, "summary", "a finding is waived with no reason"));
    }
    EACH_IN (note, json_object_get(run, "notes"))
        append_once(r->notes, json_incref(note));
    const char *label =
        step->is_search ? text_format("%s %s", text_in(run, "label"),
                                      lcdsim_format_quantity(number_in(run, "clock_hz"), LCDSIM_HERTZ).text)
                        : step->label;
    json_object_update_new(
        run, json_pack("{so so}", "label", json_of_text(label), "command", json_of_text(step->command)));
    r->counts[status]++;
    json_array_append(r->runs, run);
}

static void add_broken_run(job_result *r, const signoff_step *step) {
    const char *log = *trimmed(step->log) ? trimmed(step->log) : "it ended with no report";
    log += starts_with(log, "lcdsim: ") ? strlen("lcdsim: ") : 0;
    json_t *run = json_pack("{si ss si ss s[o] s{} s[] s[]}", "schema", JSON_SCHEMA, "verdict",
                            verdict_of(EXIT_NO_JUDGEMENT), "exit_status", EXIT_NO_JUDGEMENT, "summary",
                            "not judged", "errors", json_of_text(log), "rules", "violations", "unresolved");
    signoff_step single = *step;
    single.is_search = false;
    add_run(r, run, &single);
    json_decref(run);
}

/* Another clock, CPU or module changes the times, and how far a writer that never stops has come. */
static bool sends_otherwise(const signoff_job *job, const json_t *comparison) {
    size_t changed = 0, added_or_lost = 0, screens = 0;
    EACH_IN (difference, json_object_get(comparison, "differences")) {
        changed += holds_text(difference, "kind", "changed");
        added_or_lost +=
            holds_text(difference, "kind", "inserted") || holds_text(difference, "kind", "removed");
        screens += holds_text(difference, "kind", "screen");
    }
    return changed || added_or_lost > 1 || (screens && !(added_or_lost && job->is_cut_by_time));
}

static int status_of_comparison(const signoff_job *job, const signoff_step *step) {
    int status = strict_status_of(verdict_in(step->comparison));
    bool is_excused =
        status == EXIT_VIOLATION && !step->compares_times && !sends_otherwise(job, step->comparison);
    return is_excused ? EXIT_PASS : status;
}

/* It tells of the first run that differs, or else of the first that could not be compared. */
static json_t *golden_of(job_result *r, const signoff_job *job, int *status) {
    const signoff_step *worst = NULL;
    for (const signoff_step *step = job->steps; step < job->steps + job->step_count; step++) {
        int own = step->comparison_log ? status_of_comparison(job, step) : EXIT_PASS;
        if (own != EXIT_PASS && (!worst || own < *status)) {
            worst = step;
            *status = own;
        }
    }
    if (worst)
        json_array_append_new(
            r->problems,
            json_pack("{so sI}", "message",
                      json_of_text(text_format(*status == EXIT_VIOLATION ? "it differs from %s:\n%s"
                                                                         : "it was not compared with %s:\n%s",
                                               job->golden, trimmed(worst->comparison_log))),
                      "run", (json_int_t)(worst - job->steps)));
    return json_pack("{so ss so*}", "path", json_of_text(job->golden), "verdict", verdict_of(*status),
                     "differences",
                     worst ? json_incref(json_object_get(worst->comparison, "differences")) : json_array());
}

static const char *summary_of(const job_result *r, const signoff_job *job, int golden_status) {
    static const char *const outcomes[] = {"passed", "failed", "not judged"};
    static const char *const comparisons[] = {"same as", "differs from", "not compared with"};
    word_list parts = {0};
    for (int status = EXIT_PASS; status <= EXIT_NO_JUDGEMENT; status++)
        if (r->counts[status])
            words_add(&parts, "%zu run%s %s", r->counts[status], plural(r->counts[status]), outcomes[status]);
    if (job->golden)
        words_add(&parts, "%s %s", comparisons[golden_status], job->golden);
    if (job->runs_demo)
        words_add(&parts, "it has no files, so this is lcdsim's own demo");
    return words_join(&parts, ", ");
}

json_t *json_of_job(const signoff_job *job, json_t *covered) {
    job_result r = {json_array(), json_array(), json_array(), {0}};
    json_t *own = json_of_coverage(NULL), *limits = NULL;
    bool has_waits = false;
    for (const signoff_step *step = job->steps; step < job->steps + job->step_count; step++) {
        has_waits |= json_object_get(step->report, "coverage") != NULL;
        merge_coverage(own, json_object_get(step->report, "coverage"));
        json_object_del(step->report, "coverage");
        if (!step->report) {
            add_broken_run(&r, step);
        } else if (step->is_search) {
            limits = json_object_get(step->report, "limits");
            EACH_IN (run, json_object_get(step->report, "runs"))
                add_run(&r, run, step);
        } else {
            add_run(&r, step->report, step);
        }
    }
    if (!has_waits && !limits)
        note_coverage_gap(own, text_format("the job '%s' did not run", job->name));
    int golden_status = EXIT_PASS;
    json_t *golden = job->golden ? golden_of(&r, job, &golden_status) : NULL;
    int status = r.counts[EXIT_VIOLATION] || golden_status == EXIT_VIOLATION ? EXIT_VIOLATION
                 : r.counts[EXIT_NO_JUDGEMENT] || !r.counts[EXIT_PASS]       ? EXIT_NO_JUDGEMENT
                                                                             : golden_status;
    json_t *unexercised = has_waits ? json_of_unexercised(own) : NULL;
    json_t *entry =
        json_pack("{so ss si so so so so so* sO* sO* so}", "name", json_of_text(job->name), "verdict",
                  verdict_of(status), "exit_status", status, "summary",
                  json_of_text(summary_of(&r, job, golden_status)), "command", json_of_text(job->command),
                  "problems", r.problems, "notes", r.notes, "golden", golden, "limits", limits,
                  "unexercised_waits", json_object_get(unexercised, "unexercised_waits"), "runs", r.runs);
    merge_coverage(covered, own);
    json_decref(unexercised);
    json_decref(own);
    return entry;
}
