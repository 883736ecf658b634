#include "protocol/resets.h"

void lcdsim_resets_begin(reset_state *state, bool opening_is_over) {
    *state = (reset_state){.opening_is_over = opening_is_over};
}

/* `next` is the access after the third, or NULL. */
static bool waits_are_kept(const reset_state *state, const ledger *checks, const mark *next) {
    return state->waits_kept ||
           (!lcdsim_surely_fails(checks, LCDSIM_FIGURE_TINIT1, &state->ends[0], &state->rises[1]) &&
            !lcdsim_surely_fails(checks, LCDSIM_FIGURE_TINIT2, &state->ends[1], &state->rises[2]) &&
            (!next || state->polled ||
             !lcdsim_surely_fails(checks, LCDSIM_FIGURE_TINIT3, &state->ends[2], next)));
}

/* An opening in 8-bit mode has had its waits judged one by one. */
static void judge_run(reset_state *state, ledger *checks, const mark *next) {
    if (!state->may_open) {
        checks->results.rules[LCDSIM_INIT_SEQUENCE].checked++;
        if (!waits_are_kept(state, checks, next))
            lcdsim_report_fault(checks, LCDSIM_INIT_SEQUENCE, &state->start,
                                "the module is initialised again with shorter waits than the profile's flow",
                                "keep the opening's waits each time, so that it works from any state");
    } else if (!state->in_8bit_mode) {
        state->opening_is_over = true;
        lcdsim_judge(checks, &(interval){.figure = LCDSIM_FIGURE_TINIT1,
                                         .since = state->ends[0],
                                         .at = state->rises[1],
                                         .after = "the first function set"});
        lcdsim_judge(checks, &(interval){.figure = LCDSIM_FIGURE_TINIT2,
                                         .since = state->ends[1],
                                         .at = state->rises[2],
                                         .after = "the second function set"});
    }
}

static void end_run(reset_state *state, ledger *checks, const mark *next) {
    if (state->length >= RESET_NIBBLES)
        judge_run(state, checks, next);
    state->length = 0;
}

void lcdsim_resets_settle(reset_state *state, ledger *checks) {
    end_run(state, checks, NULL);
}

/* In 4-bit mode the first nibble 3 may be the end of an ordinary byte, so any three in a row will do. */
static void extend_run(reset_state *state, const ledger *checks, const pulse *ended) {
    state->waits_kept = state->length >= RESET_NIBBLES && waits_are_kept(state, checks, &ended->rise);
    state->polled = false;
    state->length++;
    if (lcdsim_resets_opening_sets(state) == 2)
        state->opening_is_over = true;
    if (state->waits_kept)
        return;
    for (unsigned i = 1; i < RESET_NIBBLES; i++) {
        state->rises[i - 1] = state->rises[i];
        state->ends[i - 1] = state->ends[i];
    }
    state->rises[RESET_NIBBLES - 1] = ended->rise;
    state->ends[RESET_NIBBLES - 1] = ended->low;
}

void lcdsim_resets_pulse(reset_state *state, ledger *checks, const pulse *ended, bool text_shown) {
    if (is_read(ended->access)) {
        state->polled |= ended->access == LCDSIM_READ_STATUS;
    } else if (!is_reset_nibble(ended)) {
        end_run(state, checks, &ended->rise);
    } else {
        if (state->length == 0) {
            state->may_open = !state->opening_is_over && !text_shown;
            state->in_8bit_mode = ended->lines == ALL_LINES;
            state->start = ended->rise;
        }
        extend_run(state, checks, ended);
    }
}
