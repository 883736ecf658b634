/* The reports of `lcdsim sweep`. They read its JSON, since each run comes from another process. */
#ifndef LCDSIM_SWEEP_REPORT_H
#define LCDSIM_SWEEP_REPORT_H

#include "formats.h"

static inline const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static inline json_int_t number_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

/* Adds to a run "worst_rule", "worst_slack_ps", and the "label" and "cell" that the grid shows. */
void summarise_run(json_t *run);

/* Takes both references. `limits` is NULL unless a clock range was searched. */
json_t *json_of_sweep(json_t *runs, json_t *limits);
void write_sweep_text(const json_t *sweep, bool colour, FILE *out);
bool write_sweep_junit(const json_t *sweep, FILE *out, lcdsim_error *error);

#endif
