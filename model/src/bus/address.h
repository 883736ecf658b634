/* RS and R/W around a pulse: their levels, set-up and hold. */
#ifndef LCDSIM_BUS_ADDRESS_H
#define LCDSIM_BUS_ADDRESS_H

#include "bus/setup_hold.h"

typedef struct {
    last_change changed;
    bool moved; /* while E was high */
    mark moved_in_fall;
    mark held_since; /* set while a hold is being measured */
} address_state;

void lcdsim_address_begin(address_state *state, const ledger *checks);
void lcdsim_address_change(address_state *state, ledger *checks, e_phase phase);
/* Fills in the pulse's access. */
void lcdsim_address_rise(address_state *state, ledger *checks, const lcdsim_pins *pins, pulse *current);
void lcdsim_address_leave(address_state *state);
void lcdsim_address_fall(address_state *state, ledger *checks, pulse *ended);

#endif
