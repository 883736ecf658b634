/* A recording of unnamed lines, and a wiring of the pins to them. */
#ifndef WAVES_MOMENTS_H
#define WAVES_MOMENTS_H

#include "map.h"

enum { WAVES_MAX_LINES = 64, WAVES_MAX_MOMENTS = 1 << 16, WAVES_WIRED_PINS = WAVES_PIN_RW + 1 };

/* The lines from `time` on: bit N is set while line N is high. */
typedef struct {
    lcdsim_time time;
    uint64_t high;
} waves_moment;

/* In place of a line's number. In a result, an R/W that is never high and the DB3..DB0 of a 4-bit bus have
 * no line. */
enum { WAVES_NO_LINE = -1, WAVES_LINE_LOW = -2, WAVES_LINE_HIGH = -3 };

/* The line of each pin: DB0..DB7, WAVES_PIN_E, WAVES_PIN_RS and WAVES_PIN_RW. */
typedef struct {
    int lines[WAVES_WIRED_PINS];
    float sense; /* in a result; see sense.h */
} waves_wiring;

typedef struct {
    const waves_moment *moments; /* in time order; of several with one time the last counts */
    size_t count;                /* at most WAVES_MAX_MOMENTS, which means that more may have followed */
    unsigned line_count;
    const waves_wiring *given; /* optional: the pins that are known, and WAVES_NO_LINE for the others */
    unsigned start_mode;       /* 4 or 8 if the module is already initialised, else 0 */
} waves_recording;

#endif
