#include "backpack/clock.h"

#include <lcdsim/outside_checks.h>

#include <stdlib.h>

enum { PERIODS_IN_BYTE = 8 };
/* Fast mode's minima, from NXP's UM10204. */
#define LEAST_HIGH_TIME (600 * LCDSIM_NS)
#define LONGEST_SPIKE (50 * LCDSIM_NS)
#define LEAST_SETUP_TIME (100 * LCDSIM_NS)

typedef struct {
    lcdsim_time length, end, uncertainty;
} period;

static bool surely_shorter(period clock, lcdsim_time limit) {
    return clock.length < limit && clock.length + clock.uncertainty <= limit;
}

/* A capture knows eight periods together as closely as it knows one. So where the clock is steady, as far as
 * the samples show, its mean is the better measure. */
static period period_of(const lcdsim_i2c *bus, lcdsim_time sample_period) {
    lcdsim_time mean = (bus->last_rise - bus->first_rise) / PERIODS_IN_BYTE;
    if (llabs(mean - bus->shortest_period) < sample_period)
        return (period){mean, bus->last_rise, (sample_period + PERIODS_IN_BYTE - 1) / PERIODS_IN_BYTE};
    return (period){bus->shortest_period, bus->shortest_end, sample_period};
}

void lcdsim_check_i2c_clock(lcdsim_model *model, const expander_chip *chip, const lcdsim_i2c *bus,
                            uint32_t origin) {
    period clock = period_of(bus, lcdsim_config_of(model)->sample_period);
    lcdsim_time since = clock.end - clock.length;
    lcdsim_check_minimum(model, LCDSIM_FSCL, since, clock.end, origin, chip->shortest_period,
                         clock.uncertainty, NULL);
    if (!chip->rated_period || surely_shorter(clock, chip->shortest_period))
        return;
    /* Every capture of a bus at its rated clock is in doubt. The warning is for one that is surely above it.
     */
    if (clock.length < chip->rated_period && !surely_shorter(clock, chip->rated_period))
        lcdsim_check_event(model, LCDSIM_FAST_SCL, clock.end, origin, NULL);
    else
        lcdsim_check_minimum(model, LCDSIM_FAST_SCL, since, clock.end, origin, chip->rated_period, 0, NULL);
}

static lcdsim_level pulled_up(lcdsim_level level) {
    return level == LCDSIM_FLOATING ? LCDSIM_HIGH : level;
}

static void keep_shorter(i2c_span *shortest, lcdsim_time since, lcdsim_time until) {
    since = since < until ? since : until;
    if (!shortest->is_set || until - since < shortest->until - shortest->since)
        *shortest = (i2c_span){true, since, until};
}

bool lcdsim_time_i2c_lines(i2c_timing *t, const lcdsim_i2c *bus, lcdsim_time time, lcdsim_level scl,
                           lcdsim_level sda) {
    sda = pulled_up(sda);
    bool was_high = t->is_high;
    if (sda != t->sda)
        t->sda_changed = time;
    if (scl != t->scl && t->scl != LCDSIM_UNKNOWN)
        t->scl_left = time;
    t->scl = scl;
    t->sda = sda;
    t->is_high = bus->scl;
    if (!bus->in_message || bus->clocks == 0) {
        t->high.is_set = t->setup.is_set = false;
    } else if (t->is_high && !was_high) {
        t->scl_rose = time;
        /* An x is a fault of its own. */
        if (sda != LCDSIM_UNKNOWN)
            keep_shorter(&t->setup, t->sda_changed, t->scl_left);
    } else if (was_high && !t->is_high) {
        keep_shorter(&t->high, t->scl_rose, t->scl_left);
        return bus->clocks == PERIODS_IN_BYTE + 1;
    }
    return false;
}

static void check_span(i2c_timing *t, lcdsim_model *model, i2c_span span, lcdsim_time limit, const char *what,
                       uint32_t origin) {
    lcdsim_time uncertainty = lcdsim_config_of(model)->sample_period, length = span.until - span.since;
    if (!span.is_set)
        return;
    if (length - uncertainty >= limit || length + uncertainty <= limit)
        lcdsim_check_minimum(model, LCDSIM_I2C_TIMING, span.since, span.until, origin, limit, uncertainty,
                             what);
    else
        t->is_too_coarse = true;
}

void lcdsim_check_i2c_timing(i2c_timing *t, lcdsim_model *model, const lcdsim_i2c *bus, bool is_ours,
                             uint32_t origin) {
    /* One chip counts a spike as a clock and another does not, so such an address may well be ours. */
    bool may_be_ours =
        bus->is_address &&
        t->high.until - t->high.since + lcdsim_config_of(model)->sample_period <= LONGEST_SPIKE;
    if (is_ours || may_be_ours)
        check_span(t, model, t->high, LEAST_HIGH_TIME, "SCL high for", origin);
    if (is_ours)
        check_span(t, model, t->setup, LEAST_SETUP_TIME, "SDA set up for", origin);
    t->high.is_set = t->setup.is_set = false;
}
