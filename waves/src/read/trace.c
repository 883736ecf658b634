/* Picks a file's format, and keeps its time. */
#include "foreign.h"
#include "reader.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef __int128 wide;

/* In order of trial. CSV has the weakest signature. */
static const trace_format *const formats[] = {&session_format, &fst_format, &vcd_format, &csv_format};

void reader_set_error(reader *r, const char *format, ...) {
    char cause[sizeof r->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (r->line)
        lcdsim_set_error(r->error, "%s:%llu: %s", r->trace.path, (unsigned long long)r->line, cause);
    else
        lcdsim_set_error(r->error, "%s: %s", r->trace.path, cause);
}

void reader_remark(reader *r, bool is_incomplete, const char *format, ...) {
    waves_trace *trace = &r->trace;
    waves_remark remark = {.is_incomplete = is_incomplete};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark.text, sizeof remark.text, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < trace->remark_count; i++)
        if (strcmp(trace->remarks[i].text, remark.text) == 0)
            return;
    if (trace->remark_count < WAVES_MAX_REMARKS)
        trace->remarks[trace->remark_count++] = remark;
    else if (is_incomplete)
        trace->remarks[WAVES_MAX_REMARKS - 1] = remark;
}

static const trace_format *recognise(const reader *r, bool as_text) {
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++)
        if (formats[i]->is_text == as_text && formats[i]->recognises(r->in.next, input_size(&r->in)))
            return formats[i];
    return NULL;
}

static bool open_reader(reader *r, const char *path) {
    if (!input_open(&r->in, path, r->error))
        return false;
    r->trace.path = r->in.path;
    const char *foreign = foreign_by_content(r->in.next, input_size(&r->in));
    if (foreign)
        return READER_FAIL(r, "this is %s", foreign);
    r->format = recognise(r, false);
    if (!r->format) {
        if (!input_as_text(&r->in, r->error) || !input_fill_all(&r->in, r->error))
            return false;
        r->line = 1;
        r->format = recognise(r, true);
    }
    if (input_size(&r->in) == 0)
        return READER_FAIL(r, r->in.is_cut ? "the file is cut off before its first byte of text"
                                           : "the file is empty");
    if (!r->format)
        return READER_FAIL(
            r, "not a trace: expected VCD, FST, a session of sigrok or DSView, or an instrument's CSV");
    r->trace.format = r->format->name;
    r->state = calloc(1, r->format->state_size);
    if (!r->state)
        return READER_FAIL(r, "out of memory");
    if (r->options.sample_rate)
        reader_set_sample_rate(r, 0);
    if (!(r->format->is_text || input_as_file(&r->in, r->error)) || !r->format->read_header(r))
        return false;
    if (r->options.timescale && !r->takes_timescale)
        reader_remark(r, false, "--timescale has no effect on this file; it is for a VCD that states none");
    return true;
}

waves_trace *waves_open(const char *path, const waves_options *options, lcdsim_error *error) {
    reader *r = malloc(sizeof *r);
    if (!r) {
        lcdsim_set_error(error, "%s: out of memory", path);
        return NULL;
    }
    *r = (reader){.trace = {.start = LCDSIM_NONE, .end = LCDSIM_NONE},
                  .options = *options,
                  .error = error,
                  .scope = WAVES_NO_SCOPE};
    if (open_reader(r, path))
        return &r->trace;
    const char *foreign =
        r->in.decoded && !(r->format && r->format->is_text) ? foreign_by_extension(path) : NULL;
    if (foreign)
        lcdsim_set_error(error, "%s: by its name this is %s", path, foreign);
    waves_close(&r->trace);
    return NULL;
}

static void ignore_gap(void *context, lcdsim_time time) {
    (void)context, (void)time;
}

static reader *begin_pass(waves_trace *trace, const bool *wanted, const waves_sink *sink,
                          lcdsim_error *error) {
    reader *r = (reader *)trace;
    r->wanted = wanted;
    r->sink = *sink;
    if (!sink->gap)
        r->sink.gap = ignore_gap;
    r->error = error;
    trace->start = trace->end = LCDSIM_NONE;
    return r;
}

static bool read_pass(reader *r) {
    waves_trace *trace = &r->trace;
    if (r->why_rate_is_needed && !r->only_counts)
        return LCDSIM_FAIL(r->error, "%s: %s; give --sample-rate, the frequency of the sampling clock",
                           trace->path, r->why_rate_is_needed);
    if (!(r->analyser.is_found ? analyser_read_changes : r->format->read_changes)(r))
        return false;
    if (r->in.is_cut)
        reader_cut(r);
    if (trace->start == LCDSIM_NONE)
        trace->start = trace->end = 0;
    return true;
}

bool reader_look_ahead(reader *r, bool (*read)(reader *r)) {
    uint64_t line = r->line, position = input_position(&r->in);
    bool looked = read(r) && (!r->format->is_text || input_go_back(&r->in, position, r->error));
    r->line = line;
    return looked;
}

bool waves_read(waves_trace *trace, const bool *wanted, const waves_sink *sink, lcdsim_error *error) {
    reader *r = begin_pass(trace, wanted, sink, error);
    input_stop_copying(&r->in);
    return read_pass(r);
}

bool waves_preview(waves_trace *trace, const bool *wanted, const waves_sink *sink, lcdsim_error *error) {
    return reader_look_ahead(begin_pass(trace, wanted, sink, error), read_pass);
}

static void count_change(void *counts, lcdsim_time time, uint32_t net, waves_kind kind, const char *value,
                         size_t length) {
    (void)time, (void)kind, (void)value, (void)length;
    ((uint64_t *)counts)[net]++;
}

uint64_t *waves_count_changes(waves_trace *trace, lcdsim_error *error) {
    ((reader *)trace)->only_counts = true;
    uint64_t *counts = calloc(trace->net_count + 1, sizeof *counts);
    bool *wanted = malloc(trace->net_count + 1);
    bool read = counts && wanted ? waves_read(trace, memset(wanted, true, trace->net_count),
                                              &(waves_sink){counts, count_change, NULL}, error)
                                 : LCDSIM_FAIL(error, "%s: out of memory", trace->path);
    free(wanted);
    if (read)
        return counts;
    free(counts);
    return NULL;
}

void waves_close(waves_trace *trace) {
    reader *r = (reader *)trace;
    if (!r)
        return;
    if (r->state && r->format->release)
        r->format->release(r);
    input_close(&r->in);
    free(r->state);
    free(r->scope_slots);
    free(trace->signals);
    free(trace->scopes);
    free(trace->names);
    free(r);
}

void reader_set_sample_rate(reader *r, int64_t stated) {
    r->trace.is_capture = true;
    r->trace.sample_rate = r->options.sample_rate ? r->options.sample_rate : stated;
    r->trace.sample_period = r->trace.sample_rate ? lcdsim_period(r->trace.sample_rate) : 0;
    /* Rates that come from rounded periods differ a little. */
    if (stated && llabs(stated - r->trace.sample_rate) > stated / 1000)
        reader_remark(r, false, "--sample-rate overrides the file's own rate of %s",
                      lcdsim_format_quantity(stated, LCDSIM_HERTZ).text);
}

void reader_count_samples(reader *r, const char *why) {
    enum { ANY_RATE = 1000000000 };
    reader_set_sample_rate(r, r->options.sample_rate ? 0 : ANY_RATE);
    r->why_rate_is_needed = r->options.sample_rate ? NULL : why;
}

int64_t parse_sample_rate(const char *text) {
    int64_t rate;
    lcdsim_error ignored;
    char hertz[64];
    const char *samples = strcasestr(text, "Sa/s") ? strcasestr(text, "Sa/s") : strcasestr(text, "S/s");
    if (samples && snprintf(hertz, sizeof hertz, "%.*sHz", (int)(samples - text), text) < (int)sizeof hertz)
        text = hertz;
    const char *rest = lcdsim_parse_decimal(text, 0, &rate);
    bool parsed = rest && (!*rest || lcdsim_parse_quantity(text, LCDSIM_HERTZ, &rate, &ignored));
    return parsed && rate > 0 && rate <= LCDSIM_S ? rate : 0;
}

int64_t parse_sample_period(const char *text) {
    int64_t femtoseconds, picoseconds;
    lcdsim_error ignored;
    const char *rest = lcdsim_parse_decimal(text, 15, &femtoseconds);
    if (!rest || *rest)
        femtoseconds = lcdsim_parse_quantity(text, LCDSIM_PICOSECONDS, &picoseconds, &ignored) &&
                               picoseconds > 0 && picoseconds <= LCDSIM_S
                           ? picoseconds * 1000
                           : 0;
    return femtoseconds >= 1000 ? (LCDSIM_S * 1000 + femtoseconds / 2) / femtoseconds : 0;
}

static bool divide_in_range(wide dividend, int64_t divisor, lcdsim_time *time) {
    wide quotient = (dividend + (dividend < 0 ? -divisor : divisor) / 2) / divisor;
    *time = (lcdsim_time)quotient;
    return quotient >= -LCDSIM_TIME_MAX && quotient <= LCDSIM_TIME_MAX;
}

bool scale_time(int64_t ticks, int64_t femtoseconds, lcdsim_time *time) {
    return divide_in_range((wide)ticks * femtoseconds, 1000, time);
}

bool reader_time_of_sample(reader *r, int64_t sample, lcdsim_time *time) {
    return divide_in_range((wide)sample * LCDSIM_S, r->trace.sample_rate, time) ||
           READER_FAIL(r, "time overflows: the limit is 26 days");
}

bool reader_advance(reader *r, lcdsim_time time) {
    if (time < r->trace.end)
        return READER_FAIL(r, "time runs backwards, from %s to %s", lcdsim_format_time(r->trace.end).text,
                           lcdsim_format_time(time).text);
    if (r->trace.start == LCDSIM_NONE)
        r->trace.start = time;
    r->trace.end = time;
    return true;
}

bool reader_cut(reader *r) {
    r->trace.is_cut = true;
    r->trace.cut_line = r->line;
    return true;
}
