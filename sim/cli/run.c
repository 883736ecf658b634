#include "commands.h"
#include "escape.h"
#include "firmware_coverage.h"
#include "progress.h"
#include "scratch.h"
#include "shared_builds.h"
#include "writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void show_line(void *console, const char *line) {
    progress_clear();
    lcdsim_put_escaped(console, line, ESCAPE_LINES);
    fputc('\n', console);
}

static void show_progress(void *context, lcdsim_time time, lcdsim_time limit) {
    (void)context;
    progress_show("simulating: %" PRId64 " ms of board time, at most %s", time / LCDSIM_MS,
                  lcdsim_format_time(limit).text);
}

typedef struct {
    const mcu_chip *mcu;
    const compile_job *job;
    const char *elf;
    lcdsim_error *error;
} build;

static bool build_now(void *context) {
    const build *b = context;
    return b->mcu->name ? mcu_build(b->mcu, b->job, b->elf, b->error)
                        : firmware_build(b->job, b->elf, b->error);
}

static bool build_firmware(const mcu_chip *mcu, const compile_job *job, const char *elf,
                           lcdsim_error *error) {
    word_list key = {0};
    words_add(&key, "%s %s -O%s %d %" PRIu32 " %zu", mcu->name ? mcu->name : "",
              job->platform ? job->platform : "", job->level, job->is_wired,
              mcu->name || job->platform ? job->clock_hz : 0, job->file_count);
    for (size_t i = 0; i < job->file_count; i++)
        WORDS_APPEND(&key, job->files[i]);
    words_append(&key, job->flags.items);
    return build_once(words_join(&key, "\n"), elf, build_now, &(build){mcu, job, elf, error});
}

/* The build with every function in it, which coverage reads. It is made while the firmware runs. */
typedef struct {
    bool is_avr, is_linked;
    pid_t child; /* 0 if there are no sources to build */
    const char *elf;
} whole_build;

static bool start_whole_build(whole_build *whole, const settings *s, lcdsim_error *error) {
    compile_job job = whole_build_of(&s->run.firmware, whole->is_avr);
    whole->is_linked = firmware_is_prebuilt(&job);
    if (job.file_count == 0 || whole->is_linked)
        return true;
    if (!(whole->elf = firmware_new_file(error)))
        return false;
    if ((whole->child = scratch_fork(CHILD_WORKER)) == 0) {
        /* The real build shows the compiler's messages. */
        bool built = freopen("/dev/null", "w", stderr) && build_firmware(&s->mcu, &job, whole->elf, error);
        scratch_remove_all();
        _exit(built ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    return whole->child > 0 || LCDSIM_FAIL(error, "cannot start a process: %s", strerror(errno));
}

static void cover(coverage *c, const void *context) {
    const whole_build *whole = context;
    int status = -1;
    if (whole->child)
        scratch_wait(whole->child, &status);
    if (whole->is_linked)
        c->gap = "a linked program does not show the functions that its linker dropped";
    else if (whole->child && status != 0)
        c->gap = "the firmware does not build with every function kept, so those that the linker dropped are "
                 "not listed";
    const char *path = status == 0 ? whole->elf : NULL;
    if (whole->is_avr)
        cover_mcu(c, (const mcu_source *)c->judgement->source, path);
    else
        cover_soft_cpu(c, (const run_source *)c->judgement->source, path);
}

int command_run(const settings *s, outputs *out, lcdsim_error *error) {
    const compile_job *job = &s->run.firmware;
    FILE *saved = out->items[OUT_ELF].file;
    const char *elf = firmware_new_file(error);
    whole_build whole = {.is_avr = s->mcu.name};
    bool built = elf && (!wants_coverage(&s->outputs) || start_whole_build(&whole, s, error)) &&
                 build_firmware(&s->mcu, job, elf, error) &&
                 (!saved || waves_copy_file(elf, saved, SIZE_MAX) ||
                  LCDSIM_FAIL(error, "cannot read the firmware back"));
    run_listener listener = {outputs_console(out), show_line, s->outputs.log ? NULL : show_progress};
    if (built && s->mcu.name) {
        mcu_source mcu = mcu_source_for(&s->mcu, &s->run, elf, listener);
        return judge_firmware(&s->judge, &mcu.source, cover, &whole, out, error);
    }
    firmware_image *image = built ? firmware_load(elf, firmware_name(job), error) : NULL;
    if (!image)
        return EXIT_NO_JUDGEMENT;
    run_source run = run_source_for(&s->run, image, listener);
    run.has_run = wants_coverage(&s->outputs) ? arena_take(MACHINE_RAM_SIZE / 4) : NULL;
    int status = judge_firmware(&s->judge, &run.source, cover, &whole, out, error);
    firmware_free(image);
    return status;
}
