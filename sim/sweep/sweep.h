/* The parts of `lcdsim sweep`: the plan, running a batch of it, and the search for a clock limit. */
#ifndef LCDSIM_SWEEP_H
#define LCDSIM_SWEEP_H

#include "progress.h"
#include "simulation.h"
#include "sweep_report.h"

enum { LEVEL_COUNT = 6, MAX_RUNS = 100000 };

/* One combination of everything but the clock. */
typedef struct {
    cosim_cpu cpu;
    size_t level;
    const char *profile, *corner;
} sweep_row;

typedef struct {
    const sweep_row *row;
    uint32_t clock_hz;
    json_t *result; /* owned; never NULL once it has run */
} sweep_run;

typedef struct {
    const options *options;
    cosim_setup setup;
    option_list cpus, clocks, levels, profiles, corners;
    const char *elf_paths[LEVEL_COUNT]; /* by level */
    sweep_row *rows;
    size_t row_count, jobs, shard, shards; /* `shard` counts from 0 */
    uint32_t clock_hz[MAX_LIST_ITEMS];     /* the two ends of the range, with --find-limit */
    progress progress;
    size_t finished;
} sweep_plan;

/* sweep_plan.c. Checks every option and profile before any work. Call sweep_plan_free() whatever it returns.
 */
bool sweep_plan_read(sweep_plan *plan, const options *o, lcdsim_error *error);
/* NULL on failure. */
report *sweep_report_for(const sweep_plan *plan, const sweep_row *row, lcdsim_error *error);
void sweep_plan_free(sweep_plan *plan);

/* sweep_batch.c */
bool sweep_compile(sweep_plan *plan, lcdsim_error *error);
bool sweep_run_batch(sweep_plan *plan, sweep_run *runs, size_t count, lcdsim_error *error);

/* sweep_search.c. Appends to both arrays. */
bool sweep_search(sweep_plan *plan, json_t *runs, json_t *limits, lcdsim_error *error);

#endif
