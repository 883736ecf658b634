#include "corners.h"

#include "attempt.h"
#include "simulate.h"
#include "skew.h"
#include "verdict.h"

#include <lcdsim/outside_checks.h>

#include <errno.h>
#include <stdio.h>
#include <string.h>

static bool run_at(rtl_corners *all, delay_corner corner) {
    rtl_job *job = all->job;
    corner_run *run = &all->runs[all->count++];
    *run = (corner_run){corner, workspace_path(&job->workspace, delay_corner_name(corner)), {.notes = {0}}};
    job->delays.corner = corner;
    if ((corner != DELAYS_TYP && !job_rebuild(job)) || !job_simulate(job, &run->outcome))
        return false;
    return rename(job->workspace.plan->trace_path, run->trace_path) == 0 ||
           LCDSIM_FAIL(job->error, "%s: %s", run->trace_path, strerror(errno));
}

bool corners_run(rtl_corners *all) {
    rtl_delays *delays = &all->job->delays;
    delays->runs_corners = all->job->build.simulator == &rtl_icarus;
    bool ran = run_at(all, DELAYS_TYP);
    for (delay_corner corner = DELAYS_MIN; ran && delays->runs_corners && corner < DELAY_CORNERS; corner++)
        ran = !delays_differ_at(delays, corner) || run_at(all, corner);
    return ran;
}

void corners_state(const rtl_corners *all, const corner_run *run, judgement *j) {
    const rtl_outcome *outcome = &run->outcome;
    const rtl_finding *findings[] = {&outcome->dropped_delays, &outcome->invalid_read,
                                     outcome->early_end ? NULL : &outcome->not_run};
    for (size_t i = 0; i < outcome->notes.count; i++)
        lcdsim_note(j, NOTE_REMARK, "%s", outcome->notes.items[i]);
    if (outcome->doubt)
        lcdsim_note(j, NOTE_INCOMPLETE, "%s", outcome->doubt);
    if (outcome->early_end)
        lcdsim_note(j, NOTE_NO_JUDGEMENT, "%s", outcome->early_end);
    if (all->job->build.simulator == &rtl_verilator)
        lcdsim_rule_missed(j, LCDSIM_E_GLITCH, "needs --simulator icarus, as Verilator shows no glitch");
    for (size_t i = 0; i < sizeof findings / sizeof(void *); i++)
        if (findings[i] && findings[i]->message)
            lcdsim_raise(j, findings[i]->finding, "%s", findings[i]->message);
}

/* NULL on failure. */
static const judgement *try_run(rtl_corners *all, const corner_run *run, const judge_settings *judging) {
    judge_settings *settings = arena_copy(judging, sizeof *settings);
    settings->module.answered_lines = rig_data_lines(all->job->workspace.plan);
    trace_source *trace = arena_take(sizeof *trace);
    *trace = trace_source_for(run->trace_path, all->trace);
    judgement *j = lcdsim_judgement_open(settings, &trace->source, all->job->error);
    if (!j)
        return NULL;
    all->trials = (judgement **)arena_extend((void *)all->trials, all->trial_count, sizeof(void *));
    all->trials[all->trial_count++] = j;
    corners_state(all, run, j);
    return trace->source.feed(&trace->source, j, all->job->error) ? j : NULL;
}

bool corners_look_unknown(rtl_corners *all, const judge_settings *judging) {
    const judgement *j = try_run(all, all->runs, judging);
    return !j || all->runs->outcome.not_run.message || j->results->rules[LCDSIM_UNKNOWN_LEVEL].violations;
}

static int gravity_of(const judgement *j) {
    return lcdsim_verdict(j) == VERDICT_FAIL ? 2 : lcdsim_verdict(j) == VERDICT_INCONCLUSIVE;
}

static lcdsim_time least_slack(const judgement *j, lcdsim_rule *of) {
    lcdsim_time least = LCDSIM_TIME_MAX;
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        lcdsim_time slack = j->results->rules[rule].slack;
        if (slack != LCDSIM_NONE && slack < least) {
            least = slack;
            *of = rule;
        }
    }
    return least;
}

bool corners_choose_worst(rtl_corners *all, const judge_settings *judging) {
    const judgement *worst = NULL;
    for (size_t i = 0; all->count > 1 && i < all->count; i++) {
        const judgement *j = try_run(all, &all->runs[i], judging);
        lcdsim_rule rule;
        if (!j)
            return false;
        if (!worst || gravity_of(j) > gravity_of(worst) ||
            (gravity_of(j) == gravity_of(worst) && least_slack(j, &rule) < least_slack(worst, &rule))) {
            worst = j;
            all->worst = i;
        }
    }
    return true;
}

static bool has_note(const judgement *j, const char *text) {
    for (size_t i = 0; i < j->note_count; i++)
        if (strcmp(j->notes[i].text, text) == 0)
            return true;
    return false;
}

static void add_what_is_worse(judgement *j, const judgement *shown, const judgement *other,
                              delay_corner corner) {
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++)
        lcdsim_take_worst(j->model, rule, &other->results->rules[rule]);
    for (const kept_finding *kept = other->findings.kept; kept < other->findings.kept + other->findings.count;
         kept++)
        if (!shown->findings.counts[kept->finding.rule][kept->kind])
            lcdsim_check_failed(j->model, &kept->finding);
    for (const judge_note *note = other->notes; note < other->notes + other->note_count; note++)
        if (note->weight != NOTE_REMARK && !has_note(shown, note->text))
            lcdsim_note(j, note->weight, "at the %s delays, %s", delay_corner_name(corner), note->text);
}

static const char *in_few_words(const judgement *j) {
    word_list failed = {0};
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++)
        if (lcdsim_rule_fails(j, rule))
            WORDS_APPEND(&failed, lcdsim_rule_about(rule)->name);
    return text_format("%s%s%s", lcdsim_verdict_name(lcdsim_verdict(j)), failed.count ? " " : "",
                       words_join(&failed, " and "));
}

bool corners_add_others(rtl_corners *all, judgement *j, const char **note) {
    *note = NULL;
    if (all->count == 1)
        return true;
    const judgement *shown = try_run(all, &all->runs[all->worst], j->settings);
    word_list verdicts = {0};
    for (const corner_run *run = all->runs; run < all->runs + all->count; run++) {
        const judgement *other =
            !shown || run == &all->runs[all->worst] ? shown : try_run(all, run, j->settings);
        if (!other)
            return false;
        if (other != shown)
            add_what_is_worse(j, shown, other, run->corner);
        words_add(&verdicts, "%s: %s", delay_corner_name(run->corner), in_few_words(other));
    }
    *note = text_format(
        "the delays' corners are %s. The pins are those of %s, and each rule has its worst of all",
        words_join(&verdicts, "; "), delay_corner_name(all->runs[all->worst].corner));
    return true;
}

void corners_close(rtl_corners *all) {
    while (all->trial_count > 0)
        lcdsim_judgement_close(all->trials[--all->trial_count]);
}
