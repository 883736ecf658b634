/* Estimating a logic analyser's sample period from the times in its export. */
#ifndef WAVES_SAMPLE_GRID_H
#define WAVES_SAMPLE_GRID_H

#include <lcdsim/units.h>

/* The greatest; `a` and `b` are not negative. */
lcdsim_time common_divisor(lcdsim_time a, lcdsim_time b);

/* The lowest rate on whose grid all `times` lie, given that they were rounded to `precision`.
 * Too few times give too low a rate, which leaves checks unresolved but never decides one wrongly. */
int64_t estimate_sample_rate(const lcdsim_time *times, size_t count, lcdsim_time precision);

#endif
