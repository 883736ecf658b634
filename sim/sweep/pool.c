#include "pool.h"

#include "scratch.h"
#include "temporary.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GAVE_UP = 2 };

typedef struct {
    pid_t child;
    size_t job;
    FILE *result;
} worker;

static bool start(const pool_jobs *jobs, size_t job, worker *w) {
    *w = (worker){.job = job, .result = waves_temporary_file()};
    if (!w->result)
        return false;
    w->child = scratch_fork(CHILD_WORKER);
    if (w->child == 0) {
        int status = jobs->work(jobs->context, job, w->result);
        scratch_remove_all();
        _exit(fflush(w->result) == 0 ? status : EXIT_FAILURE);
    }
    if (w->child < 0)
        fclose(w->result);
    return w->child > 0;
}

bool pool_run(const pool_jobs *jobs, size_t count, size_t at_once, lcdsim_error *error) {
    worker *workers = calloc(at_once, sizeof *workers);
    size_t next = 0, running = 0;
    while (workers && (next < count || running > 0)) {
        if (next < count && running < at_once && start(jobs, next, &workers[running])) {
            next++;
            running++;
            continue;
        }
        int status;
        pid_t child = running > 0 ? scratch_wait(-1, &status) : -1;
        if (child < 0)
            break;
        for (worker *w = workers; w < workers + running; w++) {
            if (w->child != child)
                continue;
            rewind(w->result);
            jobs->done(jobs->context, w->job, status, w->result);
            fclose(w->result);
            *w = workers[--running];
            break;
        }
    }
    free(workers);
    return (next == count && running == 0) ||
           LCDSIM_FAIL(error, "cannot start a process: %s", strerror(errno));
}

int pool_give_up(const lcdsim_error *error, FILE *out) {
    fputs(error->message, out);
    return GAVE_UP;
}

void pool_explain_failure(int status, FILE *in, lcdsim_error *error) {
    size_t length = WIFEXITED(status) && WEXITSTATUS(status) == GAVE_UP
                        ? fread(error->message, 1, sizeof error->message - 1, in)
                        : 0;
    error->message[length] = '\0';
    if (WIFSIGNALED(status))
        lcdsim_set_error(error, "the process crashed: %s", strsignal(WTERMSIG(status)));
    else if (length == 0)
        lcdsim_set_error(error, "the process ended with status %d and no result", WEXITSTATUS(status));
}
