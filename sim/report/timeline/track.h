/* The changes of one value: for each, the time since the last, and the value. Once the page is full, only
 * those near a moment that it must show are kept, with gaps between them. */
#ifndef LCDSIM_TRACK_H
#define LCDSIM_TRACK_H

#include "numbers.h"

#include <lcdsim/units.h>

enum { TRACK_GAP = -(1 << 30), TRACK_NEAR = 64 };

typedef struct {
    lcdsim_time time;
    int32_t value;
} track_change;

/* Start it zeroed. */
typedef struct {
    numbers written;
    uint64_t count; /* of the changes written */
    lcdsim_time last_written;
    int32_t value; /* the latest, written or not */
    track_change recent[TRACK_NEAR];
    size_t unwritten, still_to_write;
} track;

void track_add(track *t, track_change change, bool is_full);
/* Keeps the changes just before and after now, though the page is full. */
void track_keep_near(track *t);

#endif
