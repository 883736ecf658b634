#include "pool.h"
#include "sweep.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

typedef struct {
    sweep_plan *plan;
    sweep_run *runs;
    size_t total;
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
    const sweep_plan *plan = ((batch *)context)->plan;
    lcdsim_error error;
    return compile_operands(plan->options, plan->levels.items[level], plan->elf_paths[level], &error)
               ? EXIT_PASS
               : give_up(&error, out);
}

static void compiled(void *context, size_t level, int status, FILE *in) {
    (void)level;
    batch *b = context;
    if (status != 0)
        explain_failure(status, in, b->error);
    b->failed |= status != 0;
}

bool sweep_compile(sweep_plan *plan, lcdsim_error *error) {
    const char *elf = given_elf(plan->options);
    if (elf) {
        plan->elf_paths[0] = elf;
        firmware_image *image = firmware_load(elf, elf, error);
        bool loads = image;
        firmware_free(image);
        return loads;
    }
    for (size_t level = 0; level < plan->levels.count; level++)
        if (!(plan->elf_paths[level] = new_elf_path(error)))
            return false;
    batch b = {.plan = plan, .error = error};
    return pool_run(&(pool_jobs){&b, compile_level, compiled}, plan->levels.count, plan->jobs, error) &&
           !b.failed;
}

static const char *level_of(const sweep_plan *plan, const sweep_row *row) {
    return given_elf(plan->options) ? NULL : plan->levels.items[row->level];
}

/* Frees nothing, as the process ends with it. */
static int simulate(void *context, size_t index, FILE *out) {
    const batch *b = context;
    const sweep_row *row = b->runs[index].row;
    simulation s = {.options = b->plan->options, .setup = b->plan->setup, .level = level_of(b->plan, row)};
    s.setup.cpu = row->cpu;
    s.setup.clock_hz = b->runs[index].clock_hz;
    lcdsim_error error;
    report *r = sweep_report_for(b->plan, row, &error);
    bool ran = r && simulation_open(&s, b->plan->elf_paths[row->level], r, &error) &&
               lcdsim_report_start(r, &error) && simulation_run(&s, r, &error);
    if (!ran)
        return give_up(&error, out);
    return json_dumpf(json_of_report(r), out, JSON_COMPACT) == 0 ? EXIT_PASS : EXIT_FAILURE;
}

static json_t *crash_report(const sweep_plan *plan, const sweep_run *run, const char *cause) {
    return json_pack("{si ss si sb so so ss sI ss* si s[] s[] s[o] s[] s{} s[] s[]}", "schema", JSON_SCHEMA,
                     "verdict", lcdsim_verdict_name(VERDICT_INCONCLUSIVE), "exit_status", EXIT_NO_JUDGEMENT,
                     "crashed", true, "summary", json_of_text(cause), "profile",
                     json_of_text(run->row->profile), "cpu", cpu_names[run->row->cpu], "clock_hz",
                     (json_int_t)run->clock_hz, "opt", level_of(plan, run->row), "transfers", 0, "screen",
                     "screen_codes", "errors", json_of_text(cause), "notes", "rules", "violations",
                     "unresolved");
}

static void simulated(void *context, size_t index, int status, FILE *in) {
    batch *b = context;
    sweep_run *run = &b->runs[index];
    run->result = status == 0 ? json_loadf(in, 0, NULL) : NULL;
    if (!run->result) {
        lcdsim_error cause;
        explain_failure(status, in, &cause);
        run->result = crash_report(b->plan, run, cause.message);
    }
    b->failed |= json_object_set_new(run->result, "corner", json_of_text(run->row->corner)) != 0;
    summarise_run(run->result);
    b->plan->finished++;
    progress_show(&b->plan->progress, "sweeping: %zu of %zu runs", b->plan->finished, b->total);
}

bool sweep_run_batch(sweep_plan *plan, sweep_run *runs, size_t count, lcdsim_error *error) {
    batch b = {.plan = plan, .runs = runs, .total = plan->finished + count};
    return pool_run(&(pool_jobs){&b, simulate, simulated}, count, plan->jobs, error) &&
           (!b.failed || LCDSIM_FAIL(error, "out of memory"));
}
