/* What a recording shows if one of its lines is taken as the strobe. */
#ifndef WAVES_PULSES_H
#define WAVES_PULSES_H

#include "moments.h"

enum { MAX_PULSES = 512 };

typedef struct {
    uint64_t levels[MAX_PULSES]; /* of all lines, as each pulse ends */
    size_t count;
    size_t waits; /* pulses that leave the module some time after the one before */
    lcdsim_time shortest;
    bool repeats_much;     /* as in polling */
    uint64_t calm_lines;   /* those that change at most a few times for each pulse */
    uint64_t steady_lines; /* those that seldom change inside a pulse, as RS and R/W must */
} pulse_train;

void gather_pulses(const waves_recording *r, int strobe, pulse_train *train);

#endif
