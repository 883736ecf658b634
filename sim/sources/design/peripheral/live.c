/* One simulation of a peripheral that has been built. */
#include "bus_ports.h"
#include "choices.h"
#include "files.h"
#include "peripheral_job.h"
#include "progress.h"
#include "scratch.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Verilator's program takes its clock from the plan. The others' benches hold it, and are quickly made again.
 */
static peripheral_job *job_for(const peripheral *built, const judge_settings *judge, uint32_t clock_hz,
                               lcdsim_error *error) {
    const peripheral_job *first = (const peripheral_job *)built->job;
    if (first->clock_hz != clock_hz && first->job.build.simulator != &rtl_verilator) {
        rtl_settings *design = arena_take(sizeof *design);
        *design = *built->settings->design;
        design->top = first->job.top.name;
        design->simulator = first->job.build.simulator == &rtl_icarus ? RTL_ICARUS : RTL_GHDL;
        return peripheral_prepare(built->settings, design, judge, clock_hz, error);
    }
    peripheral_job *copy = arena_take(sizeof *copy);
    rtl_job *job = &copy->job;
    *copy = *first;
    for (size_t i = 0; i < copy->design.clocks.count; i++)
        copy->design.clocks.items[i].number = clock_hz;
    job->error = job->wiring.error = job->stimulus.error = error;
    job->settings = job->stimulus.settings = &copy->design;
    bool has_workspace = workspace_branch(&job->workspace, error);
    job->wiring.plan = job->stimulus.plan = job->workspace.plan;
    if (has_workspace && plan_stimulus(&job->stimulus, false))
        return copy;
    job_close(job);
    return NULL;
}

static lcdsim_time end_of_reset(const rtl_job *job) {
    lcdsim_time end = job->stimulus.release > 0 ? job->stimulus.release : 0;
    for (size_t i = 0; i < job->settings->resets.count; i++) {
        lcdsim_time time = job->settings->resets.items[i].time;
        time = time == LCDSIM_NONE ? usual_reset(job->workspace.plan) : time;
        end = time > end ? time : end;
    }
    return end;
}

/* These are Avalon's own defaults for a slave that cannot say when it is ready. */
static bus_wait_states wait_states_of(const peripheral *built) {
    return built->settings->has_wait_states ? built->settings->wait_states
                                            : (bus_wait_states){.read_wait = !built->can_stall};
}

/* Usually the CPU reads an early answer as 1 under Verilator and as 0 under the others. A line that nobody
 * drives reads as 0 on an inout, and as 1 on an input. */
static rig_trial trial_of(const peripheral *built, const rig_plan *plan, read_trial trial) {
    lcdsim_level late = plan->pads[7].is_inout ? LCDSIM_HIGH : LCDSIM_LOW;
    return (rig_trial){trial != NO_READ_TRIAL, built->is_verilated ? LCDSIM_LOW : LCDSIM_HIGH,
                       trial == WHOLE_READ_TRIAL ? late : LCDSIM_FLOATING};
}

static const char *log_path(const live_peripheral *live) {
    return workspace_path(&live->job->workspace, "log");
}

/* A process of its own reads the simulator's output as it comes, and so sees at once if the simulator dies.
 */
static _Noreturn void keep_simulator(live_peripheral *live) {
    rtl_job *job = live->job;
    progress_mute();
    bool has_run = run_design(&job->workspace, &job->build.program, true) != FAILED;
    file_write(log_path(live), has_run ? job->workspace.log : job->error->message, &(lcdsim_error){""});
    link_pass(live->link, TURN_OF_NOBODY);
    _exit(0);
}

bool peripheral_start(live_peripheral *live, const peripheral_settings *settings, const judge_settings *judge,
                      uint32_t clock_hz, bool skips, lcdsim_config *module, lcdsim_error *error) {
    const peripheral *built = settings->built;
    *live = (live_peripheral){.job = (rtl_job *)job_for(built, judge, clock_hz, error)};
    if (!live->job || (settings->flips_reset && !plan_stimulus(&live->job->stimulus, true)))
        return false;
    rig_plan *plan = live->job->workspace.plan;
    plan->trial = trial_of(built, plan, settings->trial);
    module->has_oe = true;
    module->answered_lines = rig_data_lines(plan);
    module->has_sample = plan->module.has_sample;
    module->has_vdd = plan->module.has_vdd;
    plan->module = *module;
    plan->design.may_rest = skips && built->can_rest;
    plan->bus.wait_states = wait_states_of(built);
    snprintf(plan->trace_path, sizeof plan->trace_path, "/dev/null");
    live->link = &plan->link;
    live->link->first_interrupt = LCDSIM_NONE;
    live->reset_ends = end_of_reset(live->job);
    live->keeper = scratch_fork(CHILD_WORKER);
    if (live->keeper == 0)
        keep_simulator(live);
    if (live->keeper < 0)
        return LCDSIM_FAIL(error, "cannot start the simulator: %s", strerror(errno));
    /* The first turn is the rig's. If the simulator ends in it, the first order finds that out. */
    link_await(live->link, TURN_OF_CPU);
    return true;
}

bool peripheral_resume(live_peripheral *live) {
    link_pass(live->link, TURN_OF_RIG);
    return link_await(live->link, TURN_OF_CPU);
}

bool peripheral_watch_counters(live_peripheral *live) {
    rig_design *design = &live->job->workspace.plan->design;
    memset(live->link->counters, 0, sizeof live->link->counters);
    design->watches_counters = design->counter_count > 0;
    return design->watches_counters;
}

/* The highest bit that such a counter moves, it moves only once. */
const char *peripheral_running_counter(const live_peripheral *live) {
    for (const counter_watch *watch = live->link->counters; watch < live->link->counters + LINK_MAX_COUNTERS;
         watch++)
        if (watch->moved != watch->moved_again)
            return live->job->workspace.plan->design.counters[watch->counter].name;
    return NULL;
}

const char *peripheral_stop(live_peripheral *live) {
    static const char greeting[] = "VPI module loaded!\n";
    if (live->keeper <= 0)
        return "";
    live->link->is_last = true;
    link_pass(live->link, TURN_OF_RIG);
    scratch_wait(live->keeper, NULL);
    live->keeper = 0;
    const char *log = file_read(log_path(live), NULL);
    live->job->workspace.log = log = log ? log : "";
    return strstr(log, greeting) ? strstr(log, greeting) + strlen(greeting) : log;
}

rtl_outcome peripheral_outcome(const live_peripheral *live, const peripheral *built) {
    const peripheral_settings *settings = built->settings;
    rtl_outcome outcome = {.doubt = NULL};
    word_list *notes = &outcome.notes;
    words_add(notes, "bus: %s, %u bits wide: %s", built->protocol->title, 8 * built->width,
              list_bus_ports(&live->job->wiring));
    words_add(notes,
              "addresses: 0x%08" PRIx32 " to 0x%08" PRIx32 ", %s, in steps of %" PRIu32 " byte%s (--stride)",
              settings->base, settings->base + built->size - 1,
              built->takes_whole_address ? "passed on whole" : "as offsets from the base", built->stride,
              built->stride == 1 ? "" : "s");
    bus_wait_states waits = wait_states_of(built);
    if (settings->has_wait_states)
        words_add(notes,
                  "wait states: %" PRIu32 " cycles of set-up, a strobe of %" PRIu32
                  ", and a hold of %" PRIu32,
                  waits.setup, waits.write_wait + 1, waits.hold);
    else if (built->protocol->has_wait_states && !built->can_stall)
        words_add(notes, "wait states: it cannot hold the bus, so a write lasts 1 cycle and a read 2; "
                         "--wait-states gives those of your system");
    if (built->interrupt)
        words_add(notes, "interrupt: %s is not connected, as the CPU takes none", built->interrupt);
    state_peripheral(live->job, &outcome);
    return outcome;
}

void peripheral_close(live_peripheral *live) {
    peripheral_stop(live);
    if (live->job)
        job_close(live->job);
    live->job = NULL;
}
