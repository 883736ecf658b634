/* Builds the firmware in parallel: once for each level, and for each clock too where that is compiled in. */
#include "batch.h"
#include "pool.h"

#include <stdlib.h>

typedef struct {
    const sweep *sweep;
    elf_file *files;
    lcdsim_error *error;
    bool failed;
} build;

static size_t builds_of_level(const sweep *s) {
    return s->run->firmware.platform && !firmware_is_prebuilt(&s->run->firmware) ? s->settings->clock_count
                                                                                 : 1;
}

static int compile_one(void *context, size_t index, FILE *out) {
    const build *b = context;
    size_t clocks = builds_of_level(b->sweep);
    compile_job job = b->sweep->run->firmware;
    job.level = b->sweep->settings->levels[index / clocks];
    if (clocks > 1)
        job.clock_hz = b->sweep->settings->clocks[index % clocks];
    return firmware_build(&job, &b->files[index], b->error) ? EXIT_SUCCESS : pool_give_up(b->error, out);
}

static void compiled(void *context, size_t index, int status, FILE *in) {
    (void)index;
    build *b = context;
    if (status != 0)
        pool_explain_failure(status, in, b->error);
    b->failed |= status != 0;
}

bool sweep_build(sweep *s, lcdsim_error *error) {
    size_t count = s->settings->level_count * builds_of_level(s);
    build b = {s, calloc(count, sizeof *b.files), error, false};
    s->images = calloc(count + 1, sizeof(firmware_image *));
    bool built = (b.files && s->images) || LCDSIM_FAIL(error, "out of memory");
    for (size_t i = 0; built && i < count; i++)
        built = firmware_new_file(&b.files[i], error);
    built = built && pool_run(&(pool_jobs){&b, compile_one, compiled}, count, s->settings->jobs, error) &&
            !b.failed;
    for (size_t i = 0; built && i < count; i++)
        built = (s->images[i] = firmware_load(b.files[i].path, firmware_name(&s->run->firmware), error));
    free(b.files);
    return built;
}

const firmware_image *sweep_image_for(const sweep *s, const sweep_run *run) {
    size_t clocks = builds_of_level(s), clock = 0;
    while (clock + 1 < clocks && s->settings->clocks[clock] != run->clock_hz)
        clock++;
    return s->images[run->row->level * clocks + clock];
}
