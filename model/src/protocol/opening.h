/* Follows the writes after power-on along the profile's initialisation flow.
 * Until text has been shown, a fresh start makes up for stray writes. */
#ifndef LCDSIM_PROTOCOL_OPENING_H
#define LCDSIM_PROTOCOL_OPENING_H

#include "protocol/byte.h"
#include "reliance.h"

typedef enum { FLOW_8BIT_SETS, FLOW_NEEDS_FUNCTION_SET, FLOW_SETTINGS, FLOW_ASTRAY, FLOW_OVER } flow_stage;

typedef struct {
    flow_stage stage;
    bool seen_from_start;
    unsigned eight_bit_sets;
    uint8_t settings_seen; /* opcodes */
    const char *fault;     /* where the flow was last left */
    mark fault_at;
    mark doubtful_read; /* early only if the run of function sets goes on */
    reliance on_reset;  /* once it is over */
} opening_state;

void lcdsim_opening_begin(opening_state *state, bool seen_from_start);
/* After each write is carried out. `reset_nibbles` is how many nibbles 3 in a row end with it. */
void lcdsim_opening_write(opening_state *state, ledger *checks, const bus_byte *byte, bool was_8bit,
                          unsigned reset_nibbles, bool text_shown);
/* Returns whether BF is valid. */
bool lcdsim_opening_status_read(opening_state *state, ledger *checks, const mark *start);
/* Nothing more of the flow will be seen, because of a gap or because nothing more comes. */
void lcdsim_opening_gap(opening_state *state, ledger *checks);
void lcdsim_opening_end(opening_state *state, ledger *checks);

static inline bool lcdsim_opening_is_to_come(const opening_state *state) {
    return state->stage == FLOW_8BIT_SETS && state->eight_bit_sets == 0;
}

static inline reliance lcdsim_opening_reliance(const opening_state *state) {
    return state->on_reset;
}

#endif
