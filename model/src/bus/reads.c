#include "bus/reads.h"

#include "bus/setup_hold.h"

void lcdsim_read_begin(read_state *state) {
    *state = (read_state){.sample = NO_MARK, .early_sample = NO_MARK};
}

void lcdsim_read_rise(read_state *state, ledger *checks, const pulse *current) {
    mark early = state->early_sample;
    lcdsim_read_begin(state);
    state->active = is_read(current->access);
    if (!state->active)
        return;
    /* Without an output enable, a clean bus proves nothing: the simulator may have no x. */
    if (checks->config.has_oe)
        lcdsim_judge_event(checks, LCDSIM_CONTENTION, &current->rise, NULL);
    if (is_set(&early))
        lcdsim_judge_span(checks, LCDSIM_FIGURE_TDDR, &current->high, &early);
}

void lcdsim_read_answer(read_state *state, uint8_t answer) {
    state->answer = answer;
}

static void contend(read_state *state, ledger *checks, mark at, const char *fault) {
    if (state->contended)
        return;
    state->contended = true;
    checks->results.rules[LCDSIM_CONTENTION].checked += !checks->config.has_oe;
    lcdsim_report_fault(checks, LCDSIM_CONTENTION, &at, fault, NULL);
}

void lcdsim_read_fall(read_state *state, ledger *checks, pulse *ended, uint8_t fought) {
    if (is_set(&state->sample))
        lcdsim_judge_span(checks, LCDSIM_FIGURE_TDHR, &ended->fall, &state->sample);
    lcdsim_time high = ended->fall.time - ended->high.time, period = checks->config.sample_period;
    lcdsim_time delay = checks->figures[LCDSIM_FIGURE_TDDR];
    ended->answer = state->contended || high + period <= delay ? ANSWER_NOT_DUE
                    : high - period <= delay                   ? ANSWER_MAY_BE_DUE
                                                               : ANSWER_DUE;
    /* With the host known to be off the bus, a status that is wholly x is one that nobody gives. */
    bool unanswered = checks->config.has_oe && ended->access == LCDSIM_READ_STATUS &&
                      (fought | ended->unwired) == ended->lines;
    if (fought && !unanswered && ended->answer == ANSWER_DUE)
        contend(state, checks, ended->fall, "DB is x in a read, so something else drives it too");
}

static void host_samples(read_state *state, ledger *checks, e_phase phase, const pulse *last,
                         const lcdsim_pins *pins) {
    bool e_high = phase == E_HIGH;
    bool of_last_read =
        state->active && (e_high || !state->sampled || (pins->rw == LCDSIM_HIGH && phase != E_RISING));
    if (of_last_read) {
        mark sample = now_after(checks, &last->rise);
        state->sampled = true;
        lcdsim_judge_span(checks, LCDSIM_FIGURE_TDDR, &last->high, &sample);
        if (e_high)
            state->sample = sample;
        else
            lcdsim_judge_span(checks, LCDSIM_FIGURE_TDHR, &last->fall, &sample);
    } else if (pins->rw == LCDSIM_HIGH && !e_high) {
        state->early_sample = checks->now;
    }
}

static void host_drives(read_state *state, ledger *checks, const pulse *last) {
    mark now = now_after(checks, &last->rise);
    if (!is_set(&last->low))
        contend(state, checks, now, "the host drives DB while the module answers a read");
    else if (!state->contended && !state->driven_again)
        lcdsim_judge_turnaround(checks,
                                &(interval){.figure = LCDSIM_FIGURE_TDHR, .since = last->fall, .at = now});
    state->driven_again = true;
}

void lcdsim_read_step(read_state *state, ledger *checks, e_phase phase, const pulse *last,
                      const lcdsim_pins *before, const lcdsim_pins *pins) {
    const lcdsim_config *config = &checks->config;
    if (config->has_sample && pins->sample == LCDSIM_HIGH && before->sample != LCDSIM_HIGH)
        host_samples(state, checks, phase, last, pins);
    if (state->active && config->has_oe && pins->oe != LCDSIM_LOW && pins->oe != LCDSIM_FLOATING)
        host_drives(state, checks, last);
}

/* At least 1 ps, so that the answer never depends on a timestamp that is still being gathered. */
static lcdsim_time delay_of(const ledger *checks, lcdsim_figure figure) {
    return checks->figures[figure] > 0 ? checks->figures[figure] : 1;
}

lcdsim_bus lcdsim_read_drive(const read_state *state, const ledger *checks, e_phase phase, const pulse *last,
                             const lcdsim_pins *pins, uint8_t lines, lcdsim_time *next_change) {
    const lcdsim_bus released = {.floating = ALL_LINES};
    lcdsim_time now = checks->now.time, access_time = delay_of(checks, LCDSIM_FIGURE_TDDR);

    /* An edge among the newest pins shows only here. */
    bool was_low = phase == E_LOW || phase == E_RISING || phase == E_UNDRIVEN;
    if (was_low && pins->e == LCDSIM_HIGH) {
        if (pins->rw != LCDSIM_HIGH)
            return released;
        *next_change = now + access_time;
        return (lcdsim_bus){.unknown = lines, .floating = (uint8_t)~lines};
    }
    if (!state->active)
        return released;

    lcdsim_time valid = last->high.time + access_time, release = LCDSIM_NONE;
    if (phase != E_HIGH || pins->e != LCDSIM_HIGH) {
        release = (phase == E_HIGH ? now : last->fall.time) + delay_of(checks, LCDSIM_FIGURE_TDHR);
        if (now >= release)
            return released;
    }
    bool waiting = now < valid;
    *next_change = waiting && (release == LCDSIM_NONE || valid < release) ? valid : release;
    return (lcdsim_bus){.high = waiting ? 0 : state->answer & last->lines,
                        .unknown = waiting ? last->lines : 0,
                        .floating = (uint8_t)~last->lines};
}
