#include "slave_trials.h"

#include "raised.h"
#include "rerun.h"
#include "slave.h"

/* One that is held in reset may still make a pulse as it is let go. */
enum { TELLING_WRITES = 2 };
#define LATEST_FIRST_WRITE (2 * LCDSIM_S)
#define AFTERMATH (2 * LCDSIM_MS)

static peripheral_settings *copy_of(const peripheral_settings *settings) {
    peripheral_settings *copy = arena_take(sizeof *copy);
    *copy = *settings;
    return copy;
}

static rerun *open_trial(const run_source *run, peripheral_settings *changed, lcdsim_time limit,
                         lcdsim_error *error) {
    run_settings settings = run->settings;
    settings.peripheral = changed;
    if (limit < settings.setup.time_limit)
        settings.setup.time_limit = limit;
    return rerun_open(run->source.judging, &settings, run->image, run->stacks, error);
}

static bool try_reset(const run_source *run, peripheral_settings *changed, bool *writes,
                      lcdsim_error *error) {
    rerun *trial = open_trial(run, changed, LATEST_FIRST_WRITE, error);
    if (trial)
        trial->run.enough_writes = TELLING_WRITES;
    bool ran = trial && rerun_play(trial, error);
    *writes = ran && trial->judgement->results->writes >= TELLING_WRITES;
    rerun_close(trial);
    return ran;
}

bool choose_reset_polarity(run_source *run, lcdsim_error *error) {
    peripheral_settings *usual = run->settings.peripheral;
    const peripheral *p = peripheral_build(usual, run->source.judging, run->settings.setup.clock_hz, error);
    if (!p || !p->has_doubtful_reset)
        return p;
    peripheral_settings *flipped = copy_of(usual);
    flipped->flips_reset = true;
    bool usual_writes, flipped_writes = false;
    if (!try_reset(run, usual, &usual_writes, error) ||
        (!usual_writes && !try_reset(run, flipped, &flipped_writes, error)))
        return false;
    if (flipped_writes) {
        run->settings.peripheral = flipped;
        words_add(
            &run->wiring_notes,
            "the reset is taken as active low, as nothing was written otherwise; --reset saves that run");
    }
    return true;
}

static bool try_levels(const run_source *run, read_trial levels, bool *differs, lcdsim_error *error) {
    peripheral_settings *changed = copy_of(run->settings.peripheral);
    changed->trial = levels;
    rerun *trial = open_trial(run, changed, run->slave->last_edge + AFTERMATH, error);
    if (trial)
        trial->run.slave->horizon = run->slave->last_edge;
    bool ran = trial && rerun_play(trial, error);
    *differs = ran && trial->run.slave->edge_hash != run->slave->edge_hash;
    rerun_close(trial);
    return ran;
}

bool judge_invalid_reads(const run_source *run, judgement *j, lcdsim_error *error) {
    const bus_slave *s = run->slave;
    bool differs, is_early = false;
    if (!s->first_read.time || !s->built->reads_module || s->has_died || s->bench->is_fastest)
        return true;
    if (!try_levels(run, WHOLE_READ_TRIAL, &differs, error) ||
        (differs && !try_levels(run, EARLY_READ_TRIAL, &is_early, error)))
        return false;
    if (!differs) {
        lcdsim_note(j, NOTE_REMARK,
                    "reads: the pins do the same whichever level DB has while no answer is valid");
        return true;
    }
    raised_finding finding = {.rule = is_early ? LCDSIM_TDDR : LCDSIM_TDHR,
                              .time = s->first_read.time,
                              .origin = s->first_read.origin,
                              .hint = s->built->protocol->has_wait_states && !s->built->can_stall
                                          ? "take DB just before E falls, or raise --wait-states"
                                          : "take DB just before E falls"};
    if (s->causes.makes_e)
        finding.place = s->built->place.frames[0];
    lcdsim_raise(j, finding, "DB is taken %s, when the answer is not valid; the pins depend on that level",
                 is_early
                     ? text_format("sooner than %s after E rises",
                                   lcdsim_format_time(j->config.profile.figures[LCDSIM_FIGURE_TDDR]).text)
                     : "while E is low");
    return true;
}

bool judge_on_patient_cpu(const run_source *run, judgement *j, lcdsim_error *error) {
    patient_pace pace = patient_pace_for(run->slave);
    if (pace.stores == 0)
        return true;
    run_settings settings = run->settings;
    settings.setup.time_limit += pace.first_store + (lcdsim_time)pace.stores * pace.gap;
    rerun *trial = rerun_open(run->source.judging, &settings, run->image, run->stacks, error);
    if (trial) {
        trial->run.slave->patience = pace;
        trial->run.slave->most_stores = run->result.ending == COSIM_TIME_LIMIT ? run->slave->store_count : 0;
    }
    bool ran = trial && rerun_play(trial, error);
    if (ran)
        judge_patient_run(run->slave, trial->run.slave, j);
    rerun_close(trial);
    return ran;
}
