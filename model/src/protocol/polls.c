#include "protocol/polls.h"

enum { STUCK_EXECUTION_TIMES = 10 };

void lcdsim_polls_transfer(poll_state *state, ledger *checks, const bus_byte *byte) {
    if (byte->transfer.access != LCDSIM_READ_STATUS) {
        state->polling = false;
        state->has_text |= is_ddram_write(byte);
        return;
    }
    if (byte->answered & byte->transfer.unknown & BUSY_FLAG)
        checks->results.unanswered_reads++;
    if (!state->polling)
        state->since = byte->start;
    state->until = byte->transfer.end;
    state->polling = state->has_polled = true;
}

/* It may hide text. */
void lcdsim_polls_gap(poll_state *state) {
    state->polling = false;
    state->has_text = true;
}

void lcdsim_polls_finish(const poll_state *state, ledger *checks) {
    if (!state->has_polled)
        return;
    lcdsim_time length = state->until - state->since.time;
    bool stuck = state->polling && length / STUCK_EXECUTION_TIMES >= lcdsim_longest_execution(checks);
    if (stuck && state->has_text)
        checks->results.final_polling = length;
    lcdsim_judge_event(checks, LCDSIM_STUCK_POLL, &state->since,
                       stuck && !state->has_text
                           ? "BF is polled from here to the end of the trace, and no text is ever written"
                           : NULL);
}
