#include "delivery.h"

#include "colour.h"
#include "escape.h"
#include "page.h"
#include "source_text.h"

#include <string.h>
#include <strings.h>

static void write_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    delivery *d = context;
    waves_write_pins(&d->pin_columns, d->trace, time, pins);
}

static void write_word(delivery *d, lcdsim_time time, size_t column, uint32_t word, bool is_known) {
    char digits[33] = "";
    for (unsigned bit = 0; bit < 32; bit++)
        digits[31 - bit] = "01xx"[(word >> bit & 1) + 2 * !is_known];
    d->trace->change(d->trace, time, d->pin_columns.count + column, digits);
}

static void write_pins_and_idle_bus(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    delivery *d = context;
    bool is_first = !d->pin_columns.last[0][0];
    write_pins(d, time, pins);
    for (size_t column = COLUMN_STORE; is_first && column <= COLUMN_LOAD; column++)
        d->trace->change(d->trace, time, d->pin_columns.count + column, "0");
}

/* A load's word is known only as it ends. */
static void write_access(void *context, const bus_event *access) {
    delivery *d = context;
    bool begins = access->end == LCDSIM_NONE;
    lcdsim_time time = begins ? access->begin : access->end;
    d->trace->change(d->trace, time, d->pin_columns.count + (access->is_store ? COLUMN_STORE : COLUMN_LOAD),
                     begins ? "1" : "0");
    if (begins)
        write_word(d, time, COLUMN_ADDRESS, access->address, true);
    if (begins || !access->is_store)
        write_word(d, time, COLUMN_WORD, access->data, access->is_store || !begins);
}

static bool attach_trace(delivery *d, judgement *j, const output *out, lcdsim_error *error) {
    const char *suffix = strrchr(out->path, '.');
    waves_pin_columns *pins = &d->pin_columns;
    *pins = waves_pin_columns_for(&j->config);
    static const waves_column bus[BUS_COLUMNS] = {
        {"cpu_store", 1}, {"cpu_load", 1}, {"cpu_address", 32}, {"cpu_word", 32}};
    memcpy(mempcpy(d->columns, pins->columns, pins->count * sizeof *d->columns), bus, sizeof bus);
    size_t count = pins->count + (j->source->hardware ? BUS_COLUMNS : 0);
    if (suffix && strcasecmp(suffix, ".fst") == 0)
        d->trace = waves_fst_writer(out->file, d->columns, count, error);
    else
        d->trace = waves_vcd_writer(out->file, d->columns, count, 0, error);
    lcdsim_judgement_observe(j,
                             (observer){.context = d,
                                        .on_pins = j->source->hardware ? write_pins_and_idle_bus : write_pins,
                                        .on_bus = write_access});
    return d->trace;
}

bool delivery_attach(delivery *d, judgement *j, outputs *out, lcdsim_error *error) {
    const output *items = out->items;
    *d = (delivery){.judgement = j, .outputs = out};
    if (out->settings->log)
        transfer_log_attach(&d->log, j, outputs_console(out));
    return (!items[OUT_TRACE].file || attach_trace(d, j, &items[OUT_TRACE], error)) &&
           (!items[OUT_HTML].file || (d->timeline = timeline_attach(j, error))) &&
           (!items[OUT_ANNOTATE].file ||
            (d->annotated = annotated_attach(j, items[OUT_ANNOTATE].file, error)));
}

static bool close_trace(delivery *d, lcdsim_error *error) {
    waves_writer *trace = d->trace;
    d->trace = NULL;
    return !trace || trace->close(trace, d->judgement->end, error);
}

static bool write_files(delivery *d, lcdsim_error *error) {
    static bool (*const writers[OUT_COUNT])(const judgement *, FILE *, lcdsim_error *) = {
        [OUT_JUNIT] = write_junit, [OUT_PNG] = write_png, [OUT_SDC] = write_sdc};
    const output *items = d->outputs->items;
    json_t *report = items[OUT_JSON].file ? json_of_report(d->judgement) : NULL;
    json_object_update(report, d->more_json);
    if (items[OUT_JSON].file && !write_json_value(report, items[OUT_JSON].file, error))
        return false;
    for (output_id id = 0; id < OUT_COUNT; id++)
        if (writers[id] && items[id].file && !writers[id](d->judgement, items[id].file, error))
            return false;
    if (d->timeline &&
        !write_page("report.html", with_source_text(json_of_timeline(d->timeline), d->outputs->settings),
                    (timeline *const[]){d->timeline, NULL}, items[OUT_HTML].file, error))
        return false;
    if (d->annotated &&
        !annotated_finish(d->annotated, items[OUT_SAVE_FILE].file, basename(items[OUT_ANNOTATE].path), error))
        return false;
    return close_trace(d, error) && outputs_commit(d->outputs, error);
}

bool delivery_write(delivery *d, lcdsim_error *error) {
    const judgement *j = d->judgement;
    transfer_log_flush(&d->log);
    if (!write_files(d, error))
        return false;
    if (!d->outputs->uses_stdout)
        lcdsim_write_text(
            j,
            (text_style){wants_colour(stdout), d->outputs->settings->brief, d->outputs->settings->all_rules},
            stdout);
    /* Where the report itself is not seen, its errors must be. */
    fflush(stdout);
    bool is_unseen =
        d->outputs->uses_stdout || (lcdsim_exit_status(j) == EXIT_NO_JUDGEMENT && !isatty(STDOUT_FILENO));
    for (const judge_note *note = j->notes; is_unseen && note < j->notes + j->note_count; note++)
        if (note->weight >= NOTE_NO_JUDGEMENT)
            lcdsim_print_line(stderr, "lcdsim: %s: %s", j->source->subject, note->text);
    return true;
}

void delivery_close(delivery *d) {
    lcdsim_error ignored;
    close_trace(d, &ignored);
    annotated_free(d->annotated);
    timeline_free(d->timeline);
    json_decref(d->more_json);
}
