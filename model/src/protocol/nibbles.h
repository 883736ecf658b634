/* Joins pulses into transfers, and notices when the nibbles of 4-bit mode are out of step. */
#ifndef LCDSIM_PROTOCOL_NIBBLES_H
#define LCDSIM_PROTOCOL_NIBBLES_H

#include "protocol/byte.h"
#include "pulse.h"

typedef struct {
    bus_byte current;
    bool half;             /* its first nibble has been taken */
    bool phase_uncertain;  /* the trace began, or resumed, at an unknown nibble */
    lcdsim_time inner_gap; /* between the nibbles of the last byte, or LCDSIM_NONE if it had one pulse */
    mark step_lost;        /* the first of the latest bytes that each had their wait inside them */

    /* Since 4-bit mode was selected, while nothing but instructions has come. */
    struct {
        bool is_fresh;
        unsigned bytes;
        mark
            extra_nibble; /* the first pulse, if it looks like the second half of the byte that selected it */
    } switched;

    /* Two nibbles that did not agree, while an opening may yet recover from it. */
    struct {
        mark at;
        lcdsim_time seen; /* when RS or R/W showed it */
        bool uncertain, is_in_opening;
        lcdsim_time execution; /* of the byte that a real module makes of them */
        unsigned reset_nibbles;
    } mismatch;
} nibble_state;

typedef enum {
    NEW_TRANSFER,
    SECOND_NIBBLE,
    REPAIRED_BYTE /* a second nibble too: the first was taken as the end of the last transfer */
} pulse_role;

void lcdsim_nibbles_begin(nibble_state *state, bool phase_uncertain);

/* The last transfer has selected 4-bit mode. */
void lcdsim_nibbles_switch(nibble_state *state);

/* If the rising pulse cannot be the second nibble that is due, drops the first and returns it. */
const bus_byte *lcdsim_nibbles_drop_odd(nibble_state *state, ledger *checks, const pulse *current);
pulse_role lcdsim_nibbles_rise(nibble_state *state, ledger *checks, const pulse *current);
/* Returns the byte that the pulse completes, if any. */
bus_byte *lcdsim_nibbles_fall(nibble_state *state, ledger *checks, const pulse *ended);
/* No opening follows after all. */
void lcdsim_nibbles_settle(nibble_state *state, ledger *checks);

static inline bool lcdsim_nibbles_between(const nibble_state *state) {
    return state->half;
}

#endif
