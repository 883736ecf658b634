#include "protocol/nibbles.h"

enum { RECOVERING_NIBBLES = 3 };

static const complaint may_be_out_of_step = {
    "the nibbles pair up the other way; the trace may have begun between two of them",
    "start the trace between two bytes"};

static const complaint out_of_step = {
    "the nibbles fall out of step here, so that RS or R/W then changes inside a byte", NULL};
static const complaint whole_opening = {
    "the opening is sent as whole bytes, or lacks its lone nibble 2, so this nibble is one too many and "
    "every later byte is out of step",
    "send the opening's 3, 3, 3, 2 as lone nibbles with one E pulse each, and whole bytes only after it"};

void lcdsim_nibbles_begin(nibble_state *state, bool phase_uncertain) {
    *state = (nibble_state){.phase_uncertain = phase_uncertain,
                            .inner_gap = LCDSIM_NONE,
                            .step_lost = NO_MARK,
                            .mismatch.at = NO_MARK};
}

void lcdsim_nibbles_settle(nibble_state *state, ledger *checks) {
    mark *at = &state->mismatch.at;
    if (!is_set(at))
        return;
    if (state->mismatch.uncertain)
        lcdsim_judge_doubt(checks, LCDSIM_NIBBLE_SYNC, at, at, &may_be_out_of_step);
    else if (state->mismatch.is_in_opening)
        lcdsim_judge_cause(checks, LCDSIM_NIBBLE_SYNC, at, &whole_opening, -LCDSIM_TIME_MAX, LCDSIM_TIME_MAX);
    else
        lcdsim_judge_cause(checks, LCDSIM_NIBBLE_SYNC, at, &out_of_step, at->time, state->mismatch.seen);
    *at = NO_MARK;
}

void lcdsim_nibbles_switch(nibble_state *state) {
    state->switched.is_fresh = true;
    state->switched.bytes = 0;
}

/* A function set should follow the switch. What is left of a whole 0x28 makes this byte 0x8_, and what is
 * left of 0x20 makes it 0x00 or 0x02. */
static void follow_switch(nibble_state *state, const bus_byte *byte) {
    uint8_t value = byte->transfer.value;
    bool may_be_rest = value >> 4 != 0 ? (value >> 4) % 4 == 0 : value == 0x00 || value == 0x02;
    state->switched.is_fresh =
        byte->transfer.access == LCDSIM_WRITE_INSTRUCTION && (state->switched.bytes > 0 || may_be_rest);
    if (state->switched.bytes++ == 0)
        state->switched.extra_nibble = byte->start;
    /* These usual settings show that the nibbles are in step after all. */
    if ((value == 0x28 && state->switched.bytes == 2) || value == 0x01 || value == 0x06)
        state->switched.is_fresh = false;
}

/* A real module stays out of step. Dropping the odd nibble keeps one fault to one finding. */
const bus_byte *lcdsim_nibbles_drop_odd(nibble_state *state, ledger *checks, const pulse *current) {
    const bus_byte *odd = &state->current;
    if (!state->half || current->access == odd->transfer.access)
        return NULL;
    lcdsim_nibbles_settle(state, checks);
    state->mismatch.is_in_opening = state->switched.is_fresh && state->switched.bytes > 0;
    state->mismatch.at = state->mismatch.is_in_opening ? state->switched.extra_nibble
                         : is_set(&state->step_lost)   ? state->step_lost
                                                       : odd->start;
    state->mismatch.seen = current->rise.time;
    state->switched.is_fresh = false;
    state->mismatch.uncertain = state->phase_uncertain;
    state->mismatch.execution =
        checks->figures[odd->transfer.value ? LCDSIM_FIGURE_EXEC_INSTRUCTION : LCDSIM_FIGURE_EXEC_HOME];
    state->mismatch.reset_nibbles = 0;
    state->half = state->phase_uncertain = false;
    return odd;
}

/* The first nibble 3 ends the broken byte, which the module must have time to carry out. */
static void follow_recovery(nibble_state *state, ledger *checks, const pulse *ended) {
    if (!is_reset_nibble(ended) ||
        (state->mismatch.reset_nibbles == 1 && ended->gap < state->mismatch.execution))
        lcdsim_nibbles_settle(state, checks);
    else if (++state->mismatch.reset_nibbles == RECOVERING_NIBBLES)
        state->mismatch.at = NO_MARK;
}

/* The last byte had time to execute between its nibbles, and has had none since. */
static bool wait_was_inside(const nibble_state *state, const ledger *checks, const pulse *current) {
    lcdsim_time wait = checks->figures[LCDSIM_FIGURE_EXEC_INSTRUCTION];
    return state->inner_gap >= wait && current->gap < wait;
}

/* Where the trace began at an unknown nibble, that suggests that its second was really the first of this one.
 */
static bool pairs_better_with_last(const nibble_state *state, const ledger *checks, const pulse *current) {
    return state->phase_uncertain && current->access == state->current.transfer.access &&
           current->access != LCDSIM_READ_STATUS && wait_was_inside(state, checks, current);
}

static void pair_with_last(nibble_state *state, ledger *checks, const pulse *current) {
    lcdsim_transfer *transfer = &state->current.transfer;
    lcdsim_judge_doubt(checks, LCDSIM_NIBBLE_SYNC, &current->rise, &current->rise, &may_be_out_of_step);
    transfer->value = (uint8_t)(transfer->value << 4);
    transfer->unknown = (uint8_t)(transfer->unknown << 4);
    state->half = true;
    state->phase_uncertain = false;
}

/* A driver that waits after every nibble has nearly equal gaps, so there only twice the length is a sign. */
static void watch_for_lost_step(nibble_state *state, const ledger *checks, const pulse *current) {
    if (state->inner_gap / 2 < current->gap && !wait_was_inside(state, checks, current))
        state->step_lost.time = LCDSIM_NONE;
    else if (!is_set(&state->step_lost))
        state->step_lost = state->current.start;
    state->inner_gap = LCDSIM_NONE;
}

pulse_role lcdsim_nibbles_rise(nibble_state *state, ledger *checks, const pulse *current) {
    if (state->half) {
        state->inner_gap = current->gap;
        lcdsim_judge_event(checks, LCDSIM_NIBBLE_SYNC, &current->rise, NULL);
        return SECOND_NIBBLE;
    }
    if (pairs_better_with_last(state, checks, current)) {
        pair_with_last(state, checks, current);
        return REPAIRED_BYTE;
    }
    if (current->gap != LCDSIM_NONE) {
        watch_for_lost_step(state, checks, current);
        state->phase_uncertain &= current->access == state->current.transfer.access;
    }
    state->current = (bus_byte){.transfer = {.start = current->rise.time, .access = current->access},
                                .start = current->rise};
    return NEW_TRANSFER;
}

bus_byte *lcdsim_nibbles_fall(nibble_state *state, ledger *checks, const pulse *ended) {
    bus_byte *byte = &state->current;
    if (is_set(&state->mismatch.at))
        follow_recovery(state, checks, ended);
    unsigned place = state->half ? 4 : 0;
    byte->transfer.value |= ended->value >> place;
    byte->transfer.unknown |= ended->unknown >> place;
    byte->transfer.lone_nibble = ended->unwired == LOW_NIBBLE;
    byte->transfer.busy_until = byte->transfer.end = ended->low.time;
    byte->unclear |= ended->answer == ANSWER_MAY_BE_DUE && !state->half;
    if (ended->answer == ANSWER_DUE)
        byte->answered |= (ended->lines & ~ended->unwired) >> place;
    state->half = ended->lines != ALL_LINES && !state->half;
    if (state->half)
        return NULL;
    if (ended->access == LCDSIM_WRITE_INSTRUCTION)
        byte->opcode = lcdsim_opcode(byte->transfer.value);
    if (state->switched.is_fresh)
        follow_switch(state, byte);
    return byte;
}
