/* Firmware on the soft CPU as the subject of a sweep. It is built in parallel: once for each level, and for
 * each clock too where that is compiled in. */
#include "pool.h"
#include "subject.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const sweep *sweep;
    word_list files;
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
    return firmware_build(&job, b->files.items[index], b->error) ? EXIT_SUCCESS : pool_give_up(b->error, out);
}

static void compiled(void *context, size_t index, int status, FILE *in) {
    (void)index;
    build *b = context;
    if (status != 0)
        pool_explain_failure(status, in, b->error);
    b->failed |= status != 0;
}

static bool build_images(sweep *s, lcdsim_error *error) {
    size_t count = s->settings->level_count * builds_of_level(s);
    build b = {.sweep = s, .error = error};
    s->images = calloc(count + 1, sizeof(firmware_image *));
    bool built = s->images || LCDSIM_FAIL(error, "out of memory");
    for (size_t i = 0; built && i < count; i++) {
        WORDS_APPEND(&b.files, firmware_new_file(error));
        built = b.files.count > i;
    }
    built = built && pool_run(&(pool_jobs){&b, compile_one, compiled}, count, s->settings->jobs, error) &&
            !b.failed;
    for (size_t i = 0; built && i < count; i++)
        built =
            (s->images[i] = firmware_load(words_at(&b.files, i), firmware_name(&s->run->firmware), error));
    return built && (!s->run->peripheral ||
                     peripheral_build(s->run->peripheral, s->judge, s->run->setup.clock_hz, error));
}

static const firmware_image *image_for(const sweep *s, const sweep_run *run) {
    size_t clocks = builds_of_level(s), clock = 0;
    while (clock + 1 < clocks && s->settings->clocks[clock] != run->clock_hz)
        clock++;
    return s->images[run->row->level * clocks + clock];
}

static pin_source *source_for(const sweep *s, const sweep_run *run, lcdsim_error *error) {
    (void)error;
    run_settings wanted = *s->run;
    wanted.firmware.level = s->settings->levels[run->row->level];
    wanted.setup.cpu = run->row->cpu;
    wanted.setup.clock_hz = run->clock_hz;
    run_source *source = arena_take(sizeof *source);
    *source = run_source_for(&wanted, image_for(s, run), (run_listener){0});
    return &source->source;
}

/* The firmware can ask the board for the geometry. A backpack steps its one module itself, and a peripheral
 * has its reads answered in its simulator. */
static bool can_share(const sweep *s, const sweep_run *a, const sweep_run *b, bool has_strayed) {
    const lcdsim_geometry *first = &a->row->module->config.profile.geometry,
                          *second = &b->row->module->config.profile.geometry;
    return !has_strayed && memcmp(first, second, sizeof *first) == 0 &&
           s->judge->backpack.expander == LCDSIM_NO_EXPANDER && !s->run->peripheral;
}

/* When a poll is given up depends on the module's own execution times, and so does what the leader found on
 * the fastest CPU. */
static bool has_followed(const judgement *leader, const judgement *other) {
    (void)other;
    return !(leader->notes_before_finish > 0 && leader->last_transfer.access == LCDSIM_READ_STATUS) &&
           !leader->guarantee.differs_when_fastest;
}

static bool conclude(const judgement *leader, judgement *other, lcdsim_error *error) {
    return run_conclude((const run_source *)leader->source, other, error);
}

static const char *cpu_of(const sweep *s, const sweep_row *row) {
    (void)s;
    return cosim_cpu_name(row->cpu);
}

const sweep_subject sweep_of_firmware = {.prepare = build_images,
                                         .source_for = source_for,
                                         .can_share = can_share,
                                         .has_followed = has_followed,
                                         .conclude = conclude,
                                         .cpu_of = cpu_of,
                                         .answers_reads = true};
