/* Status reads that lead nowhere: nobody answers them, or they never end. */
#ifndef LCDSIM_PROTOCOL_POLLS_H
#define LCDSIM_PROTOCOL_POLLS_H

#include "protocol/byte.h"

/* Zero is its first state. It outlasts power cycles. */
typedef struct {
    bool has_polled, has_text;
    bool polling; /* the last transfer is a status read */
    mark since;
    lcdsim_time until;
} poll_state;

void lcdsim_polls_transfer(poll_state *state, ledger *checks, const bus_byte *byte);
void lcdsim_polls_gap(poll_state *state);
void lcdsim_polls_finish(const poll_state *state, ledger *checks);

#endif
