/* Times, frequencies and voltages: as integers, and as people write them. */
#ifndef LCDSIM_UNITS_H
#define LCDSIM_UNITS_H

#include <lcdsim/error.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Picoseconds. Captures may start below zero. */
typedef int64_t lcdsim_time;

#define LCDSIM_NS INT64_C(1000)
#define LCDSIM_US INT64_C(1000000)
#define LCDSIM_MS INT64_C(1000000000)
#define LCDSIM_S INT64_C(1000000000000)

/* Every time lies within this many picoseconds (26 days) of zero, so that sums cannot overflow. */
#define LCDSIM_TIME_MAX (INT64_C(1) << 61)
/* No figure, or no such moment. */
#define LCDSIM_NONE INT64_MIN

typedef enum { LCDSIM_PICOSECONDS, LCDSIM_HERTZ, LCDSIM_MILLIVOLTS } lcdsim_unit;

/* Reads a decimal such as "-1.5e-3" or "0,45", times 10^scale, rounded to nearest.
 * Returns the text after it, or NULL if there is no number or it exceeds LCDSIM_TIME_MAX. */
const char *lcdsim_parse_decimal(const char *text, int scale, int64_t *value);

/* Reads a number with its unit, in any letter case: "0.45 us", "50MHz", "4.5 V". The unit is required. */
bool lcdsim_parse_quantity(const char *text, lcdsim_unit unit, int64_t *value, lcdsim_error *error);

/* Returned by value, so that several fit in one printf. */
typedef struct {
    char text[40];
} lcdsim_label;

/* Exact, in the largest unit that keeps a leading digit: "450 ns", "15.00044 ms". It parses back. */
lcdsim_label lcdsim_format_quantity(int64_t value, lcdsim_unit unit);
lcdsim_label lcdsim_format_time(lcdsim_time time);

/* One period, rounded up. `hertz` is positive. */
lcdsim_time lcdsim_period(int64_t hertz);

#ifdef __cplusplus
}
#endif

#endif
