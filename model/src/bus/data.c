#include "bus/data.h"

void lcdsim_data_begin(data_state *state, const ledger *checks) {
    lcdsim_data_lines_begin(&state->lines);
    state->changed = (nibble_changes){.high.at = checks->now, .low.at = checks->now};
    state->held_lines = 0;
}

static void end_hold(data_state *state, ledger *checks, uint8_t lines, const mark *end) {
    if (!(lines & state->held_lines))
        return;
    if (!(lines & ~state->spare_lines) &&
        lcdsim_data_lines_hold_back(&state->lines, checks, LCDSIM_FIGURE_TH, &state->held_since, end)) {
        state->held_lines = HIGH_NIBBLE;
        return;
    }
    lcdsim_judge_span(checks, LCDSIM_FIGURE_TH, &state->held_since, end);
    state->held_lines = 0;
}

void lcdsim_data_change(data_state *state, ledger *checks, uint8_t lines, const pulse *last) {
    if (lines & HIGH_NIBBLE)
        state->changed.high = (last_change){checks->now, true};
    if (lines & LOW_NIBBLE)
        state->changed.low = (last_change){checks->now, true};
    if (!state->moved_lines)
        state->moved = checks->now;
    state->moved_lines |= lines & last->lines;
    mark end = now_after(checks, &state->held_since);
    end_hold(state, checks, lines, &end);
}

void lcdsim_data_leave(data_state *state, const lcdsim_pins *before) {
    state->settled = state->changed;
    state->taken = *before;
    state->moved_lines = 0;
}

static void judge_data_setup(data_state *state, ledger *checks, const pulse *ended) {
    const last_change *high = &state->settled.high, *low = &state->settled.low;
    bool by_low_nibble = ended->lines == ALL_LINES && low->at.time > high->at.time;
    if (by_low_nibble && state->spare_lines)
        by_low_nibble =
            !lcdsim_data_lines_hold_back(&state->lines, checks, LCDSIM_FIGURE_TDSW, &low->at, &ended->fall);
    judge_setup(checks, LCDSIM_FIGURE_TDSW, by_low_nibble ? low : high, &ended->fall);
}

uint8_t lcdsim_data_fall(data_state *state, ledger *checks, pulse *ended) {
    uint8_t spare = lcdsim_data_lines_take(&state->lines, checks, &state->taken, ended);
    if (!is_read(ended->access)) {
        state->spare_lines = spare;
        judge_data_setup(state, checks, ended);
        state->held_lines = ended->lines;
        state->held_since = ended->low;
        end_hold(state, checks, state->moved_lines, &state->moved);
    }
    return state->taken.db.unknown & ended->unknown;
}

void lcdsim_data_stop(data_state *state, ledger *checks, bool eight_bit) {
    lcdsim_data_lines_settle(&state->lines, checks, eight_bit);
}
