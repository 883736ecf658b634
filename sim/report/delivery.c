#include "judging.h"

#include "colour.h"
#include "escape.h"
#include "page.h"

#include <strings.h>

lcdsim_checker_options checker_options_from(const options *o) {
    char *const *values = o->values;
    return (lcdsim_checker_options){.profile = values[OPT_PROFILE],
                                    .geometry = values[OPT_GEOMETRY],
                                    .corner = values[OPT_CORNER],
                                    .fosc = values[OPT_FOSC],
                                    .waive = values[OPT_WAIVE],
                                    .waivers = values[OPT_WAIVERS],
                                    .expect_screen = values[OPT_EXPECT_SCREEN],
                                    .strict = values[OPT_STRICT] != NULL};
}

bool judging_open(judging *j, const options *o, lcdsim_error *error) {
    lcdsim_checker_options wanted = checker_options_from(o);
    *j = (judging){.options = o, .report = lcdsim_report_configure(&wanted, error)};
    return j->report && outputs_open(&j->outputs, o, error);
}

static void write_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    judging *j = context;
    waves_write_pins(&j->pin_columns, j->trace, time, pins);
}

static bool attach_trace(judging *j, const output *out, lcdsim_error *error) {
    const char *suffix = strrchr(out->path, '.');
    waves_pin_columns *pins = &j->pin_columns;
    *pins = waves_pin_columns_for(&j->report->config);
    if (suffix && strcasecmp(suffix, ".fst") == 0)
        j->trace = waves_fst_writer(out->file, pins->columns, pins->count, error);
    else
        j->trace = waves_vcd_writer(out->file, pins->columns, pins->count, 0, error);
    lcdsim_report_observe(j->report, (report_observer){.context = j, .on_pins = write_pins});
    return j->trace;
}

bool judging_start(judging *j, lcdsim_error *error) {
    const output *items = j->outputs.items;
    if (j->options->values[OPT_LOG])
        transfer_log_attach(&j->log, j->report, outputs_console(&j->outputs));
    return (!items[OPT_TRACE].file || attach_trace(j, &items[OPT_TRACE], error)) &&
           (!items[OPT_HTML].file || (j->timeline = timeline_attach(j->report, error))) &&
           (!items[OPT_ANNOTATE].file ||
            (j->annotated = annotated_attach(j->report, items[OPT_ANNOTATE].file, error))) &&
           lcdsim_report_start(j->report, error);
}

static bool close_trace(judging *j, lcdsim_error *error) {
    waves_writer *trace = j->trace;
    j->trace = NULL;
    return !trace || trace->close(trace, j->report->end, error);
}

static bool write_files(judging *j, lcdsim_error *error) {
    static bool (*const writers[OPT_COUNT])(const report *, FILE *, lcdsim_error *) = {
        [OPT_JSON] = write_json, [OPT_JUNIT] = write_junit, [OPT_PNG] = write_png};
    const output *items = j->outputs.items;
    for (option_id id = 0; id < OPT_COUNT; id++)
        if (writers[id] && items[id].file && !writers[id](j->report, items[id].file, error))
            return false;
    if (j->timeline &&
        !write_page("report.html", json_of_report(j->report), j->timeline, items[OPT_HTML].file, error))
        return false;
    if (j->annotated &&
        !annotated_finish(j->annotated, items[OUT_SAVE_FILE].file, basename(items[OPT_ANNOTATE].path), error))
        return false;
    return close_trace(j, error) && outputs_commit(&j->outputs, error);
}

int judging_deliver(judging *j, lcdsim_error *error) {
    const report *r = j->report;
    transfer_log_flush(&j->log);
    if (!write_files(j, error))
        return EXIT_NO_JUDGEMENT;
    if (!j->outputs.uses_stdout)
        lcdsim_write_text(r, (text_style){wants_colour(stdout), j->options->values[OPT_BRIEF] != NULL},
                          stdout);
    /* Where the report itself is not seen, its errors must be. */
    fflush(stdout);
    int status = lcdsim_exit_status(r);
    for (const report_note *note = r->notes; note < r->notes + r->note_count; note++)
        if (note->weight >= NOTE_NO_JUDGEMENT &&
            (j->outputs.uses_stdout || (status == EXIT_NO_JUDGEMENT && !isatty(STDOUT_FILENO))))
            lcdsim_print_line(stderr, "lcdsim: %s: %s", r->subject, note->text);
    error->message[0] = '\0';
    return status;
}

void judging_close(judging *j) {
    lcdsim_error ignored;
    close_trace(j, &ignored);
    annotated_free(j->annotated);
    timeline_free(j->timeline);
    outputs_close(&j->outputs);
    lcdsim_report_free(j->report);
}
