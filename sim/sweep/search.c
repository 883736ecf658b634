/* Finds the clock at which each row begins to fail: a scan of the range, then bisection of its first step
 * from pass to fail. All rows go forward together, so that each round is one parallel batch. */
#include "batch.h"

#include <math.h>
#include <stdlib.h>

enum { SCAN_POINTS = 9, PRECISION = 1000 };

static void narrow(sweep_limit *limit, const sweep_run *run) {
    bool passed = run->outcome.exit_status == EXIT_PASS,
         is_below = !limit->fails || run->clock_hz < limit->fails;
    if (passed && is_below)
        limit->passes = run->clock_hz;
    limit->passes_higher |= passed && !is_below;
    if (!passed && is_below) {
        limit->fails = run->clock_hz;
        limit->failure = run->outcome;
    }
}

static bool is_open(const sweep_limit *limit) {
    return limit->passes && limit->fails && limit->fails - limit->passes > limit->passes / PRECISION;
}

/* Rounded to five digits, so that it can be typed again. */
static uint32_t between(uint32_t low, uint32_t high, double share) {
    double clock = low * pow((double)high / low, share), step = fmax(1, pow(10, floor(log10(clock)) - 4));
    return (uint32_t)fmin(high, fmax(low, round(clock / step) * step));
}

static bool plan_round(sweep *s, lcdsim_error *error) {
    uint32_t low = s->settings->range[0], high = s->settings->range[1];
    bool is_scan = s->run_count == 0, planned = true;
    for (const sweep_limit *limit = s->limits; planned && limit < s->limits + s->limit_count; limit++) {
        for (int point = 0; planned && is_scan && point < SCAN_POINTS; point++)
            planned =
                sweep_add_run(s, limit->row,
                              point == 0                 ? low
                              : point == SCAN_POINTS - 1 ? high
                                                         : between(low, high, point / (SCAN_POINTS - 1.0)),
                              error);
        if (is_open(limit))
            planned = sweep_add_run(s, limit->row, between(limit->passes, limit->fails, 0.5), error);
    }
    return planned;
}

bool sweep_search(sweep *s, lcdsim_error *error) {
    s->limits = calloc(s->row_count, sizeof *s->limits);
    if (!s->limits)
        return LCDSIM_FAIL(error, "out of memory");
    for (size_t i = s->settings->shard; i < s->row_count; i += s->settings->shards)
        s->limits[s->limit_count++].row = &s->rows[i];
    for (size_t first = 0; plan_round(s, error) && sweep_run_batch(s, first, error); first = s->run_count) {
        if (first == s->run_count)
            return true;
        for (const sweep_run *run = s->runs + first; run < s->runs + s->run_count; run++)
            narrow(&s->limits[(size_t)(run->row - s->rows) / s->settings->shards], run);
    }
    return false;
}
