/* What the module drives in a read, and whether the host takes it in time and keeps off the bus. */
#ifndef LCDSIM_BUS_READS_H
#define LCDSIM_BUS_READS_H

#include "pulse.h"

typedef struct {
    bool active; /* the last pulse is a read */
    uint8_t answer;
    bool contended, sampled, driven_again;
    mark sample;       /* the last one while E was high */
    mark early_sample; /* one that came before its read began */
} read_state;

void lcdsim_read_begin(read_state *state);
void lcdsim_read_rise(read_state *state, ledger *checks, const pulse *current);
/* The levels to put on the lines in use. */
void lcdsim_read_answer(read_state *state, uint8_t answer);
/* Fills in whether an answer was due. `fought` is the lines in use that were x. */
void lcdsim_read_fall(read_state *state, ledger *checks, pulse *ended, uint8_t fought);
void lcdsim_read_step(read_state *state, ledger *checks, e_phase phase, const pulse *last,
                      const lcdsim_pins *before, const lcdsim_pins *pins);

/* As lcdsim_drive(). `pins` are not judged yet, and `lines` are those that a new pulse would use. */
lcdsim_bus lcdsim_read_drive(const read_state *state, const ledger *checks, e_phase phase, const pulse *last,
                             const lcdsim_pins *pins, uint8_t lines, lcdsim_time *next_change);

#endif
