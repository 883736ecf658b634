#include "batch.h"
#include "grow.h"
#include "pool.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

typedef struct {
    sweep *sweep;
    elf_file files[MAX_LEVELS];
    size_t first, finished;
    lcdsim_error *error;
    bool failed;
} batch;

/* A child that fails writes its message in place of its result. */
static int give_up(const lcdsim_error *error, FILE *out) {
    fputs(error->message, out);
    return EXIT_NO_JUDGEMENT;
}

static void explain_failure(int status, FILE *in, lcdsim_error *error) {
    if (WIFSIGNALED(status))
        lcdsim_set_error(error, "the process crashed: %s", strsignal(WTERMSIG(status)));
    else if (WEXITSTATUS(status) != EXIT_NO_JUDGEMENT || !fgets(error->message, sizeof error->message, in))
        lcdsim_set_error(error, "the process ended with status %d and no result", WEXITSTATUS(status));
}

static int compile_level(void *context, size_t level, FILE *out) {
    const batch *b = context;
    compile_job job = b->sweep->run->firmware;
    job.level = b->sweep->settings->levels[level];
    return firmware_build(&job, &b->files[level], b->error) ? EXIT_PASS : give_up(b->error, out);
}

static void compiled(void *context, size_t level, int status, FILE *in) {
    (void)level;
    batch *b = context;
    if (status != 0)
        explain_failure(status, in, b->error);
    b->failed |= status != 0;
}

bool sweep_build(sweep *s, lcdsim_error *error) {
    size_t levels = s->settings->level_count;
    batch b = {.sweep = s, .error = error};
    for (size_t level = 0; level < levels; level++)
        if (!firmware_new_file(&b.files[level], error))
            return false;
    bool built =
        pool_run(&(pool_jobs){&b, compile_level, compiled}, levels, s->settings->jobs, error) && !b.failed;
    for (size_t level = 0; built && level < levels; level++)
        built =
            (s->images[level] = firmware_load(b.files[level].path, firmware_name(&s->run->firmware), error));
    return built;
}

bool sweep_add_run(sweep *s, const sweep_row *row, uint32_t clock_hz, lcdsim_error *error) {
    if (!WAVES_GROW(s->runs, s->run_capacity, s->run_count + 1))
        return LCDSIM_FAIL(error, "out of memory");
    s->runs[s->run_count++] = (sweep_run){.row = row, .clock_hz = clock_hz};
    return true;
}

/* Writes the outcome, then the record. Frees nothing, as the process ends with it. */
static int simulate(void *context, size_t index, FILE *out) {
    const batch *b = context;
    const sweep *s = b->sweep;
    const sweep_run *planned = &s->runs[b->first + index];
    run_settings wanted = *s->run;
    wanted.firmware.level = s->settings->levels[planned->row->level];
    wanted.setup.cpu = planned->row->cpu;
    wanted.setup.clock_hz = planned->clock_hz;
    judge_settings judge = *s->judge;
    judge.module = planned->row->module->config;
    run_source run = run_source_for(&wanted, s->images[planned->row->level], (run_listener){0});
    judgement *j = lcdsim_judgement_open(&judge, &run.source, b->error);
    if (!j || !run.source.feed(&run.source, j, b->error))
        return give_up(b->error, out);
    sweep_outcome outcome = sweep_outcome_of(j);
    return fwrite(&outcome, sizeof outcome, 1, out) == 1 && s->record(j, out, b->error) ? EXIT_PASS
                                                                                        : EXIT_FAILURE;
}

static void simulated(void *context, size_t index, int status, FILE *in) {
    batch *b = context;
    sweep_run *run = &b->sweep->runs[b->first + index];
    size_t size = 0;
    if (status != 0 || fread(&run->outcome, sizeof run->outcome, 1, in) != 1 ||
        getdelim(&run->record, &size, '\0', in) < 0) {
        lcdsim_error cause;
        explain_failure(status, in, &cause);
        run->outcome = (sweep_outcome){VERDICT_INCONCLUSIVE, EXIT_NO_JUDGEMENT, true,
                                       LCDSIM_RULE_COUNT,    LCDSIM_NONE,       ""};
        snprintf(run->outcome.error, sizeof run->outcome.error, "%.*s", (int)sizeof run->outcome.error - 1,
                 cause.message);
    }
    b->sweep->on_progress(b->first + ++b->finished, b->sweep->run_count);
}

bool sweep_run_batch(sweep *s, size_t first, lcdsim_error *error) {
    batch b = {.sweep = s, .first = first, .error = error};
    return pool_run(&(pool_jobs){&b, simulate, simulated}, s->run_count - first, s->settings->jobs, error);
}
