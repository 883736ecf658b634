/* What a sweep is of, and how its runs are shared out. */
#include "files.h"
#include "options.h"

#include <elf.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_JOBS = 1024 };

static bool read_range(settings *s, const char *text, lcdsim_error *error) {
    uint32_t *range = s->sweep.range;
    const char *dots = strstr(text, "..");
    char low[64];
    snprintf(low, sizeof low, "%.*s", dots ? (int)(dots - text) : 0, text);
    if (dots && (!read_clock_rate(low, &range[0], error) || !read_clock_rate(dots + 2, &range[1], error)))
        return false;
    return range[0] < range[1] || LCDSIM_FAIL(error, "'%s' is not a range such as 1MHz..200MHz", text);
}

static bool read_jobs(settings *s, const char *text, lcdsim_error *error) {
    char *rest;
    s->sweep.jobs = strtoul(text, &rest, 10);
    return (!*rest && s->sweep.jobs >= 1 && s->sweep.jobs <= MAX_JOBS) ||
           LCDSIM_FAIL(error, "'%s' is not a number from 1 to %d", text, MAX_JOBS);
}

static bool read_shard(settings *s, const char *text, lcdsim_error *error) {
    char *rest;
    s->sweep.shard = strtoul(text, &rest, 10) - 1;
    s->sweep.shards = *rest == '/' ? strtoul(rest + 1, &rest, 10) : 0;
    return (!*rest && s->sweep.shard < s->sweep.shards && s->sweep.shards <= MAX_RUNS) ||
           LCDSIM_FAIL(error, "'%s' is not I/N with I from 1 to N", text);
}

/* An ELF file may have any name. A pipe cannot be looked into, and is taken for one. */
static bool is_firmware(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return true;
    return file_starts_with(path, ELFMAG, SELFMAG) || firmware_is_source(path) ||
           file_has_suffix(path, ".elf .hex");
}

command_set swept_command(char *const *operands, size_t count) {
    bool has_design = false;
    for (size_t i = 0; i < count; i++) {
        if (is_firmware(operands[i]))
            return 0;
        has_design |= file_has_suffix(operands[i], ".v .sv .vh .svh .vo .vhd .vhdl .vho .f .qsf .yaml .yml");
    }
    return has_design ? RTL : count > 0 ? CHECK : 0;
}

/* The first clock of a design is the one that varies. Further rates for its port are the other columns. */
static bool list_design_clocks(settings *s, lcdsim_error *error) {
    rtl_drives *clocks = &s->rtl.clocks;
    size_t kept = 0;
    if (s->sweep.range[0] && clocks->count > 0 && !clocks->items[0].port[0])
        return LCDSIM_FAIL(error, "give --clock or --find-limit, not both");
    s->sweep.clock_count = 0;
    for (size_t i = 0; i < clocks->count; i++) {
        const rtl_drive *clock = &clocks->items[i];
        bool is_column = !clock->port[0] || strcmp(clock->port, clocks->items[0].port) == 0;
        if (is_column)
            add_once(s->sweep.clocks, &s->sweep.clock_count, &(uint32_t){(uint32_t)clock->number},
                     sizeof(uint32_t));
        if (i == 0 || !is_column)
            clocks->items[kept++] = *clock;
    }
    /* With no clock at all, the one column has that of the design's project file. */
    clocks->count = kept ? kept : s->sweep.range[0] != 0;
    if (kept == 0)
        s->sweep.clocks[s->sweep.clock_count++] = 0;
    return kept <= RTL_MAX_CLOCKS ||
           LCDSIM_FAIL(error, "--clock: a design can have %d clocks at most", RTL_MAX_CLOCKS);
}

static bool finish(settings *s, lcdsim_error *error) {
    if (s->command == (SWEEP | RTL))
        return s->rtl.emit ? LCDSIM_FAIL(error, "--emit is not an option of sweep")
                           : list_design_clocks(s, error);
    if (s->command != (SWEEP | CHECK))
        return true;
    if (s->operand_count > 1)
        return LCDSIM_FAIL(error, "%s: a sweep takes one trace", s->operands[1]);
    s->sweep.clock_count = 1;
    s->sweep.clocks[0] = 0;
    return !s->sweep.range[0] ||
           LCDSIM_FAIL(error,
                       "--find-limit: a trace has no clock to vary; --clock-tolerance scales its times");
}

static void begin(settings *s) {
    cpu_set_t usable;
    s->sweep.jobs = sched_getaffinity(0, sizeof usable, &usable) == 0 ? (size_t)CPU_COUNT(&usable) : 1;
    s->sweep.shards = 1;
}

static const option options[] = {
    {"find-limit", "LOW..HIGH", SWEEP, "search this clock range for where it begins to fail",
     .read = read_range},
    {"j", "N", MANY_RUNS | SIGNOFF, "runs at once (default: one for each processor)", .read = read_jobs},
    {"shard", "I/N", SWEEP | SIGNOFF, "run only part I of N, counting from 1", .read = read_shard},
    {0}};

const option_group sweep_options = {options, begin, finish, NULL};
