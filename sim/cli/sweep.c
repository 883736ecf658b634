#include "sweep.h"

#include "colour.h"
#include "commands.h"
#include "outputs.h"
#include "page.h"

static bool run_grid(sweep_plan *plan, json_t *results, lcdsim_error *error) {
    size_t clocks = plan->clocks.count, total = plan->row_count * clocks, count = 0;
    sweep_run *runs = calloc(total, sizeof *runs);
    if (!runs)
        return LCDSIM_FAIL(error, "out of memory");
    for (size_t i = plan->shard; i < total; i += plan->shards)
        runs[count++] = (sweep_run){&plan->rows[i / clocks], plan->clock_hz[i % clocks], NULL};
    bool ran = sweep_run_batch(plan, runs, count, error);
    for (size_t i = 0; i < count; i++)
        if (json_array_append_new(results, runs[i].result) != 0 && ran)
            ran = LCDSIM_FAIL(error, "out of memory");
    free(runs);
    return ran;
}

/* NULL on failure. */
static json_t *run_plan(sweep_plan *plan, lcdsim_error *error) {
    json_t *runs = json_array(), *limits = plan->options->values[OPT_FIND_LIMIT] ? json_array() : NULL;
    plan->progress = progress_start(true);
    bool ran = sweep_compile(plan, error) &&
               (limits ? sweep_search(plan, runs, limits, error) : run_grid(plan, runs, error));
    progress_clear(&plan->progress);
    if (ran && json_array_size(runs) == 0)
        ran = LCDSIM_FAIL(error,
                          "--shard: part %zu of %zu is empty, as there are fewer combinations than parts",
                          plan->shard + 1, plan->shards);
    json_t *sweep = json_of_sweep(runs, limits);
    if (ran && (sweep || LCDSIM_FAIL(error, "out of memory")))
        return sweep;
    json_decref(sweep);
    return NULL;
}

static bool deliver(json_t *sweep, outputs *out, lcdsim_error *error) {
    FILE *json = out->items[OPT_JSON].file, *junit = out->items[OPT_JUNIT].file,
         *html = out->items[OPT_HTML].file;
    if ((json && !write_json_value(json_incref(sweep), json, error)) ||
        (junit && !write_sweep_junit(sweep, junit, error)) ||
        (html && !write_page("sweep.html", json_incref(sweep), NULL, html, error)) ||
        !outputs_commit(out, error))
        return false;
    if (!out->uses_stdout)
        write_sweep_text(sweep, wants_colour(stdout), stdout);
    error->message[0] = '\0';
    return true;
}

int command_sweep(const options *o, lcdsim_error *error) {
    sweep_plan plan;
    outputs out = {.uses_stdout = false};
    json_t *sweep =
        sweep_plan_read(&plan, o, error) && outputs_open(&out, o, error) ? run_plan(&plan, error) : NULL;
    int status =
        sweep && deliver(sweep, &out, error) ? (int)number_at(sweep, "exit_status") : EXIT_NO_JUDGEMENT;
    json_decref(sweep);
    outputs_close(&out);
    sweep_plan_free(&plan);
    return status;
}
