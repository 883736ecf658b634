/* DB around a write: its set-up and hold. */
#ifndef LCDSIM_BUS_DATA_H
#define LCDSIM_BUS_DATA_H

#include "bus/data_lines.h"
#include "bus/setup_hold.h"

typedef struct {
    last_change high, low;
} nibble_changes;

typedef struct {
    data_lines_state lines;
    nibble_changes changed, settled; /* so far, and when E began to fall */
    lcdsim_pins taken;               /* at that moment too */
    uint8_t moved_lines;             /* since then */
    mark moved;                      /* the first of those moves */
    uint8_t held_lines, spare_lines; /* those whose hold is being measured, and those that may not matter */
    mark held_since;
} data_state;

void lcdsim_data_begin(data_state *state, const ledger *checks);
void lcdsim_data_change(data_state *state, ledger *checks, uint8_t lines, const pulse *last);
/* `before` is the pins before E left its high level. */
void lcdsim_data_leave(data_state *state, const lcdsim_pins *before);
/* Fills in the pulse's value. Returns the lines in use that were x. */
uint8_t lcdsim_data_fall(data_state *state, ledger *checks, pulse *ended);
void lcdsim_data_stop(data_state *state, ledger *checks, bool eight_bit);

#endif
