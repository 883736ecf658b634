#include "sample_grid.h"

#include <math.h>
#include <stdlib.h>

/* The periods that are still possible, in picoseconds. */
typedef struct {
    long double least, most;
    bool is_proven; /* each interval was a definite number of periods */
} periods;

lcdsim_time common_divisor(lcdsim_time a, lcdsim_time b) {
    while (b > 0) {
        lcdsim_time rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static int by_length(const void *a, const void *b) {
    lcdsim_time left = *(const lcdsim_time *)a, right = *(const lcdsim_time *)b;
    return (left > right) - (left < right);
}

/* The steps between the times, shortest first. Returns their number. */
static size_t sorted_steps(const lcdsim_time *times, size_t count, lcdsim_time *steps) {
    size_t found = 0;
    for (; found + 1 < count && found < SAMPLE_GRID_MAX_TIMES; found++)
        steps[found] = llabs(times[found + 1] - times[found]);
    qsort(steps, found, sizeof *steps, by_length);
    return found;
}

/* The roundest rate if they hardly differ, or else the lowest. */
static int64_t rate_of(periods range) {
    long double lowest = LCDSIM_S / range.most, highest = LCDSIM_S / range.least;
    for (int64_t unit = LCDSIM_S; unit >= 1 && range.least > range.most * 0.999L; unit /= 10) {
        long double round = ceill(lowest / unit) * unit;
        if (round <= highest)
            return (int64_t)round;
    }
    return lowest < 1 ? 1 : lowest > LCDSIM_S ? LCDSIM_S : (int64_t)lowest;
}

int64_t steady_rate(const lcdsim_time *times, size_t count, lcdsim_time precision) {
    enum { FEWEST = 8 };
    lcdsim_time steps[SAMPLE_GRID_MAX_TIMES];
    count = sorted_steps(times, count, steps);
    if (count < FEWEST)
        return 0;
    /* Times that were kept as single-precision floats wander a little. */
    lcdsim_time middle = steps[count / 2], slack = precision + middle / 50;
    long double sum = 0, alike = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_alike = llabs(steps[i] - middle) <= slack;
        sum += is_alike ? steps[i] : 0;
        alike += is_alike;
    }
    if (alike < 0.9L * count || sum == 0)
        return 0;
    if (sum == alike * middle)
        return rate_of((periods){middle, middle, true});
    long double error = (long double)slack * (count - alike + 1);
    return rate_of((periods){fmaxl(sum - error, 1) / alike, (sum + error) / alike, true});
}

/* Whether a period near `steps[0] / parts` fits every step. Each step that is a definite number of periods
 * narrows the range for the longer ones. */
static bool fit(const lcdsim_time *steps, size_t count, lcdsim_time precision, int64_t parts,
                periods *range) {
    *range =
        (periods){fmaxl(steps[0] - precision, 1) / parts, (long double)(steps[0] + precision) / parts, true};
    for (size_t i = 1; i < count; i++) {
        long double least = steps[i] - precision, most = steps[i] + precision;
        long double fewest = fmaxl(ceill(least / range->most), 1), many = floorl(most / range->least);
        if (fewest > many)
            return false;
        range->least = fmaxl(range->least, least / many);
        range->most = fminl(range->most, most / fewest);
        range->is_proven &= fewest == many;
    }
    return true;
}

/* The longest period that fits; or, if that is under `shortest` or takes too long to find, one above it. */
static periods longest_fit(const lcdsim_time *steps, size_t count, lcdsim_time precision,
                           lcdsim_time shortest) {
    enum { MOST_PARTS = 1 << 17 };
    periods range;
    for (int64_t parts = 1; !fit(steps, count, precision, parts, &range); parts++) {
        if (parts == MOST_PARTS || steps[0] / parts < shortest) {
            long double period = (long double)steps[0] / parts;
            return (periods){period, period, false};
        }
    }
    return range;
}

int64_t estimate_sample_rate(const lcdsim_time *times, size_t count, lcdsim_time precision) {
    enum { FEW = 8, CLEAR_RATIO = 20 };
    /* Exports open and close with rows at the ends of the view, which need not be samples. */
    lcdsim_time steps[SAMPLE_GRID_MAX_TIMES], divisor = 0;
    size_t all = count > FEW ? sorted_steps(times + 1, count - 2, steps) : sorted_steps(times, count, steps);
    count = 0;
    for (size_t i = 0; i < all; i++) {
        if (steps[i] > 0 && (count == 0 || steps[i] != steps[count - 1]))
            steps[count++] = steps[i];
        divisor = common_divisor(divisor, steps[i]);
    }
    if (count == 0)
        return 1;
    periods exact = {divisor, divisor, true}, range;
    if (divisor < 10 * precision) {
        range = longest_fit(steps, count, precision, divisor);
        return rate_of(range.least <= divisor && divisor >= 4 * precision ? exact
                       : range.most < divisor                             ? exact
                                                                          : range);
    }
    /* The times are exact, unless they were rounded to fewer digits than they show. */
    while (precision < LCDSIM_S && divisor % (precision * 10) == 0)
        precision *= 10;
    range = longest_fit(steps, count, precision, CLEAR_RATIO * precision);
    return rate_of(range.is_proven && range.least > CLEAR_RATIO * precision && range.least > divisor ? range
                                                                                                     : exact);
}
