#include "run.h"

#include "doubts.h"
#include "fastest_cpu.h"
#include "moved_pins.h"
#include "ports/expansion.h"
#include "rerun.h"
#include "rewire.h"
#include "slave/slave.h"
#include "slave/slave_trials.h"
#include "task_watch.h"
#include "verdict.h"

/* A run with nothing wired shows which pins move. If they give no single answer, nothing is wired in the real
 * run either, and its notes say why. */
static bool take_offered_wiring(run_source *run, lcdsim_error *error) {
    rerun *unwired = rerun_open(run->source.judging, &run->settings, run->image, NULL, error);
    bool ran = unwired && rerun_play(unwired, error);
    cosim_board *board = &run->settings.setup.board;
    if (ran && unwired->judgement->results->pulses == 0) {
        judgement *j = unwired->judgement;
        size_t note = j->note_count;
        if (moved_pins_wire(unwired->run.moved, &board->wiring, j))
            board->bus_width = board->wiring.ends[0].kind == NOT_WIRED ? 4 : 8;
        for (; note < j->note_count; note++)
            words_add(&run->wiring_notes, "%s", j->notes[note].text);
    }
    rerun_close(unwired);
    return ran;
}

static bool open_run(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    run_source *run = (run_source *)source;
    return (!run->settings.wires_itself || take_offered_wiring(run, error)) &&
           (!run->settings.peripheral || choose_reset_polarity(run, error)) &&
           run_open(source, config, error);
}

static void note_assumed_clock(const run_source *run, judgement *j) {
    bool needs_cycles =
        j->settings->guarantee.measure == COUNTS_ON_TARGET && tightest_assumption(&j->guarantee);
    if (run->settings.clock_is_assumed && needs_cycles)
        lcdsim_note(j, NOTE_INCOMPLETE,
                    "this passes with a cycle for each access at %s, which is only assumed; give the real "
                    "chip's --clock",
                    lcdsim_format_quantity(run->settings.setup.clock_hz, LCDSIM_HERTZ).text);
}

bool run_conclude(const run_source *run, judgement *j, lcdsim_error *error) {
    if (!judge_on_fastest_cpu(run, j, error))
        return false;
    lcdsim_judgement_finish(j, run->result.time);
    if (j->results->pulses == 0 && !run->slave)
        moved_pins_note(run->moved, j);
    else if (lcdsim_verdict(j) != VERDICT_PASS)
        short_delays_note(&run->short_delays, run->stacks, j);
    else
        note_assumed_clock(run, j);
    return true;
}

static bool play_and_doubt(run_source *run, judgement *j, lcdsim_error *error) {
    course taken = {0};
    if (made_up_has_values(run))
        course_follow(&taken, j);
    bool ran = run_play(run, j, error);
    if (ran)
        lcdsim_finish(j->model, run->result.time);
    ran = ran && doubts_raise(run, j, &taken, error);
    course_free(&taken);
    return ran;
}

static bool feed_run(pin_source *source, judgement *j, lcdsim_error *error) {
    run_source *run = (run_source *)source;
    if (run->slave && run->slave->built->is_verilated)
        lcdsim_rule_missed(j, LCDSIM_E_GLITCH, "needs --simulator icarus, as Verilator shows no glitch");
    if (!play_and_doubt(run, j, error))
        return false;
    for (size_t i = 0; i < run->wiring_notes.count; i++)
        lcdsim_note(j, NOTE_REMARK, "%s", run->wiring_notes.items[i]);
    if (run->slave)
        slave_report(run->slave, &run->settings.firmware, &run->result);
    if (run->slave && !(judge_invalid_reads(run, j, error) && judge_on_patient_cpu(run, j, error)))
        return false;
    if (run->slave && run->settings.clock_is_assumed)
        lcdsim_note(
            j, source->platform ? NOTE_INCOMPLETE : NOTE_REMARK,
            "the peripheral counts cycles of the clock, and %s is only assumed; give your system's --clock",
            lcdsim_format_quantity(run->settings.setup.clock_hz, LCDSIM_HERTZ).text);
    if (run->tasks)
        task_watch_raise(run->tasks);
    if (source->platform && run->settings.clock_is_assumed &&
        run->devices->time.polls.time.has_counted_cycles)
        lcdsim_note(
            j, NOTE_INCOMPLETE,
            "a delay counts cycles of the clock, and %s is only assumed; give the real chip's --clock",
            lcdsim_format_quantity(run->settings.setup.clock_hz, LCDSIM_HERTZ).text);
    return run_conclude(run, j, error);
}

/* A follower in a sweep has only a copy of the source's first part. */
static char *rewired_run(const pin_source *source, const uint8_t from[LCDSIM_MODULE_PINS]) {
    return source->open == open_run
               ? wire_option_in_order(&((const run_source *)source)->settings.setup.board.wiring, from)
               : NULL;
}

run_source run_source_for(const run_settings *settings, const firmware_image *image, run_listener listener) {
    run_source run = run_once_source(settings, image, listener);
    run.source.open = open_run;
    run.source.feed = feed_run;
    run.source.rewired = rewired_run;
    return run;
}
