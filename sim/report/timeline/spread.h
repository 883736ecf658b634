/* How the measured values of each rule are spread, in bins whose number does not grow with the trace. */
#ifndef LCDSIM_SPREAD_H
#define LCDSIM_SPREAD_H

#include "formats.h"

enum { MAX_LIMITS = 8 };

typedef struct histogram histogram;

typedef struct {
    lcdsim_time time, since;
    const source_stack *source, *since_source;
} check_edges;

typedef struct {
    histogram *by_limit[MAX_LIMITS]; /* tEXEC has one for each execution time */
    uint64_t ended_by_bf;            /* waits that may be shorter than their limit, and so are in no bin */
    /* Only the tally says which check is the worst, and it does so after the check was seen. */
    check_edges worst, candidate;
} rule_spread;

/* Start it zeroed. */
typedef struct {
    rule_spread rules[LCDSIM_RULE_COUNT];
    bool out_of_memory;
} spread;

/* True if it has less slack than its rule's worst so far. */
bool spread_add(spread *all, const judgement *j, const lcdsim_check *check);
/* An object with an entry for each rule. NULL if memory ran out. */
json_t *json_of_spread(const spread *all, const judgement *j);
void spread_free(spread *all);

#endif
