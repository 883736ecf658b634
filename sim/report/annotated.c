#include "annotated.h"

#include "escape.h"

#include "writer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A transfer's name and some findings are known only after their moment, so changes wait in a sorted window.
 */
enum { WINDOW = 256, MARKERS = 26 };
enum { BUSY, TRANSFER, VIOLATION, FINDING, EXTRA_COLUMNS, GAP = 100 };

typedef struct {
    lcdsim_time time;
    size_t column;
    char value[sizeof(lcdsim_description)];
} change;

struct annotated {
    waves_writer sorter; /* first, so that it leads back here */
    waves_writer *vcd;
    const judgement *judgement;
    waves_pin_columns pins;
    waves_column columns[WAVES_MAX_PIN_COLUMNS + EXTRA_COLUMNS];
    change window[WINDOW];
    size_t count;
    lcdsim_time first, written, busy_until, finding_time;
    char rules[sizeof(lcdsim_description)]; /* of the findings at finding_time */
    bool started, in_gap;
};

static void write_oldest(annotated *a, size_t count) {
    for (const change *c = a->window; c < a->window + count; c++) {
        a->written = c->time > a->written ? c->time : a->written;
        if (c->column == GAP)
            waves_vcd_gap(a->vcd, a->written);
        else
            a->vcd->change(a->vcd, a->written, c->column, c->value);
    }
    a->count -= count;
    memmove(a->window, a->window + count, a->count * sizeof *a->window);
}

static void sort_in(waves_writer *sorter, lcdsim_time time, size_t column, const char *value) {
    annotated *a = (annotated *)sorter;
    if (a->count == WINDOW)
        write_oldest(a, WINDOW / 2);
    change *place = a->window + a->count++;
    for (; place > a->window && place[-1].time > time; place--)
        place[0] = place[-1];
    *place = (change){.time = time, .column = column};
    snprintf(place->value, sizeof place->value, "%s", value);
}

static void annotate(annotated *a, lcdsim_time time, size_t extra, const char *value) {
    sort_in(&a->sorter, time, a->pins.count + extra, value);
}

/* Lowers the flags whose time has come by `now`. */
static void pass_time(annotated *a, lcdsim_time now) {
    if (a->busy_until != LCDSIM_NONE && a->busy_until <= now) {
        annotate(a, a->busy_until, BUSY, "0");
        a->busy_until = LCDSIM_NONE;
    }
    if (a->finding_time != LCDSIM_NONE && a->finding_time < now) {
        annotate(a, now, VIOLATION, "0");
        annotate(a, now, FINDING, "-");
        a->finding_time = LCDSIM_NONE;
    }
}

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    annotated *a = context;
    for (size_t extra = 0; !a->started && extra < EXTRA_COLUMNS; extra++)
        annotate(a, time, extra, a->columns[a->pins.count + extra].width ? "0" : "-");
    a->first = time < a->first ? time : a->first;
    a->started = true;
    a->in_gap = false;
    pass_time(a, time);
    waves_write_pins(&a->pins, &a->sorter, time, pins);
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    annotated *a = context;
    annotate(a, transfer->start, TRANSFER, lcdsim_transfer_meaning(transfer).text);
    if (transfer->busy_until > transfer->end) {
        annotate(a, transfer->end, BUSY, "1");
        a->busy_until = transfer->busy_until;
    }
}

static void on_finding(void *context, const kept_finding *kept) {
    annotated *a = context;
    size_t length = a->finding_time == kept->finding.time ? strlen(a->rules) : 0;
    snprintf(a->rules + length, sizeof a->rules - length, "%s%s%s", length ? " " : "",
             lcdsim_rule_about(kept->finding.rule)->name, kept->finding.unresolved ? "?" : "");
    a->finding_time = kept->finding.time;
    annotate(a, kept->finding.time, FINDING, a->rules);
    if (kept->kind == KIND_VIOLATION)
        annotate(a, kept->finding.time, VIOLATION, "1");
}

static void on_gap(void *context, lcdsim_time time) {
    annotated *a = context;
    pass_time(a, time);
    a->busy_until = a->finding_time = LCDSIM_NONE;
    a->started = false;
    a->in_gap = true;
    memset(a->pins.last, 0, sizeof a->pins.last);
    sort_in(&a->sorter, time, GAP, "");
}

annotated *annotated_attach(judgement *j, FILE *vcd, lcdsim_error *error) {
    static const waves_column extras[EXTRA_COLUMNS] = {
        {"busy", 1}, {"transfer", 0}, {"violation", 1}, {"finding", 0}};
    annotated *a = calloc(1, sizeof *a);
    if (!a) {
        lcdsim_set_error(error, "out of memory");
        return NULL;
    }
    a->sorter.change = sort_in;
    a->judgement = j;
    a->first = LCDSIM_TIME_MAX;
    a->written = a->busy_until = a->finding_time = LCDSIM_NONE;
    a->pins = waves_pin_columns_for(&j->config);
    memcpy(a->columns, a->pins.columns, sizeof a->pins.columns);
    memcpy(a->columns + a->pins.count, extras, sizeof extras);
    a->vcd = waves_vcd_writer(vcd, a->columns, a->pins.count + EXTRA_COLUMNS, j->source->sample_rate, error);
    if (!a->vcd) {
        free(a);
        return NULL;
    }
    lcdsim_judgement_observe(j, (observer){.context = a,
                                           .on_pins = on_pins,
                                           .on_transfer = on_transfer,
                                           .on_finding = on_finding,
                                           .on_gap = on_gap});
    return a;
}

/* Opens on the first finding, with a named marker on each of the first 26. */
static void write_save_file(const annotated *a, FILE *out, const char *vcd_name) {
    enum { SHOWN_AS_HEX = 0x22, SHOWN_AS_BITS = 0x28 };
    const judgement *j = a->judgement;
    lcdsim_time focus = j->findings.count ? j->findings.kept[0].finding.time : j->first_write.start;
    lcdsim_time span = j->findings.count ? llabs(focus - j->findings.kept[0].finding.since) : 0;
    span = span > LCDSIM_US ? span : LCDSIM_US;
    lcdsim_time left = focus - span * 3 / 2 > a->first ? focus - span * 3 / 2 : a->first;
    lcdsim_time zero = a->first < 0 ? a->first : 0;
    /* GTKWave shows about five times 2^-zoom picoseconds. */
    int zoom = 0;
    while (span >> zoom > 1)
        zoom++;
    /* GTKWave goes from the one path to the other, starting where it finds the save file. */
    lcdsim_print_line(out, "[dumpfile] \"/beside/%s\"", vcd_name);
    fputs("[savefile] \"/beside/this.gtkw\"\n", out);
    fprintf(out, "[timestart] %" PRId64 "\n[size] 1280 600\n*-%d.000000 %" PRId64, left - zero, zoom,
            focus - zero);
    for (size_t i = 0; i < MARKERS; i++)
        fprintf(out, " %" PRId64, i < j->findings.count ? j->findings.kept[i].finding.time - zero : -1);
    fputc('\n', out);
    for (size_t i = 0; i < MARKERS && i < j->findings.count; i++)
        fprintf(out, "[markername] %c%s\n", (int)('A' + i),
                lcdsim_rule_about(j->findings.kept[i].finding.rule)->name);
    fputs("[sst_expanded] 0\n[signals_width] 330\n", out);
    for (size_t i = 0; i < a->pins.count + EXTRA_COLUMNS; i++) {
        const waves_column *column = &a->columns[i];
        fprintf(out, "@%x\n" WAVES_SCOPE ".%s%s\n", column->width > 1 ? SHOWN_AS_HEX : SHOWN_AS_BITS,
                column->name, column->width > 1 ? "[7:0]" : "");
    }
}

bool annotated_finish(annotated *a, FILE *save_file, const char *vcd_name, lcdsim_error *error) {
    if (!a->in_gap)
        pass_time(a, a->judgement->end);
    write_oldest(a, a->count);
    if (save_file)
        write_save_file(a, save_file, vcd_name);
    waves_writer *vcd = a->vcd;
    a->vcd = NULL;
    return vcd->close(vcd, a->judgement->end, error);
}

void annotated_free(annotated *a) {
    lcdsim_error ignored;
    if (a && a->vcd)
        a->vcd->close(a->vcd, 0, &ignored);
    free(a);
}
