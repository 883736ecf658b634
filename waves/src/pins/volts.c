#include "volts.h"

#include <math.h>
#include <string.h>

/* A supply rises over many samples, and the scope's noise would otherwise switch it on and off on the way. */
#define SUPPLY_NOISE_VOLTS 0.15

volts_channel volts_begin(const lcdsim_profile *profile, bool is_supply, bool is_sampled) {
    return (volts_channel){
        profile, lcdsim_logic_thresholds(profile), is_supply, is_sampled, LCDSIM_NONE, NAN, LCDSIM_UNKNOWN};
}

double volts_parse(const char *value, size_t length) {
    char text[64];
    int64_t microvolts;
    if (length >= sizeof text)
        return NAN;
    memcpy(text, value, length);
    text[length] = '\0';
    return lcdsim_parse_decimal(text, 6, &microvolts) ? (double)microvolts / 1e6 : NAN;
}

static lcdsim_level level_at(const volts_channel *channel, double volts) {
    if (isnan(volts))
        return LCDSIM_UNKNOWN;
    if (channel->is_supply)
        return lcdsim_supply_level(
            channel->profile,
            volts + (channel->is_sampled && channel->level == LCDSIM_HIGH ? SUPPLY_NOISE_VOLTS : 0));
    return volts <= channel->thresholds.low    ? LCDSIM_LOW
           : volts >= channel->thresholds.high ? LCDSIM_HIGH
                                               : LCDSIM_UNKNOWN;
}

/* Where the straight line from the last value to the next first has another level, after `from`. */
static volts_crossing next_crossing(const volts_channel *channel, lcdsim_time from, lcdsim_time time,
                                    double volts) {
    volts_crossing crossing = {time, level_at(channel, volts)};
    double slope = (volts - channel->volts) / (double)(time - channel->time);
    while (crossing.time - from > 1) {
        lcdsim_time middle = from + (crossing.time - from) / 2;
        lcdsim_level level = level_at(channel, channel->volts + slope * (double)(middle - channel->time));
        if (level == channel->level)
            from = middle;
        else
            crossing = (volts_crossing){middle, level};
    }
    return crossing;
}

size_t volts_advance(volts_channel *channel, lcdsim_time time, double volts,
                     volts_crossing crossings[MOST_CROSSINGS]) {
    bool interpolates = channel->is_sampled && channel->time != LCDSIM_NONE && channel->time < time &&
                        !isnan(volts) && !isnan(channel->volts);
    size_t count = 0;
    for (; count < MOST_CROSSINGS && level_at(channel, volts) != channel->level; count++) {
        crossings[count] =
            interpolates ? next_crossing(channel, count ? crossings[0].time : channel->time, time, volts)
                         : (volts_crossing){time, level_at(channel, volts)};
        channel->level = crossings[count].level;
    }
    channel->time = time;
    channel->volts = volts;
    return count;
}
