#include "protocol/waits.h"

#define INTERNAL_RESET_TIME (10 * LCDSIM_MS)

static const complaint wrong_address = {
    "the wait is short, and the BF = 0 that would end it came with an address that the module does not hold",
    "connect a module that answers reads, or wait for the whole execution time"};
static const complaint never_busy = {
    "the wait is short, and the BF = 0 that would end it may be a line tied low: BF has never been 1",
    "connect a module that answers reads, or wait for the whole execution time"};
static const complaint too_coarse = {
    "the wait is short, and the capture is too coarse to show whether its status read had BF = 0",
    "capture at a rate that puts several samples in each E pulse"};
static const complaint still_busy = {"the last status read showed BF = 1, so the module may still be busy",
                                     "poll until BF = 0, and check that DB7 is not merely pulled high"};

void lcdsim_waits_begin(wait_state *state, const ledger *checks, lcdsim_time power_on) {
    bool known = power_on != LCDSIM_NONE;
    *state = (wait_state){.open = known,
                          .due = {.figure = LCDSIM_FIGURE_TPOWER, .since.time = power_on, .at = NO_MARK},
                          .execution = lcdsim_longest_execution(checks),
                          .busy_until = known ? power_on + INTERNAL_RESET_TIME : LCDSIM_NONE,
                          .busy_late = NO_MARK,
                          .has_seen_busy = state->has_seen_busy};
}

static lcdsim_figure execution_figure(const bus_byte *byte) {
    if (byte->transfer.access != LCDSIM_WRITE_INSTRUCTION)
        return LCDSIM_FIGURE_EXEC_DATA;
    if (byte->opcode == OP_CLEAR)
        return LCDSIM_FIGURE_EXEC_CLEAR;
    return byte->opcode == OP_HOME ? LCDSIM_FIGURE_EXEC_HOME : LCDSIM_FIGURE_EXEC_INSTRUCTION;
}

static void replace_by(wait_state *state, const ledger *checks, lcdsim_figure figure, const mark *since,
                       const char *after) {
    if (checks->figures[figure] != LCDSIM_NONE)
        state->due = (interval){.figure = figure, .since = *since, .at = state->due.at, .after = after};
}

void lcdsim_wait_after(wait_state *state, const ledger *checks, bus_byte *byte, unsigned opening_sets) {
    lcdsim_figure figure = execution_figure(byte);
    state->open = true;
    state->due = (interval){.figure = figure,
                            .since = checks->now,
                            .at = NO_MARK,
                            .after = lcdsim_transfer_name(&byte->transfer)};
    state->execution = checks->figures[figure];
    state->busy_until = byte->transfer.busy_until = checks->now.time + state->execution;
    if (opening_sets == 2)
        replace_by(state, checks, LCDSIM_FIGURE_TINIT2, &checks->now, "the second function set");
    else if (opening_sets == 3)
        replace_by(state, checks, LCDSIM_FIGURE_TINIT3, &checks->now, "the third function set");
}

void lcdsim_wait_shown_busy(wait_state *state, const mark *read, bool valid) {
    state->has_seen_busy = true;
    if (!valid)
        return;
    state->due.ended_by_bf = false;
    state->due.doubt = NULL;
    if (!lcdsim_wait_is_busy(state, read->time))
        state->busy_late = *read;
}

static bool bf_can_end(const wait_state *state, const ledger *checks) {
    lcdsim_rule rule = checks->rules[state->due.figure];
    return rule == LCDSIM_TEXEC || rule == LCDSIM_TINIT3;
}

void lcdsim_wait_shown_unclearly(wait_state *state, const ledger *checks) {
    if (bf_can_end(state, checks))
        state->due.doubt = &too_coarse;
}

void lcdsim_wait_shown_ready(wait_state *state, const ledger *checks, const mark *read,
                             address_match address) {
    bool long_enough = read->time + state->execution - state->execution / 4 >= state->busy_until;
    bool credible =
        state->has_seen_busy ? address != ADDRESS_DIFFERS : address == ADDRESS_AGREES && long_enough;
    if (credible)
        state->busy_late = NO_MARK;
    if (!bf_can_end(state, checks))
        return;
    state->due.ended_by_bf |= credible;
    state->due.doubt = address == ADDRESS_DIFFERS ? &wrong_address : &never_busy;
}

void lcdsim_wait_access(wait_state *state, ledger *checks, const mark *rise) {
    state->due.at = *rise;
    if (is_set(&state->busy_late) && rise->time - state->busy_late.time < state->execution)
        lcdsim_judge_doubt(checks, LCDSIM_TEXEC, &state->busy_late, rise, &still_busy);
    state->busy_late.time = LCDSIM_NONE;
}

void lcdsim_wait_becomes_first(wait_state *state, const ledger *checks, const mark *first_set_end) {
    replace_by(state, checks, LCDSIM_FIGURE_TINIT1, first_set_end, "the first function set");
}

void lcdsim_wait_close(wait_state *state, ledger *checks) {
    const interval *due = &state->due;
    if (!state->open || !is_set(&due->at))
        return;
    state->open = false;
    if (due->ended_by_bf && !lcdsim_surely_passes(checks, due->figure, &due->since, &due->at))
        checks->results.waits_cut_by_bf++;
    lcdsim_judge(checks, due);
}
