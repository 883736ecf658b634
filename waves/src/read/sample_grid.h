/* Estimating an instrument's sample rate from the times in its export, which are rounded to `precision`. */
#ifndef WAVES_SAMPLE_GRID_H
#define WAVES_SAMPLE_GRID_H

#include <lcdsim/units.h>

enum { SAMPLE_GRID_MAX_TIMES = 4096 };

/* The greatest; `a` and `b` are not negative. */
lcdsim_time common_divisor(lcdsim_time a, lcdsim_time b);

/* The rate of `times` if nearly all their steps are alike, or else 0. */
int64_t steady_rate(const lcdsim_time *times, size_t count, lcdsim_time precision);

/* The lowest rate on whose grid all `times` can lie. The true rate is one of those, so this is not higher.
 * Too few times give too low a rate, which leaves checks unresolved but never decides one wrongly. */
int64_t estimate_sample_rate(const lcdsim_time *times, size_t count, lcdsim_time precision);

#endif
