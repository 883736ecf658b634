#include "trace_source.h"

#include "causes.h"
#include "texts.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* What the replay reports to. */
typedef struct {
    judgement *j;
    double peaks[WAVES_PIN_DB_IN]; /* volts; NAN unless the pin is analog */
} feeding;

static void note_remarks(judgement *j, const waves_remark *remarks, size_t count) {
    for (size_t i = 0; i < count; i++)
        lcdsim_note(j, remarks[i].is_incomplete ? NOTE_INCOMPLETE : NOTE_REMARK, "%s", remarks[i].text);
}

static void note_completeness(judgement *j, const waves_trace *trace, const waves_gaps *gaps) {
    if (trace->is_cut && trace->cut_line)
        lcdsim_note(j, NOTE_INCOMPLETE,
                    "%s:%" PRIu64 ": the trace is cut off at %s, and was judged only that far", trace->path,
                    trace->cut_line, lcdsim_format_moment(trace->end).text);
    else if (trace->is_cut)
        lcdsim_note(j, NOTE_INCOMPLETE, "the trace is cut off at %s, and was judged only that far",
                    lcdsim_format_moment(trace->end).text);
    if (gaps->count > 0)
        lcdsim_note(j, NOTE_INCOMPLETE,
                    "the recording has %" PRIu64
                    " gap%s, the first from %s; nothing in or across a gap was checked",
                    gaps->count, plural(gaps->count), lcdsim_format_moment(gaps->first).text);
    if (trace->timescale_is_assumed)
        lcdsim_note(j, NOTE_INCOMPLETE,
                    "the file states no timescale, so 1 ns was assumed; confirm it with --timescale");
    if (trace->is_capture)
        lcdsim_note(j, NOTE_REMARK, "%s at %s%s, so each interval is known to within %s",
                    trace->rate_is_estimated ? "the file states no sample rate; it is estimated" : "sampled",
                    lcdsim_format_quantity(trace->sample_rate, LCDSIM_HERTZ).text,
                    trace->rate_is_estimated ? " from the timestamps (--sample-rate overrides this)" : "",
                    lcdsim_format_time(trace->sample_period).text);
}

static void note_unseen_pins(judgement *j, const waves_map *map) {
    bool lacks_rs = map->pins[WAVES_PIN_RS].kind == WAVES_ABSENT,
         lacks_db = map->pins[7].kind == WAVES_ABSENT;
    if (lacks_rs || lacks_db)
        lcdsim_note(
            j, NOTE_INCOMPLETE,
            "%s not probed, so %s set-up and hold, the opening, each instruction's own wait and the text "
            "were not checked",
            !lacks_db   ? "RS was"
            : !lacks_rs ? "DB was"
                        : "RS and DB were",
            lacks_rs && lacks_db ? "their" : "its");
}

static void note_weak_enable(const feeding *f) {
    lcdsim_thresholds limits = lcdsim_logic_thresholds(&f->j->config.profile);
    if (f->peaks[WAVES_PIN_E] < limits.high)
        lcdsim_name_cause(f->j, -LCDSIM_TIME_MAX, LCDSIM_TIME_MAX,
                          "E peaks at %.3g V, and %s needs %.3g V; check the probe's attenuation",
                          f->peaks[WAVES_PIN_E], f->j->config.profile.name, limits.high);
}

static void note_weak_supply(const feeding *f) {
    const lcdsim_profile *profile = &f->j->config.profile;
    double peak = f->peaks[WAVES_PIN_VDD];
    lcdsim_unit unit = lcdsim_figure_about(LCDSIM_FIGURE_VDD)->unit;
    if (!isnan(peak) && lcdsim_supply_level(profile, peak) != LCDSIM_HIGH)
        lcdsim_name_cause(f->j, -LCDSIM_TIME_MAX, LCDSIM_TIME_MAX,
                          "the supply never rises above %.3g V, and %s is a %s module; raise the supply, "
                          "or choose another module's --profile (`lcdsim profiles` lists them)",
                          peak, profile->name,
                          lcdsim_format_quantity(profile->figures[LCDSIM_FIGURE_VDD], unit).text);
}

static const char *flaw_of(const trace_source *t, const waves_gaps *gaps) {
    const waves_trace *trace = t->trace;
    if (trace->is_cut)
        return "is cut off";
    if (gaps->count > 0)
        return "has gaps";
    if (trace->timescale_is_assumed)
        return "states no timescale";
    if (t->pins.map.pins[WAVES_PIN_RS].kind == WAVES_ABSENT || t->pins.map.pins[7].kind == WAVES_ABSENT)
        return "does not show every pin";
    for (size_t i = 0; i < trace->remark_count; i++)
        if (trace->remarks[i].is_incomplete)
            return "was not read whole";
    return NULL;
}

static void suggest_options(judgement *j, const trace_settings *settings) {
    enum { FUNCTION_SET_BITS = 1 };
    const lcdsim_transfer *first = &j->first_write;
    bool opens_as_usual = first->access == LCDSIM_WRITE_INSTRUCTION && first->value >> 5 == FUNCTION_SET_BITS;
    if (j->cause.text)
        return;
    if (j->has_first_write && !opens_as_usual && !j->config.start_mode)
        lcdsim_note(j, NOTE_REMARK,
                    "the first write is not a function set; if the trace begins after initialisation, "
                    "give --start-mode %s",
                    first->lone_nibble ? "4" : "8 (or 4)");
    if (settings->has_power_on || j->config.start_mode)
        return;
    if (j->findings.counts[LCDSIM_TPOWER][KIND_VIOLATION] && !j->config.has_vdd)
        lcdsim_note(j, NOTE_REMARK,
                    "power-on was taken as time 0; if the trace begins later, give --power-on TIME or "
                    "--power-on unknown");
    else if (j->config.power_on == LCDSIM_NONE && !j->results->rules[LCDSIM_TPOWER].checked)
        lcdsim_note(j, NOTE_REMARK, "a capture does not show power-on; give --power-on TIME to check tPOWER");
}

static bool find_pins(trace_source *t, lcdsim_config *config, lcdsim_error *error) {
    if (!waves_find_pins(t->trace, t->settings->map, config, &t->pins, error)) {
        backpack_suggest(t->trace, error);
        return false;
    }
    waves_configure(t->trace, &t->pins.map, config);
    t->mapping = waves_map_text(t->trace, &t->pins.map);
    return true;
}

static bool find_bus(trace_source *t, lcdsim_config *config, lcdsim_error *error) {
    if (!backpack_trace_open(&t->i2c, t->trace, t->settings->map, &t->source.judging->backpack, config,
                             error))
        return false;
    t->mapping = backpack_lines_text(t->trace, t->i2c.lines);
    return true;
}

static bool open_trace(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    trace_source *t = (trace_source *)source;
    const trace_settings *settings = t->settings;
    t->trace = waves_open(t->path, &settings->reading, error);
    if (!t->trace)
        return false;
    config->power_on = settings->has_power_on ? settings->power_on : t->trace->is_capture ? LCDSIM_NONE : 0;
    config->start_mode = settings->start_mode;
    if (!(source->judging->backpack.expander ? find_bus : find_pins)(t, config, error))
        return false;
    source->subject = t->trace->path;
    source->mapping = t->mapping;
    source->sample_rate = t->trace->sample_rate;
    return true;
}

static void on_gap(void *context, lcdsim_time time) {
    lcdsim_judgement_gap(((feeding *)context)->j, time);
}

static void on_volts(void *context, lcdsim_time time, unsigned pin, double volts) {
    static const char *const names[WAVES_PIN_DB_IN] = {[WAVES_PIN_OE] = "OE", "sample", "VDD"};
    feeding *f = context;
    if (pin < WAVES_PIN_DB_IN && (isnan(f->peaks[pin]) || volts > f->peaks[pin]))
        f->peaks[pin] = volts;
    if (pin < WAVES_PIN_DB_IN && !isnan(volts))
        lcdsim_judgement_lane(f->j, &(lane_change){.name = names[pin] ? names[pin] : lcdsim_pin_name(pin),
                                                   .time = time,
                                                   .is_analog = true,
                                                   .volts = volts});
}

static bool feed_trace(pin_source *source, judgement *j, lcdsim_error *error) {
    trace_source *t = (trace_source *)source;
    feeding f = {.j = j};
    for (unsigned pin = 0; pin < WAVES_PIN_DB_IN; pin++)
        f.peaks[pin] = NAN;
    waves_gaps gaps;
    bool read = t->i2c.spec.expander
                    ? backpack_trace_replay(&t->i2c, t->trace, j, t->tap, &gaps, error)
                    : waves_replay(t->trace, &t->pins, &j->config, j->model,
                                   &(waves_watcher){&f, on_gap, on_volts, t->tap}, &gaps, error);
    if (!read)
        return false;
    t->flaw = flaw_of(t, &gaps);
    note_completeness(j, t->trace, &gaps);
    note_remarks(j, t->trace->remarks, t->trace->remark_count);
    note_remarks(j, t->pins.remarks, t->pins.remark_count);
    note_unseen_pins(j, &t->pins.map);
    note_weak_supply(&f);
    note_weak_enable(&f);
    lcdsim_judgement_finish(j, t->trace->end);
    suggest_options(j, t->settings);
    return true;
}

static char *rewired_map(const pin_source *source, const uint8_t from[LCDSIM_MODULE_PINS]) {
    /* A source that is built on this one has other names for the pins. */
    if (source->open != open_trace)
        return NULL;
    const trace_source *t = (const trace_source *)source;
    waves_map map = t->pins.map;
    for (unsigned pin = 0; pin < LCDSIM_MODULE_PINS; pin++)
        map.pins[pin] = t->pins.map.pins[from[pin]];
    for (unsigned line = 0; line < LCDSIM_PIN_E; line++)
        if (from[line] < LCDSIM_PIN_E)
            map.pins[WAVES_PIN_DB_IN + line] = t->pins.map.pins[WAVES_PIN_DB_IN + from[line]];
    return waves_map_option(t->trace, &map);
}

static void close_trace(pin_source *source) {
    trace_source *t = (trace_source *)source;
    free(t->mapping);
    waves_free_pins(&t->pins);
    waves_close(t->trace);
}

trace_source trace_source_for(const char *path, const trace_settings *settings) {
    return (trace_source){
        .source = {.open = open_trace, .feed = feed_trace, .close = close_trace, .rewired = rewired_map},
        .settings = settings,
        .path = path};
}
