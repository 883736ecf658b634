#include "trace_source.h"

#include <inttypes.h>
#include <stdlib.h>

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
                    gaps->count, gaps->count == 1 ? "" : "s", lcdsim_format_moment(gaps->first).text);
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

static void suggest_options(judgement *j, const trace_settings *settings) {
    enum { FUNCTION_SET_BITS = 1 };
    const lcdsim_transfer *first = &j->first_write;
    bool opens_as_usual = first->access == LCDSIM_WRITE_INSTRUCTION && first->value >> 5 == FUNCTION_SET_BITS;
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

static bool open_trace(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    trace_source *t = (trace_source *)source;
    const trace_settings *settings = t->settings;
    t->trace = waves_open(t->path, &settings->reading, error);
    if (!t->trace || !waves_map_pins(t->trace, settings->map, &t->map, error))
        return false;
    config->power_on = settings->has_power_on ? settings->power_on : t->trace->is_capture ? LCDSIM_NONE : 0;
    config->start_mode = settings->start_mode;
    waves_configure(t->trace, &t->map, config);
    source->subject = t->trace->path;
    source->mapping = t->mapping = waves_map_text(t->trace, &t->map);
    source->sample_rate = t->trace->sample_rate;
    return true;
}

static bool feed_trace(pin_source *source, judgement *j, lcdsim_error *error) {
    trace_source *t = (trace_source *)source;
    waves_gaps gaps = {.context = j, .on_gap = lcdsim_judgement_gap};
    if (!waves_replay(t->trace, &t->map, &j->config.profile, j->model, &gaps, error))
        return false;
    t->flaw = t->trace->is_cut                 ? "is cut off"
              : gaps.count                     ? "has gaps"
              : t->trace->timescale_is_assumed ? "states no timescale"
                                               : NULL;
    note_completeness(j, t->trace, &gaps);
    lcdsim_judgement_finish(j, t->trace->end);
    suggest_options(j, t->settings);
    return true;
}

static void close_trace(pin_source *source) {
    trace_source *t = (trace_source *)source;
    free(t->mapping);
    waves_close(t->trace);
}

trace_source trace_source_for(const char *path, const trace_settings *settings) {
    return (trace_source){.source = {.open = open_trace, .feed = feed_trace, .close = close_trace},
                          .settings = settings,
                          .path = path};
}
