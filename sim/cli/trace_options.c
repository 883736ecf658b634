/* How traces are read and compared. */
#include "options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool read_power_on(settings *s, const char *text, lcdsim_error *error) {
    s->trace.has_power_on = true;
    s->trace.power_on = LCDSIM_NONE;
    return strcasecmp(text, "unknown") == 0 || read_quantity(text, LCDSIM_PICOSECONDS, -LCDSIM_TIME_MAX,
                                                             LCDSIM_TIME_MAX, &s->trace.power_on, error);
}

static bool read_sample_rate(settings *s, const char *text, lcdsim_error *error) {
    return read_quantity(text, LCDSIM_HERTZ, 1, LCDSIM_S, &s->trace.reading.sample_rate, error);
}

static bool read_timescale(settings *s, const char *text, lcdsim_error *error) {
    return read_quantity(text, LCDSIM_PICOSECONDS, 1, LCDSIM_S, &s->trace.reading.timescale, error);
}

static bool read_start_mode(settings *s, const char *text, lcdsim_error *error) {
    return read_width(text, &s->trace.start_mode, error);
}

static bool read_tolerance(settings *s, const char *text, lcdsim_error *error) {
    if (!strchr(text, '%'))
        return read_quantity(text, LCDSIM_PICOSECONDS, 0, LCDSIM_TIME_MAX, &s->tolerance.absolute, error);
    const char *rest = lcdsim_parse_decimal(text, 3, &s->tolerance.millipercent);
    return (rest && strcmp(rest + (*rest == ' '), "%") == 0 && s->tolerance.millipercent >= 0) ||
           LCDSIM_FAIL(error, "'%s' is not a percentage", text);
}

static void begin(settings *s) {
    const char *portable = getenv("LCDSIM_PORTABLE");
    s->trace.reading.vectors = portable && *portable && *portable != '0' ? WAVES_NO_VECTORS : WAVES_AVX512;
}

static const option options[] = {
    {"map", "PIN=SIGNAL,...", READING | RTL | SIMULATING,
     "name e, rs, rw, db, db0..db7, oe...; auto finds them by their traffic", FIELD(trace.map),
     .repeats = JOINS},
    {"map-new", "PIN=SIGNAL,...", DIFF, "the map of NEW, where it differs from --map", FIELD(new_map),
     .repeats = JOINS},
    {"power-on", "TIME|unknown", READING | RTL | SIMULATING,
     "-300ms is before time 0; default: 0, but unknown in a capture", .read = read_power_on},
    {"sample-rate", "RATE", READING | SIGNALS, "the trace is a capture at this rate",
     .read = read_sample_rate},
    {"timescale", "TIME", READING | SIGNALS, "for a VCD that states none", .read = read_timescale},
    {"start-mode", "4|8", READING | RTL, "the trace begins after initialisation, in this mode",
     .read = read_start_mode},
    {"tolerance", "TIME|N%", DIFF, "ignore changes of a worst value up to this", .read = read_tolerance},
    {0}};

const option_group trace_options = {options, begin, NULL, NULL};
