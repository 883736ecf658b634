#include "commands.h"
#include "judging.h"
#include "trace_input.h"

#include <inttypes.h>
#include <stdlib.h>

static void note_completeness(report *r, const waves_trace *trace, const waves_gaps *gaps) {
    if (trace->is_cut && trace->cut_line)
        lcdsim_report_note(r, NOTE_INCOMPLETE,
                           "%s:%" PRIu64 ": the trace is cut off at %s, and was judged only that far",
                           trace->path, trace->cut_line, lcdsim_format_moment(trace->end).text);
    else if (trace->is_cut)
        lcdsim_report_note(r, NOTE_INCOMPLETE, "the trace is cut off at %s, and was judged only that far",
                           lcdsim_format_moment(trace->end).text);
    if (gaps->count > 0)
        lcdsim_report_note(r, NOTE_INCOMPLETE,
                           "the recording has %" PRIu64
                           " gap%s, the first from %s; nothing in or across a gap was checked",
                           gaps->count, gaps->count == 1 ? "" : "s", lcdsim_format_moment(gaps->first).text);
    if (trace->timescale_is_assumed)
        lcdsim_report_note(r, NOTE_INCOMPLETE,
                           "the file states no timescale, so 1 ns was assumed; confirm it with --timescale");
    if (trace->is_capture)
        lcdsim_report_note(
            r, NOTE_REMARK, "%s at %s%s, so each interval is known to within %s",
            trace->rate_is_estimated ? "the file states no sample rate; it is estimated" : "sampled",
            lcdsim_format_quantity(trace->sample_rate, LCDSIM_HERTZ).text,
            trace->rate_is_estimated ? " from the timestamps (--sample-rate overrides this)" : "",
            lcdsim_format_time(trace->sample_period).text);
}

static void suggest_options(report *r, const options *o) {
    enum { FUNCTION_SET_BITS = 1 };
    const lcdsim_transfer *first = &r->first_write;
    bool opens_as_usual = first->access == LCDSIM_WRITE_INSTRUCTION && first->value >> 5 == FUNCTION_SET_BITS;
    if (r->has_first_write && !opens_as_usual && !r->config.start_mode)
        lcdsim_report_note(r, NOTE_REMARK,
                           "the first write is not a function set; if the trace begins after initialisation, "
                           "give --start-mode %s",
                           first->lone_nibble ? "4" : "8 (or 4)");
    if (o->values[OPT_POWER_ON] || r->config.start_mode)
        return;
    if (r->counts[LCDSIM_TPOWER][KIND_VIOLATION] && !r->config.has_vdd)
        lcdsim_report_note(r, NOTE_REMARK,
                           "power-on was taken as time 0; if the trace begins later, give --power-on TIME or "
                           "--power-on unknown");
    else if (r->config.power_on == LCDSIM_NONE && !r->results->rules[LCDSIM_TPOWER].checked)
        lcdsim_report_note(r, NOTE_REMARK,
                           "a capture does not show power-on; give --power-on TIME to check tPOWER");
}

static int check_trace(judging *j, waves_trace *trace, lcdsim_error *error) {
    report *r = j->report;
    waves_map map;
    if (!prepare_replay(j->options, trace, j->options->values[OPT_MAP], &map, &r->config, error))
        return EXIT_NO_JUDGEMENT;
    char *mapping = waves_map_text(trace, &map);
    r->mapping = mapping;
    r->subject = trace->path;
    r->sample_rate = trace->sample_rate;
    waves_gaps gaps = {.context = r, .on_gap = lcdsim_report_gap};
    int status = EXIT_NO_JUDGEMENT;
    if (judging_start(j, error) && waves_replay(trace, &map, &r->config.profile, r->model, &gaps, error)) {
        note_completeness(r, trace, &gaps);
        lcdsim_report_finish(r, trace->end);
        suggest_options(r, j->options);
        status = judging_deliver(j, error);
    }
    free(mapping);
    return status;
}

int command_check(const options *o, lcdsim_error *error) {
    judging j;
    waves_trace *trace = judging_open(&j, o, error) ? open_trace(o, o->operands[0], error) : NULL;
    int status = trace ? check_trace(&j, trace, error) : EXIT_NO_JUDGEMENT;
    waves_close(trace);
    judging_close(&j);
    return status;
}
