/* Finds the pins among unnamed lines by what they do: which line strobes, and which order of the others
 * gives the datasheets' opening and sensible text. */
#ifndef WAVES_INFER_H
#define WAVES_INFER_H

#include "moments.h"

typedef enum {
    WAVES_NOTHING_FITS,
    WAVES_ONE_FITS,
    WAVES_SEVERAL_FIT,
    WAVES_NO_MEMORY_TO_INFER,
    WAVES_TOO_MANY_TO_TRY /* it gives up after some seconds' work */
} waves_inference;

/* Sets `found[0]` to the likeliest wiring if any fits, and `found[1]` to its nearest rival if several do. */
waves_inference waves_infer(const waves_recording *recording, waves_wiring found[2]);

#endif
