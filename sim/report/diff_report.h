/* The reports of `lcdsim diff`. */
#ifndef LCDSIM_DIFF_REPORT_H
#define LCDSIM_DIFF_REPORT_H

#include "formats.h"

#include "comparison.h"

typedef struct {
    const char *paths[2]; /* the old, then the new */
    waves_digest digests[2];
    const char *incomplete[2]; /* why the trace is not whole, or NULL */
    lcdsim_geometry geometry;
    waves_difference difference;
} trace_diff;

report_verdict diff_verdict(const trace_diff *diff);
void write_diff_text(const trace_diff *diff, FILE *out);
json_t *json_of_diff(const trace_diff *diff);

#endif
