/* The reports of `lcdsim diff`. */
#ifndef LCDSIM_DIFF_REPORT_H
#define LCDSIM_DIFF_REPORT_H

#include "timeline.h"
#include "trace_diff.h"

void write_diff_text(const trace_diff *diff, FILE *out);
json_t *json_of_diff(const trace_diff *diff);
bool write_diff_page(const trace_diff *diff, timeline *const sides[SIDES], FILE *out, lcdsim_error *error);

#endif
