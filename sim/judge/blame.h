/* Which line of C a finding is about. The stores that made its two edges may lie deep in helpers that every
 * transfer shares, so the line is chosen by comparing all the call stacks that were seen. */
#ifndef LCDSIM_BLAME_H
#define LCDSIM_BLAME_H

#include "source_lines.h"
#include "table.h"

#include <lcdsim/model.h>

/* A kind of check between two stacks, which are known by their numbers or by their lines. */
typedef struct {
    uint64_t rule, limit, detail, since, at;
} edge_pair;

static inline edge_pair edge_pair_of(const lcdsim_finding *check, uint64_t since, uint64_t at) {
    return (edge_pair){check->rule, (uint64_t)check->limit, (uintptr_t)check->detail, since, at};
}

static inline uint64_t identity_of(const source_stack *stack) {
    return stack ? stack->identity : 0;
}

typedef struct {
    const source_stack *at, *since; /* of the offending edge and of the other; NULL if unknown */
    bool blames_since;              /* as for a wait, where the instruction that is waited for matters */
    /* The frame that the headline names in the blamed stack, and the one that best names the other edge. */
    size_t depth, other_depth;
} blame;

static inline const source_stack *blamed_stack(const blame *b) {
    return b->blames_since ? b->since : b->at;
}

static inline const source_stack *other_stack(const blame *b) {
    return b->blames_since ? b->at : b->since;
}

/* NULL if no line is known. */
static inline const source_frame *headline_of(const blame *b) {
    return blamed_stack(b) ? &blamed_stack(b)->frames[b->depth] : NULL;
}

typedef struct {
    void *context;
    const source_stack *(*source_of)(void *context, uint32_t origin);
    keyed_table pairs;
    keyed_table sequencers; /* functions that were seen to order two edges */
    keyed_table waits; /* the innermost frames of each wait's first edge, with what was waited for there */
    size_t pairs_read;
} call_sites;

void lcdsim_sites_begin(call_sites *sites, const source_stack *(*source_of)(void *, uint32_t), void *context);
/* Notes a measured check, with the numbers of its two stacks. False if memory runs out. */
bool lcdsim_sites_add(call_sites *sites, const lcdsim_check *check, uint32_t since, uint32_t at);
/* By the checks noted so far. */
blame lcdsim_blame(call_sites *sites, const lcdsim_finding *finding);
void lcdsim_sites_free(call_sites *sites);

#endif
