/* How the firmware is compiled. */
#include "options.h"

#include "platform.h"
#include "sketch.h"

#include <string.h>

static bool read_define(settings *s, const char *text, lcdsim_error *error) {
    (void)error;
    words_add(&s->run.firmware.flags, "-D%s", text);
    return true;
}

static bool read_include(settings *s, const char *text, lcdsim_error *error) {
    (void)error;
    words_add(&s->run.firmware.flags, "-I%s", text);
    return true;
}

static bool read_flags(settings *s, const char *text, lcdsim_error *error) {
    return words_split(&s->run.firmware.flags, text, error);
}

static bool read_platform(settings *s, const char *text, lcdsim_error *error) {
    platform known;
    s->run.firmware.platform = text;
    return platform_read(&known, text, error);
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
    if (s->command & SIMULATING && firmware_is_prebuilt(job) && (s->sweep.level_count || job->flags.count))
        return LCDSIM_FAIL(error,
                           "%s: -D, -I and -O apply to .c files, not to an ELF file, and so does --cflags",
                           job->files[0]);
    if (job->platform && job->file_count == 0)
        return LCDSIM_FAIL(error,
                           "--platform needs the firmware's files; the demo is for lcdsim's own board");
    for (size_t i = 0; s->command & SIMULATING && !job->platform && !s->mcu.name && i < job->file_count; i++)
        if (firmware_is_sketch(job->files[i]))
            job->platform = "arduino";
    /* The board's options have not yet put in their default. */
    job->clock_hz = s->sweep.clock_count == 1 ? s->sweep.clocks[0] : 0;
    bool read = s->sweep.level_count || read_level(s, "2", error);
    job->level = s->sweep.levels[0];
    return read;
}

static const option options[] = {
    {"D", "NAME[=VALUE]", SIMULATING, "define a macro", .read = read_define, .repeats = READS_EACH},
    {"I", "DIR", SIMULATING, "search DIR for headers", .read = read_include, .repeats = READS_EACH},
    {"O", "LEVEL", SIMULATING, "optimisation: 0, 1, 2, 3, s or g (default 2; s with --mcu)",
     .read = read_level, .list_in = SWEEP},
    {"cflags", "FLAGS", SIMULATING, "more flags for the compiler, quoted as for a shell", .read = read_flags,
     .repeats = READS_EACH},
    {"platform", "NAME", SIMULATING, "nios, xilinx, litex, neorv32, avr, stm32, arduino, pico or esp-idf",
     .read = read_platform},
    {0}};

const option_group firmware_options = {options, NULL, finish, NULL};
