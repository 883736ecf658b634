/* How the firmware is compiled. */
#include "options.h"

#include <stdlib.h>
#include <string.h>

static bool add_flag(settings *s, const char *flag, const char *text, lcdsim_error *error) {
    compile_job *job = &s->run.firmware;
    char **flags = reallocarray((void *)job->flags, job->flag_count + 1, sizeof *flags);
    job->flags = flags ? flags : job->flags;
    if (!flags || asprintf(&flags[job->flag_count], "%s%s", flag, text) < 0)
        return LCDSIM_FAIL(error, "out of memory");
    job->flag_count++;
    return true;
}

static bool read_define(settings *s, const char *text, lcdsim_error *error) {
    return add_flag(s, "-D", text, error);
}

static bool read_include(settings *s, const char *text, lcdsim_error *error) {
    return add_flag(s, "-I", text, error);
}

static bool read_level(settings *s, const char *text, lcdsim_error *error) {
    const char *level = text + strspn(text, "-O");
    if (!*level || level[1] || !strchr("0123sg", *level))
        return LCDSIM_FAIL(error, "'%s' is not one of 0, 1, 2, 3, s and g", text);
    add_once(s->sweep.levels, &s->sweep.level_count, level, sizeof *s->sweep.levels);
    return true;
}

static bool finish(settings *s, lcdsim_error *error) {
    compile_job *job = &s->run.firmware;
    job->files = s->operands;
    job->file_count = s->operand_count;
    job->level = s->sweep.levels[0];
    if (s->command & SIMULATING && firmware_is_prebuilt(job) && (s->sweep.level_count || job->flag_count))
        return LCDSIM_FAIL(error, "%s: -D, -I and -O apply to .c files, not to an ELF file", job->files[0]);
    return s->sweep.level_count || read_level(s, "2", error);
}

static void release(settings *s) {
    for (size_t i = 0; i < s->run.firmware.flag_count; i++)
        free(s->run.firmware.flags[i]);
    free((void *)s->run.firmware.flags);
}

static const option options[] = {
    {"D", "NAME[=VALUE]", SIMULATING, "define a macro", .read = read_define, .repeats = READS_EACH},
    {"I", "DIR", SIMULATING, "search DIR for headers", .read = read_include, .repeats = READS_EACH},
    {"O", "LEVEL", SIMULATING, "optimisation: 0, 1, 2, 3, s or g (default 2)", .read = read_level,
     .list_in = SWEEP},
    {NULL}};

const option_group firmware_options = {options, NULL, finish, release};
