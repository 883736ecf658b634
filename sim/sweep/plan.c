#include "batch.h"
#include "temporary.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool list_rows(sweep *s, lcdsim_error *error) {
    const sweep_settings *axes = s->settings;
    size_t modules = axes->module_count, per_cpu = axes->level_count * modules;
    s->row_count = axes->cpu_count * per_cpu;
    if (s->row_count > MAX_RUNS || s->row_count * axes->clock_count > MAX_RUNS)
        return LCDSIM_FAIL(error, "more combinations than the limit of %d", MAX_RUNS);
    s->rows = calloc(s->row_count + 1, sizeof *s->rows);
    for (size_t i = 0; s->rows && i < s->row_count; i++)
        s->rows[i] = (sweep_row){axes->cpus[i / per_cpu], i % per_cpu / modules, &axes->modules[i % modules]};
    return s->rows || LCDSIM_FAIL(error, "out of memory");
}

static bool run_grid(sweep *s, lcdsim_error *error) {
    const sweep_settings *axes = s->settings;
    for (size_t i = axes->shard; i < s->row_count * axes->clock_count; i += axes->shards)
        if (!sweep_add_run(s, &s->rows[i / axes->clock_count], axes->clocks[i % axes->clock_count], error))
            return false;
    return sweep_run_batch(s, 0, error);
}

bool sweep_perform(sweep *s, lcdsim_error *error) {
    if (!(s->records = waves_temporary_file()))
        return LCDSIM_FAIL(error, "cannot make a temporary file: %s", strerror(errno));
    return list_rows(s, error) && (!s->subject->prepare || s->subject->prepare(s, error)) &&
           (s->settings->range[0] ? sweep_search : run_grid)(s, error) &&
           (s->run_count > 0 ||
            LCDSIM_FAIL(error,
                        "--shard: part %zu of %zu is empty, as there are fewer combinations than parts",
                        s->settings->shard + 1, s->settings->shards));
}

size_t sweep_count(const sweep *s, int exit_status) {
    size_t count = 0;
    for (size_t i = 0; i < s->run_count; i++)
        count += s->runs[i].outcome.exit_status == exit_status;
    return count;
}

size_t sweep_count_unsettled(const sweep *s) {
    size_t count = 0;
    for (size_t i = 0; i < s->run_count; i++)
        count += s->runs[i].outcome.exit_status == EXIT_PASS && s->runs[i].outcome.verdict != VERDICT_PASS;
    return count;
}

verdict sweep_verdict(const sweep *s) {
    return sweep_count(s, EXIT_VIOLATION)                                  ? VERDICT_FAIL
           : sweep_count(s, EXIT_NO_JUDGEMENT) || sweep_count_unsettled(s) ? VERDICT_INCONCLUSIVE
                                                                           : VERDICT_PASS;
}

int sweep_exit_status(const sweep *s) {
    return sweep_count(s, EXIT_VIOLATION)      ? EXIT_VIOLATION
           : sweep_count(s, EXIT_NO_JUDGEMENT) ? EXIT_NO_JUDGEMENT
                                               : EXIT_PASS;
}

char *sweep_read_record(const sweep *s, const sweep_run *run) {
    char *record = malloc(run->record_size + 1);
    if (record && pread(fileno(s->records), record, run->record_size, (off_t)run->record_place) ==
                      (ssize_t)run->record_size)
        return record;
    free(record);
    return NULL;
}

skew_budget sweep_skew_budget(const sweep *s) {
    skew_budget least = {LCDSIM_NONE, LCDSIM_RULE_COUNT};
    for (size_t i = 0; i < s->run_count; i++)
        least = tighter_budget(least, s->runs[i].outcome.skew);
    return least;
}

const char *sweep_cpu(const sweep *s, const sweep_row *row) {
    return s->subject->cpu_of ? s->subject->cpu_of(s, row) : NULL;
}

const char *sweep_level(const sweep *s, const sweep_row *row) {
    return !s->subject->cpu_of || firmware_is_prebuilt(&s->run->firmware) ? NULL
                                                                          : s->settings->levels[row->level];
}

void sweep_free(sweep *s) {
    for (firmware_image **image = s->images; image && *image; image++)
        firmware_free(*image);
    free(s->images);
    if (s->records)
        fclose(s->records);
    free(s->rows);
    free(s->runs);
    free(s->limits);
}
