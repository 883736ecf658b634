#include "verdict.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define EACH_OBSERVER(j, o)                                                                                  \
    for (const observer *(o) = (j)->observers; (o) < (j)->observers + (j)->observer_count; (o)++)

/* Half the distance to the limit settles a reading that is right; no reading can be trusted beyond half the
 * limit. */
static void note_unresolved(judgement *j, const lcdsim_finding *finding) {
    if (finding->measured == LCDSIM_NONE)
        return;
    lcdsim_time distance = llabs(finding->measured - finding->limit), present = j->config.sample_period;
    lcdsim_time period = (distance > 0 && distance < finding->limit ? distance
                          : distance                                ? finding->limit
                                                                    : present / 5) /
                         2;
    period = period < present / 2 ? period : present / 2;
    if (j->settling_period == 0 || period < j->settling_period)
        j->settling_period = period > 0 ? period : 1;
}

static void on_finding(void *context, const lcdsim_finding *finding) {
    judgement *j = context;
    kept_finding fresh = {.finding = *finding,
                          .waiver = lcdsim_apply_waivers(&j->settings->waivers, finding, j->waiver_matches)};
    fresh.kind = fresh.waiver ? KIND_WAIVED : finding->unresolved ? KIND_UNRESOLVED : KIND_VIOLATION;
    fresh.source = j->source->source_of ? j->source->source_of(j->source, finding->origin) : NULL;
    fresh.has_transfer = j->results->transfers > 0 && finding->transfer == j->last_transfer.index;
    fresh.transfer = j->last_transfer;
    if (fresh.kind == KIND_UNRESOLVED)
        note_unresolved(j, finding);
    lcdsim_keep_finding(&j->findings, &fresh);
    EACH_OBSERVER (j, o)
        if (o->on_finding)
            o->on_finding(o->context, &fresh);
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    judgement *j = context;
    lcdsim_attach_transfer(&j->findings, transfer);
    /* Floating pins can add one write before the opening. */
    bool opens_late = transfer->index == 1 && transfer->access == LCDSIM_WRITE_INSTRUCTION &&
                      transfer->value >> 4 == 3 && j->first_write.access == LCDSIM_WRITE_DATA;
    if ((!j->has_first_write && !(transfer->access & 1)) || opens_late) {
        j->has_first_write = true;
        j->first_write = *transfer;
    }
    j->last_transfer = *transfer;
    EACH_OBSERVER (j, o)
        if (o->on_transfer)
            o->on_transfer(o->context, transfer);
}

static void on_check(void *context, lcdsim_check *check) {
    EACH_OBSERVER ((judgement *)context, o)
        if (o->on_check)
            o->on_check(o->context, check);
}

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    EACH_OBSERVER ((judgement *)context, o)
        if (o->on_pins)
            o->on_pins(o->context, time, pins);
}

void lcdsim_judgement_gap(void *j, lcdsim_time time) {
    EACH_OBSERVER ((judgement *)j, o)
        if (o->on_gap)
            o->on_gap(o->context, time);
}

void lcdsim_judgement_lane(void *j, const lane_change *change) {
    EACH_OBSERVER ((judgement *)j, o)
        if (o->on_lane)
            o->on_lane(o->context, change);
}

void lcdsim_judgement_observe(judgement *j, observer watcher) {
    j->observers[j->observer_count++] = watcher;
}

static bool start(judgement *j, lcdsim_error *error) {
    j->config = j->settings->module;
    if (!j->source->open(j->source, &j->config, error))
        return false;
    j->config.context = j;
    j->config.on_pins = on_pins;
    j->config.on_transfer = on_transfer;
    j->config.on_finding = on_finding;
    j->config.on_check = on_check;
    j->model = lcdsim_create(&j->config);
    j->waiver_matches = calloc(j->settings->waivers.count + 1, sizeof *j->waiver_matches);
    if (!j->model || !j->waiver_matches)
        return LCDSIM_FAIL(error, "out of memory");
    j->results = lcdsim_results_of(j->model);
    return true;
}

judgement *lcdsim_judgement_open(const judge_settings *settings, pin_source *source, lcdsim_error *error) {
    judgement *j = calloc(1, sizeof *j);
    if (!j) {
        lcdsim_set_error(error, "out of memory");
        return NULL;
    }
    j->settings = settings;
    j->source = source;
    if (start(j, error))
        return j;
    lcdsim_judgement_close(j);
    return NULL;
}

void lcdsim_note(judgement *j, note_weight weight, const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    if (weight > j->heaviest_note)
        j->heaviest_note = weight;
    if (j->note_count < MAX_NOTES && vasprintf(&text, format, arguments) >= 0)
        j->notes[j->note_count++] = (judge_note){weight, text};
    va_end(arguments);
}

void lcdsim_judgement_finish(judgement *j, lcdsim_time end) {
    lcdsim_finish(j->model, end);
    j->end = end;
    lcdsim_sort_findings(&j->findings);
    lcdsim_conclude(j);
}

void lcdsim_judgement_close(judgement *j) {
    if (!j)
        return;
    if (j->source->close)
        j->source->close(j->source);
    for (size_t i = 0; i < j->note_count; i++)
        free(j->notes[i].text);
    lcdsim_destroy(j->model);
    free(j->waiver_matches);
    free(j);
}

lcdsim_label lcdsim_format_moment(lcdsim_time time) {
    lcdsim_label label;
    lcdsim_time size = llabs(time), fraction = size % LCDSIM_MS;
    bool whole_ns = fraction % LCDSIM_NS == 0;
    snprintf(label.text, sizeof label.text, "%s%" PRId64 ".%0*" PRId64 " ms", time < 0 ? "-" : "",
             size / LCDSIM_MS, whole_ns ? 6 : 9, whole_ns ? fraction / LCDSIM_NS : fraction);
    return label;
}
