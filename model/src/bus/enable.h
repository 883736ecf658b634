/* E by itself: its levels, edges, widths and period. */
#ifndef LCDSIM_BUS_ENABLE_H
#define LCDSIM_BUS_ENABLE_H

#include "pulse.h"

typedef struct {
    e_phase phase;
    mark edge;        /* where E left its level */
    bool is_released; /* it has floated ever since */
} enable_state;

typedef enum { NO_EDGE, E_ROSE, E_FELL } e_event;

void lcdsim_enable_begin(enable_state *state, ledger *checks, lcdsim_level e);

/* A timestamp has two halves: E leaves its level, and E arrives at one. Both fill in the pulse's moments.
 * The first returns whether E begins to fall. */
bool lcdsim_enable_leave(enable_state *state, const ledger *checks, lcdsim_level e, pulse *current);
e_event lcdsim_enable_arrive(enable_state *state, ledger *checks, lcdsim_level e, pulse *current);

void lcdsim_enable_finish(const enable_state *state, ledger *checks);

static inline e_phase lcdsim_enable_phase(const enable_state *state) {
    return state->phase;
}

#endif
