/* The one wait that is due at any moment, and what the busy flag proves about it. */
#ifndef LCDSIM_PROTOCOL_WAITS_H
#define LCDSIM_PROTOCOL_WAITS_H

#include "protocol/byte.h"

typedef struct {
    bool open;
    interval due;           /* `at` is set by the access that closes it */
    lcdsim_time execution;  /* of what is waited for; the longest, if that is not known */
    lcdsim_time busy_until; /* by the datasheet, or LCDSIM_NONE */
    mark busy_late;         /* BF = 1 after that */
    bool has_seen_busy;     /* anywhere in the trace */
} wait_state;

/* `power_on` is LCDSIM_NONE if it is unknown, and then no wait is due. */
void lcdsim_waits_begin(wait_state *state, const ledger *checks, lcdsim_time power_on);
/* Fills in the transfer's busy_until. `opening_sets` counts it if it is one of the opening's function sets.
 */
void lcdsim_wait_after(wait_state *state, const ledger *checks, bus_byte *byte, unsigned opening_sets);
/* A read that is not `valid` shows only that a module is there. */
void lcdsim_wait_shown_busy(wait_state *state, const mark *read, bool valid);
void lcdsim_wait_shown_ready(wait_state *state, const ledger *checks, const mark *read,
                             address_match address);
void lcdsim_wait_shown_unclearly(wait_state *state, const ledger *checks);

/* An E rise that is no status read ends the wait, which lcdsim_wait_close() then judges. */
void lcdsim_wait_access(wait_state *state, ledger *checks, const mark *rise);
/* That access has proved to be the opening's second function set. */
void lcdsim_wait_becomes_first(wait_state *state, const ledger *checks, const mark *first_set_end);
void lcdsim_wait_close(wait_state *state, ledger *checks);

static inline bool lcdsim_wait_is_busy(const wait_state *state, lcdsim_time time) {
    return time < state->busy_until;
}

#endif
