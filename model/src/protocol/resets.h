/* Runs of the nibble 3, and which of them is the opening. It looks at pulses, not bytes,
 * because a driver sends them without knowing the module's mode. */
#ifndef LCDSIM_PROTOCOL_RESETS_H
#define LCDSIM_PROTOCOL_RESETS_H

#include "pulse.h"

enum { RESET_NIBBLES = 3 };

typedef struct {
    bool opening_is_over;
    unsigned length;
    bool may_open, in_8bit_mode; /* as the run began */
    mark start;
    /* The latest three, or the first three in a row that had the flow's waits. */
    mark rises[RESET_NIBBLES], ends[RESET_NIBBLES];
    bool waits_kept;
    bool polled; /* since the latest */
} reset_state;

void lcdsim_resets_begin(reset_state *state, bool opening_is_over);
void lcdsim_resets_pulse(reset_state *state, ledger *checks, const pulse *ended, bool text_shown);
/* Nothing more of this run will be seen. */
void lcdsim_resets_settle(reset_state *state, ledger *checks);

static inline unsigned lcdsim_resets_length(const reset_state *state) {
    return state->length;
}

/* How many function sets the opening has had, while it lasts and each is a transfer of its own; else 0. */
static inline unsigned lcdsim_resets_opening_sets(const reset_state *state) {
    return state->may_open && state->in_8bit_mode ? state->length : 0;
}

/* Where the last but one of them ended. */
static inline const mark *lcdsim_resets_previous_end(const reset_state *state) {
    return &state->ends[1];
}

#endif
