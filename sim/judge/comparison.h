/* Comparing two traces by what they mean. */
#ifndef LCDSIM_COMPARISON_H
#define LCDSIM_COMPARISON_H

#include <lcdsim/model.h>

/* Clear, home, other instructions and data, in the order of their figures. */
enum { WAIT_KINDS = LCDSIM_FIGURE_EXEC_DATA - LCDSIM_FIGURE_EXEC_CLEAR + 1 };

static const char *const wait_names[WAIT_KINDS] = {"clear", "home", "instruction", "data"};

typedef struct {
    uint64_t timed, cut_by_bf; /* the second are those that only BF = 0 made long enough */
    lcdsim_time shortest;      /* of the timed ones, if there are any */
} wait_tally;

/* What is kept of one trace. Start it zeroed. */
typedef struct {
    lcdsim_transfer *transfers; /* all but the status reads */
    size_t count, capacity;
    bool out_of_memory, is_sampled;
    wait_tally waits[WAIT_KINDS];
    lcdsim_results results;
    lcdsim_display display;
} trace_digest;

/* An observer's callbacks; `digest` is a trace_digest. */
void digest_check(void *digest, const lcdsim_check *check);
void digest_transfer(void *digest, const lcdsim_transfer *transfer);

/* A stretch of old transfers that became a stretch of new ones. Either may be empty. */
typedef struct {
    size_t old_start, old_count, new_start, new_count;
} transfer_edit;

typedef struct {
    lcdsim_time absolute;
    int64_t millipercent; /* of the old value */
} diff_tolerance;

typedef struct {
    transfer_edit *edits; /* the caller frees it */
    size_t edit_count;
    bool too_different; /* to align, so one edit spans all that differs */
    bool screen_differs;
    lcdsim_rule rules[LCDSIM_RULE_COUNT]; /* those that changed, the most slack lost first */
    size_t rule_count;
    bool wait_differs[WAIT_KINDS];
} trace_difference;

/* False if memory runs out. */
bool compare_digests(const trace_digest *old, const trace_digest *new, lcdsim_geometry geometry,
                     diff_tolerance tolerance, trace_difference *difference);

#endif
