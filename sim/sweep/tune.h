/* What each of a firmware's delays should be, so that the delays alone are legal on every module given. */
#ifndef LCDSIM_TUNE_H
#define LCDSIM_TUNE_H

#include "demands.h"

typedef struct {
    struct {
        uint64_t lines; /* of its call stack */
        lcdsim_time asked;
    } key;
    const source_stack *source; /* NULL if unknown */
    uint64_t calls;             /* in the run that has the most */
    lcdsim_time lasts, needed;
    lcdsim_rule rule; /* that it is needed for, or LCDSIM_RULE_COUNT */
    /* The frame in which its time is chosen, as far as can be told; and the one that sets it apart from the
     * calls there that need another time. */
    size_t depth, apart_depth;
} tuned_delay;

/* Two edges with no delay between them. */
typedef struct {
    struct {
        uint64_t rule, since, at;
    } key;
    lcdsim_time needed;
    uint64_t count;
    const source_stack *since, *at;
    size_t since_depth, at_depth; /* the frames that it goes between */
} missing_delay;

typedef struct {
    const sweep *sweep;
    firmware_stacks *stacks;
    keyed_table delays, missing; /* in the order in which they first happen */
    keyed_table demands;         /* with terms that index `delays` */
    keyed_table pin_functions;   /* the hashes of the functions that an edge was made under */
    lcdsim_time saved;           /* negative if the firmware must take longer */
} tuning;

/* `runs` was performed with demands_recorder. Call tuning_free() whatever it returns. */
bool tune(tuning *t, const sweep *runs, lcdsim_error *error);
void tuning_free(tuning *t);

/* tune_solve.c: fills in each delay's `needed`, rule and depths. False if memory runs out. */
bool tune_solve(tuning *t);

#endif
