/* The reports of `lcdsim diff`. */
#ifndef LCDSIM_DIFF_REPORT_H
#define LCDSIM_DIFF_REPORT_H

#include "formats.h"
#include "trace_diff.h"

void write_diff_text(const trace_diff *diff, FILE *out);
json_t *json_of_diff(const trace_diff *diff);

#endif
