#include "blame.h"

typedef struct {
    struct {
        uint32_t since, at;
        uint64_t figure;
    } key;
    lcdsim_rule rule;
    lcdsim_time limit;
} seen_pair;

typedef struct {
    uint64_t key; /* a hash of the function's name and file */
    bool orders_edges;
} sequencer;

typedef struct {
    uint64_t key; /* a hash of some innermost frames */
    /* The kinds of wait that began under them: the one with the lowest limit, and another's lowest. */
    uint64_t figure;
    lcdsim_time limit, other_limit;
} wait_site;

void lcdsim_sites_begin(call_sites *sites, const source_stack *(*source_of)(void *, uint32_t),
                        void *context) {
    *sites =
        (call_sites){context, source_of, TABLE_OF(seen_pair), TABLE_OF(sequencer), TABLE_OF(wait_site), 0};
}

bool lcdsim_sites_add(call_sites *sites, const lcdsim_check *check, uint32_t since, uint32_t at) {
    seen_pair fresh = {{since, at, check->figure}, check->finding.rule, check->finding.limit};
    seen_pair *pair = lcdsim_table_item(&sites->pairs, &fresh.key);
    if (pair)
        *pair = fresh;
    return pair;
}

static bool is_wait(lcdsim_rule rule) {
    return rule >= LCDSIM_TINIT1 && rule <= LCDSIM_TEXEC;
}

static sequencer *function_of(call_sites *sites, const source_frame *frame) {
    uint64_t key = source_function_hash(frame);
    return lcdsim_table_item(&sites->sequencers, &key);
}

static wait_site *wait_under(call_sites *sites, const source_stack *stack, size_t depth) {
    uint64_t key = source_lines_hash(stack, depth + 1);
    return lcdsim_table_item(&sites->waits, &key);
}

static void note_wait(wait_site *site, const seen_pair *pair) {
    if (!site)
        return;
    if (site->limit == 0)
        *site = (wait_site){site->key, pair->key.figure, pair->limit, LCDSIM_TIME_MAX};
    if (site->figure == pair->key.figure)
        return;
    lcdsim_time higher = pair->limit > site->limit ? pair->limit : site->limit;
    site->other_limit = higher < site->other_limit ? higher : site->other_limit;
    if (pair->limit < site->limit) {
        site->figure = pair->key.figure;
        site->limit = pair->limit;
    }
}

/* Source lines are costly, and so are looked up only when something is to be blamed. */
static void read_pairs(call_sites *sites) {
    for (; sites->pairs_read < sites->pairs.count; sites->pairs_read++) {
        const seen_pair *pair = (const seen_pair *)sites->pairs.items + sites->pairs_read;
        const source_stack *since = sites->source_of(sites->context, pair->key.since),
                           *at = sites->source_of(sites->context, pair->key.at);
        if (!since || !at)
            continue;
        const source_frame *frame = &at->frames[at->count - 1 - source_shared_callers(since, at)];
        /* Two turns of a loop, or two copies of its code, show nothing. But one call that makes both edges of
         * E sends a whole message to an expander. */
        bool repeats = frame == at->frames && source_same_place(frame, since->frames);
        sequencer *holder = repeats && pair->rule != LCDSIM_PWEH ? NULL : function_of(sites, frame);
        if (holder)
            holder->orders_edges = true;
        for (size_t depth = 0; is_wait(pair->rule) && depth < since->count; depth++)
            note_wait(wait_under(sites, since, depth), pair);
    }
}

/* Passes over the functions that only set a pin. */
static size_t first_sequencer(call_sites *sites, const source_stack *stack) {
    for (size_t depth = 0; stack && depth < stack->count; depth++) {
        const sequencer *function = function_of(sites, &stack->frames[depth]);
        if (function && function->orders_edges)
            return depth;
    }
    return 0;
}

/* Passes over the frames that other kinds of wait go through too. A much longer wait does not count, as it
 * may well be this one's routine with a delay of its own added. */
static size_t first_of_its_kind(call_sites *sites, const source_stack *stack, lcdsim_time limit) {
    size_t depth = first_sequencer(sites, stack);
    for (size_t outer = depth; outer < stack->count; outer++) {
        const wait_site *site = wait_under(sites, stack, outer);
        if (!site || site->other_limit > 2 * limit)
            return outer;
    }
    return stack->count - 1;
}

blame lcdsim_blame(call_sites *sites, const lcdsim_finding *finding) {
    if (!sites->source_of)
        return (blame){.at = NULL};
    read_pairs(sites);
    blame b = {.at = sites->source_of(sites->context, finding->origin),
               .since = finding->measured == LCDSIM_NONE
                            ? NULL
                            : sites->source_of(sites->context, finding->since_origin)};
    b.blames_since = b.since && is_wait(finding->rule);
    b.depth =
        b.blames_since ? first_of_its_kind(sites, b.since, finding->limit) : first_sequencer(sites, b.at);
    b.other_depth = b.blames_since && b.at ? b.at->count - 1 - source_shared_callers(b.since, b.at)
                                           : first_sequencer(sites, other_stack(&b));
    return b;
}

void lcdsim_sites_free(call_sites *sites) {
    lcdsim_table_free(&sites->pairs);
    lcdsim_table_free(&sites->sequencers);
    lcdsim_table_free(&sites->waits);
}
