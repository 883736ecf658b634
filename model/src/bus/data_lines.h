/* Takes DB as E falls, and knows which of its lines matter.
 *
 * DB3..DB0 matter only in 8-bit mode, and in a function set only if no other follows it. So their faults
 * there are held back until the next write shows whether the module is staying in that mode. */
#ifndef LCDSIM_BUS_DATA_LINES_H
#define LCDSIM_BUS_DATA_LINES_H

#include "pulse.h"

typedef struct {
    uint8_t wired;   /* of DB3..DB0 */
    bool has_driven; /* the host's output enable has been high in a write */
    /* The faults held back; each counts only if its moment is set. */
    mark unknown;
    interval setup, hold;
} data_lines_state;

void lcdsim_data_lines_begin(data_lines_state *state);

/* Fills in the pulse's value from the pins before its fall. Returns the lines that may prove not to matter.
 */
uint8_t lcdsim_data_lines_take(data_lines_state *state, ledger *checks, const lcdsim_pins *pins,
                               pulse *ended);

/* Holds back a tDSW or tH of such lines, unless it passes. Returns whether it did. */
bool lcdsim_data_lines_hold_back(data_lines_state *state, const ledger *checks, lcdsim_figure figure,
                                 const mark *since, const mark *at);

/* No function set follows after all. */
void lcdsim_data_lines_settle(data_lines_state *state, ledger *checks, bool eight_bit);

#endif
