/* A channel of volts as levels. */
#ifndef WAVES_VOLTS_H
#define WAVES_VOLTS_H

#include <lcdsim/pins.h>
#include <lcdsim/profile.h>

typedef struct {
    const lcdsim_profile *profile;
    lcdsim_thresholds thresholds;
    bool is_supply, is_sampled;
    lcdsim_time time; /* of the last value; LCDSIM_NONE if there is none to interpolate from */
    double volts;
    lcdsim_level level;
} volts_channel;

typedef struct {
    lcdsim_time time;
    lcdsim_level level;
} volts_crossing;

enum { MOST_CROSSINGS = 2 };

volts_channel volts_begin(const lcdsim_profile *profile, bool is_supply, bool is_sampled);

/* NAN if the text is no number. */
double volts_parse(const char *value, size_t length);

/* Moves on to the next value. Returns the number of changes of level on the way there. */
size_t volts_advance(volts_channel *channel, lcdsim_time time, double volts,
                     volts_crossing crossings[MOST_CROSSINGS]);

#endif
