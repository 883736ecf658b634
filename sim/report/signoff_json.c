/* What a reviewer asks of all jobs together. Nothing here depends on the time, the machine or the order in
 * which jobs ended. */
#include "coverage_report.h"
#include "signoff_report.h"

typedef struct {
    json_t *slack, *waivers, *doubts, *skew, *clock;
} overview;

/* Where a figure comes from. */
static json_t *place_of(const json_t *job, size_t run) {
    return json_pack("{sO sI sO}", "job", json_object_get(job, "name"), "run", (json_int_t)run, "label",
                     json_object_get(json_array_get(json_object_get(job, "runs"), run), "label"));
}

/* Keeps the least `key` of `from` in `*least`, with its place. */
static void keep_least(json_t **least, const json_t *from, const char *key, const json_t *job, size_t run) {
    if (!has_number(from, key) || (*least && number_in(*least, "value") <= number_in(from, key)))
        return;
    json_decref(*least);
    *least = place_of(job, run);
    json_object_set(*least, "value", json_object_get(from, key));
}

static int rank_of(const json_t *rule) {
    static const char *const statuses[] = {"fail", "unresolved", "waived", "pass"};
    int rank = 0;
    while (rank < (int)(sizeof statuses / sizeof *statuses) && !holds_text(rule, "status", statuses[rank]))
        rank++;
    return rank;
}

static bool is_worse(const json_t *rule, const json_t *other) {
    if (has_number(rule, "slack_ps") != has_number(other, "slack_ps"))
        return has_number(rule, "slack_ps");
    if (number_in(rule, "slack_ps") != number_in(other, "slack_ps"))
        return number_in(rule, "slack_ps") < number_in(other, "slack_ps");
    if (rank_of(rule) != rank_of(other))
        return rank_of(rule) < rank_of(other);
    return json_is_true(json_object_get(rule, "applies")) && !json_is_true(json_object_get(other, "applies"));
}

/* A rule has the figures of its worst run, and the worst status of any. */
static void add_rules(json_t *slack, const json_t *rules, const json_t *job, size_t run) {
    const char *name;
    json_t *rule;
    json_object_foreach ((json_t *)rules, name, rule) {
        json_t *old = json_object_get(slack, name);
        json_t *status =
            json_incref(json_object_get(old && rank_of(old) < rank_of(rule) ? old : rule, "status"));
        if (!old || is_worse(rule, old)) {
            json_object_set_new(slack, name, old = place_of(job, run));
            json_object_update(old, rule);
        }
        json_object_set_new(old, "status", status);
    }
}

static void add_waiver(json_t *waivers, const json_t *item, const json_t *job) {
    json_t *known = NULL;
    EACH_IN (other, waivers)
        if (holds_text(other, "place", text_in(item, "place")) &&
            holds_text(other, "rule", text_in(item, "rule")))
            known = other;
    if (!known) {
        json_array_append_new(waivers, known = json_deep_copy(item));
        json_object_update_new(known, json_pack("{si s[]}", "matches", 0, "jobs"));
    }
    json_object_set_new(known, "matches",
                        json_integer(number_in(known, "matches") + number_in(item, "matches")));
    append_once(json_object_get(known, "jobs"), json_incref(json_object_get(job, "name")));
}

static void add_doubt(json_t *doubts, const json_t *job, const char *message, json_t *reason) {
    append_once(doubts, json_pack("{sO ss sO?}", "job", json_object_get(job, "name"), "message", message,
                                  "waived_because", reason));
}

static void add_job(overview *o, const json_t *job) {
    const json_t *limits = json_object_get(job, "limits");
    EACH_IN (run, json_object_get(job, "runs")) {
        /* A search goes beyond the limit on purpose. */
        if (!limits || holds_text(run, "verdict", "pass")) {
            add_rules(o->slack, json_object_get(run, "rules"), job, run_at);
            keep_least(&o->skew, run, "skew_budget_ps", job, run_at);
        }
        keep_least(&o->clock, run, "clock_limit_hz", job, run_at);
        EACH_IN (limit, limits)
            if (has_number(limit, "fails_hz") && number_in(limit, "passes_hz") == number_in(run, "clock_hz"))
                keep_least(&o->clock, limit, "passes_hz", job, run_at);
        EACH_IN (item, json_object_get(run, "waivers"))
            add_waiver(o->waivers, item, job);
        EACH_IN (finding, json_object_get(run, "unresolved"))
            if (number_in(finding, "like_it") > 0)
                add_doubt(o->doubts, job, describe_finding(finding), json_object_get(finding, "reason"));
        EACH_IN (text, json_object_get(run, "incomplete"))
            add_doubt(o->doubts, job, json_string_value(text), NULL);
    }
}

static json_t *pairs_of(const char *first, const word_list *firsts, const char *second,
                        const word_list *seconds) {
    json_t *pairs = json_array();
    for (size_t i = 0; i < firsts->count; i++)
        json_array_append_new(pairs, json_pack("{so so}", first, json_of_text(firsts->items[i]), second,
                                               json_of_text(seconds->items[i])));
    return pairs;
}

static const char *summary_of(const signoff *s, const size_t *counts) {
    const char *part = s->shards > 1 ? text_format("; only part %zu of %zu", s->shard + 1, s->shards)
                       : s->job_count < s->jobs_in_project
                           ? text_format("; the project has %zu", s->jobs_in_project)
                           : "";
    return text_format("%zu job%s: %zu passed, %zu failed, %zu not judged%s", s->job_count,
                       plural(s->job_count), counts[EXIT_PASS], counts[EXIT_VIOLATION],
                       counts[EXIT_NO_JUDGEMENT], part);
}

static void add_least(json_t *report, const char *key, const char *place_key, json_t *least) {
    json_object_set(report, key, least ? json_object_get(least, "value") : json_null());
    json_object_del(least, "value");
    json_object_set_new(report, place_key, least ? least : json_null());
}

json_t *json_of_signoff(signoff *s) {
    overview o = {json_object(), json_array(), json_array(), NULL, NULL};
    json_t *jobs = json_array();
    size_t counts[EXIT_NO_JUDGEMENT + 1] = {0};
    s->coverage = json_of_coverage(NULL);
    for (size_t i = 0; i < s->job_count; i++) {
        json_t *job = json_of_job(&s->jobs[i], s->coverage);
        counts[json_array_append_new(jobs, job) == 0 ? number_in(job, "exit_status") : EXIT_NO_JUDGEMENT]++;
        add_job(&o, json_array_get(jobs, i));
    }
    int status = counts[EXIT_VIOLATION]      ? EXIT_VIOLATION
                 : counts[EXIT_NO_JUDGEMENT] ? EXIT_NO_JUDGEMENT
                                             : EXIT_PASS;
    json_t *report =
        json_pack("{si ss si ss ss so}", "schema", JSON_SCHEMA, "verdict",
                  lcdsim_verdict_name(verdict_of_status(status)), "exit_status", status, "summary",
                  summary_of(s, counts), "version", s->version, "project", json_of_text(s->project));
    add_least(report, "skew_budget_ps", "skew_budget_in", o.skew);
    add_least(report, "clock_limit_hz", "clock_limit_in", o.clock);
    json_t *rest = json_pack("{so so so so so so}", "rules", o.slack, "waivers", o.waivers, "doubts",
                             o.doubts, "tools", pairs_of("name", &s->tools, "version", &s->tool_versions),
                             "inputs", pairs_of("path", &s->inputs, "sha256", &s->digests), "jobs", jobs);
    if (json_object_update_new(report, json_of_unexercised(s->coverage)) == 0 &&
        json_object_update_new(report, rest) == 0)
        return report;
    json_decref(report);
    return NULL;
}

void signoff_free(signoff *s) {
    for (size_t i = 0; i < s->job_count; i++) {
        for (size_t step = 0; step < s->jobs[i].step_count; step++) {
            json_decref(s->jobs[i].steps[step].report);
            json_decref(s->jobs[i].steps[step].comparison);
        }
    }
    json_decref(s->coverage);
}
