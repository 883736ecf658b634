/* What a judgement has and has not exercised. None of it enters the verdict. */
#ifndef LCDSIM_COVERAGE_H
#define LCDSIM_COVERAGE_H

#include "comparison.h"
#include "judgement.h"
#include "words.h"

typedef struct {
    const char *file;
    int line;
    const char *function; /* that begins there, or NULL for a line of code */
    bool has_run, reaches_pins;
    bool may_reach_pins; /* through a pointer whose target is not known */
} covered_place;

typedef struct {
    const judgement *judgement;
    trace_digest digest; /* only its waits are kept */
    keyed_table stacks;  /* of the stores that moved a pin */
    uint32_t last_origin;

    /* Of firmware. A place may be listed more than once, and has run if any of its entries has. */
    covered_place *places;
    size_t place_count;
    const char *gap; /* why some of the firmware may be missing here, or NULL */
} coverage;

/* Before the first event. */
void coverage_attach(coverage *c, judgement *j);
/* Whether that function was on the call stack as a pin moved. */
bool coverage_saw_at_pins(const coverage *c, const char *file, const char *function);
void coverage_free(coverage *c);

#endif
