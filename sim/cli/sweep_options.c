/* How many runs are shared out. */
#include "options.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>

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

static void begin(settings *s) {
    cpu_set_t usable;
    s->sweep.jobs = sched_getaffinity(0, sizeof usable, &usable) == 0 ? (size_t)CPU_COUNT(&usable) : 1;
    s->sweep.shards = 1;
}

static const option options[] = {
    {"find-limit", "LOW..HIGH", SWEEP, "search this clock range for where the driver begins to fail",
     .read = read_range},
    {"j", "N", MANY_RUNS, "runs at once (default: one for each processor)", .read = read_jobs},
    {"shard", "I/N", SWEEP, "run only part I of N, counting from 1", .read = read_shard},
    {0}};

const option_group sweep_options = {options, begin, NULL, NULL};
