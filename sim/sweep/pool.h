/* Runs jobs in child processes, so that they run in parallel and a crash costs only its own. */
#ifndef LCDSIM_POOL_H
#define LCDSIM_POOL_H

#include <lcdsim/error.h>

#include <stdio.h>

typedef struct {
    void *context;
    /* In the child. What it writes to `out` reaches `done`; it returns the child's exit status. */
    int (*work)(void *context, size_t job, FILE *out);
    /* In the parent, in the order in which jobs end. `status` is as waitpid() gives it. */
    void (*done)(void *context, size_t job, int status, FILE *in);
} pool_jobs;

/* False only if no process could be started. */
bool pool_run(const pool_jobs *jobs, size_t count, size_t at_once, lcdsim_error *error);

/* A child that fails writes its message in place of its result, and returns what this returns. */
int pool_give_up(const lcdsim_error *error, FILE *out);
void pool_explain_failure(int status, FILE *in, lcdsim_error *error);

#endif
