#include "trace_input.h"

#include <stdlib.h>
#include <strings.h>

waves_trace *open_trace(const options *o, const char *path, lcdsim_error *error) {
    const char *portable = getenv("LCDSIM_PORTABLE");
    waves_options wanted = {.portable = portable && *portable && *portable != '0'};
    bool valid = option_quantity(OPT_SAMPLE_RATE, o->values[OPT_SAMPLE_RATE], LCDSIM_HERTZ, 1, LCDSIM_S,
                                 &wanted.sample_rate, error) &&
                 option_quantity(OPT_TIMESCALE, o->values[OPT_TIMESCALE], LCDSIM_PICOSECONDS, 1, LCDSIM_S,
                                 &wanted.timescale, error);
    return valid ? waves_open(path, &wanted, error) : NULL;
}

bool prepare_replay(const options *o, const waves_trace *trace, const char *map_text, waves_map *map,
                    lcdsim_config *config, lcdsim_error *error) {
    const char *power_on = o->values[OPT_POWER_ON];
    bool unknown = power_on ? strcasecmp(power_on, "unknown") == 0 : trace->is_capture;
    config->power_on = unknown ? LCDSIM_NONE : 0;
    if (!unknown && !option_quantity(OPT_POWER_ON, power_on, LCDSIM_PICOSECONDS, -LCDSIM_TIME_MAX,
                                     LCDSIM_TIME_MAX, &config->power_on, error))
        return false;
    if (!option_width(o, OPT_START_MODE, &config->start_mode, error) ||
        !waves_map_pins(trace, map_text, map, error))
        return false;
    waves_configure(trace, map, config);
    return true;
}
