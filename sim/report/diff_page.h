/* The page of `lcdsim diff`. */
#ifndef LCDSIM_DIFF_PAGE_H
#define LCDSIM_DIFF_PAGE_H

#include "timeline.h"
#include "trace_diff.h"

bool write_diff_page(const trace_diff *diff, timeline *const sides[SIDES], FILE *out, lcdsim_error *error);

#endif
