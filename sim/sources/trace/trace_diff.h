/* Judges two traces and compares the judgements. */
#ifndef LCDSIM_TRACE_DIFF_H
#define LCDSIM_TRACE_DIFF_H

#include "comparison.h"
#include "trace_source.h"
#include "verdict.h"

enum { OLD, NEW, SIDES };

/* Start it zeroed. */
typedef struct {
    const char *paths[SIDES];
    trace_digest digests[SIDES];
    const char *incomplete[SIDES]; /* why the trace is not whole, or NULL */
    lcdsim_geometry geometry;
    trace_difference difference;
} trace_diff;

/* Feeds `j`, which was opened on a trace_source, and keeps what the comparison needs of it. */
bool diff_read_side(trace_diff *diff, int side, judgement *j, lcdsim_error *error);
bool diff_compare(trace_diff *diff, diff_tolerance tolerance, lcdsim_error *error);
size_t diff_count(const trace_diff *diff);
verdict diff_verdict(const trace_diff *diff);
void diff_free(trace_diff *diff);

#endif
