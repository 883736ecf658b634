/* Listens to the model and keeps a bounded sample of its findings. */
#include "report.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define EACH_OBSERVER(r, o)                                                                                  \
    for (const report_observer *(o) = (r)->observers; (o) < (r)->observers + (r)->observer_count; (o)++)

report *lcdsim_report_new(lcdsim_error *error) {
    report *r = calloc(1, sizeof *r);
    if (r && (r->kept = calloc((size_t)LCDSIM_RULE_COUNT * KIND_COUNT * KEPT_MOST, sizeof *r->kept)))
        return r;
    free(r);
    lcdsim_set_error(error, "out of memory");
    return NULL;
}

static bool same_frame(const source_frame *a, const source_frame *b) {
    return a->line == b->line &&
           (a->file == b->file || (a->file && b->file && strcmp(a->file, b->file) == 0));
}

static bool folds_into(const kept_finding *fresh, const kept_finding *old) {
    bool same_place = fresh->source && old->source ? same_frame(fresh->source->frames, old->source->frames)
                                                   : fresh->source == old->source;
    bool same_fault = fresh->finding.measured == LCDSIM_NONE ? fresh->finding.detail == old->finding.detail
                                                             : fresh->finding.limit == old->finding.limit;
    return old->like_it > 0 && same_place && same_fault && fresh->waiver == old->waiver;
}

static void keep(report *r, const kept_finding *fresh) {
    kept_finding **slots = r->kept_by_rule[fresh->finding.rule][fresh->kind], *like = NULL,
                 *last_entry = NULL;
    size_t used = 0;
    for (; used < KEPT_MOST && slots[used]; used++) {
        like = folds_into(fresh, slots[used]) ? slots[used] : like;
        last_entry = slots[used]->like_it ? slots[used] : last_entry;
    }
    if (!like && used == KEPT_MOST)
        like = last_entry;
    if (like)
        like->like_it++;
    if (like && used >= KEPT_FIRST)
        return;
    kept_finding *kept = slots[used] = &r->kept[r->kept_count++];
    *kept = *fresh;
    kept->like_it = !like;
}

/* Half the distance to the limit settles a reading that is right; no reading can be trusted beyond half the
 * limit. */
static void note_unresolved(report *r, const lcdsim_finding *finding) {
    if (finding->measured == LCDSIM_NONE)
        return;
    lcdsim_time distance = llabs(finding->measured - finding->limit), present = r->config.sample_period;
    lcdsim_time period = (distance > 0 && distance < finding->limit ? distance
                          : distance                                ? finding->limit
                                                                    : present / 5) /
                         2;
    period = period < present / 2 ? period : present / 2;
    if (r->settling_period == 0 || period < r->settling_period)
        r->settling_period = period > 0 ? period : 1;
}

static void on_finding(void *context, const lcdsim_finding *finding) {
    report *r = context;
    kept_finding fresh = {.finding = *finding, .waiver = lcdsim_apply_waivers(&r->waivers, finding)};
    fresh.kind = fresh.waiver ? KIND_WAIVED : finding->unresolved ? KIND_UNRESOLVED : KIND_VIOLATION;
    fresh.source = r->source_of ? r->source_of(r->source_context, finding->origin) : NULL;
    fresh.has_transfer = r->results->transfers > 0 && finding->transfer == r->last_transfer.index;
    fresh.transfer = r->last_transfer;
    r->counts[finding->rule][fresh.kind]++;
    if (fresh.kind == KIND_UNRESOLVED)
        note_unresolved(r, finding);
    keep(r, &fresh);
    EACH_OBSERVER (r, o)
        if (o->on_finding)
            o->on_finding(o->context, &fresh);
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    report *r = context;
    for (; r->awaiting_transfer < r->kept_count; r->awaiting_transfer++) {
        kept_finding *kept = &r->kept[r->awaiting_transfer];
        if (kept->finding.transfer == transfer->index) {
            kept->has_transfer = true;
            kept->transfer = *transfer;
        }
    }
    /* Floating pins can add one write before the opening. */
    bool opens_late = transfer->index == 1 && transfer->access == LCDSIM_WRITE_INSTRUCTION &&
                      transfer->value >> 4 == 3 && r->first_write.access == LCDSIM_WRITE_DATA;
    if ((!r->has_first_write && !(transfer->access & 1)) || opens_late) {
        r->has_first_write = true;
        r->first_write = *transfer;
    }
    r->last_transfer = *transfer;
    EACH_OBSERVER (r, o)
        if (o->on_transfer)
            o->on_transfer(o->context, transfer);
}

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    EACH_OBSERVER ((report *)context, o)
        if (o->on_pins)
            o->on_pins(o->context, time, pins);
}

void lcdsim_report_gap(void *r, lcdsim_time time) {
    EACH_OBSERVER ((report *)r, o)
        if (o->on_gap)
            o->on_gap(o->context, time);
}

void lcdsim_report_observe(report *r, report_observer observer) {
    r->observers[r->observer_count++] = observer;
}

bool lcdsim_report_start(report *r, lcdsim_error *error) {
    r->config.context = r;
    r->config.on_pins = on_pins;
    r->config.on_transfer = on_transfer;
    r->config.on_finding = on_finding;
    r->model = lcdsim_create(&r->config);
    if (!r->model)
        return LCDSIM_FAIL(error, "out of memory");
    r->results = lcdsim_results_of(r->model);
    return true;
}

void lcdsim_report_note(report *r, note_weight weight, const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    if (weight > r->heaviest_note)
        r->heaviest_note = weight;
    if (r->note_count < MAX_NOTES && vasprintf(&text, format, arguments) >= 0)
        r->notes[r->note_count++] = (report_note){weight, text};
    va_end(arguments);
}

static int by_time(const void *first, const void *second) {
    const lcdsim_finding *a = first, *b = second;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time) : (int)a->rule - (int)b->rule;
}

void lcdsim_report_finish(report *r, lcdsim_time end) {
    lcdsim_finish(r->model, end);
    r->end = end;
    qsort(r->kept, r->kept_count, sizeof *r->kept, by_time);
    lcdsim_report_conclude(r);
}

void lcdsim_report_free(report *r) {
    if (!r)
        return;
    for (size_t i = 0; i < r->note_count; i++)
        free(r->notes[i].text);
    lcdsim_destroy(r->model);
    lcdsim_free_waivers(&r->waivers);
    free(r->expected_screen);
    free(r->kept);
    free(r);
}
