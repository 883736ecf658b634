/* Reads the pulses of a strobe through a wiring that may be unfinished, and says how much sense they make. */
#ifndef WAVES_DECODE_H
#define WAVES_DECODE_H

#include "moments.h"
#include "sense.h"

typedef struct {
    unsigned width; /* 4 or 8 */
    unsigned known; /* DB lines that are wired, from DB7 down */
    bool has_opening;
    /* By stage, RS, the byte's known bits and the next stage. */
    float bits[SENSE_STAGES][2][256][SENSE_STAGES];
} decoder;

void decoder_prepare(decoder *d, unsigned width, unsigned known, bool has_opening);

/* Each pulse is the levels of all lines as the strobe fell. -INFINITY if an opening is due and missing. */
float decoder_sense(const decoder *d, const waves_wiring *wiring, const uint64_t *pulses, size_t count);

#endif
