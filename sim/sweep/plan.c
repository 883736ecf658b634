#include "judging.h"
#include "sweep.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_JOBS = 1024 };

report *sweep_report_for(const sweep_plan *plan, const sweep_row *row, lcdsim_error *error) {
    lcdsim_checker_options wanted = checker_options_from(plan->options);
    wanted.profile = row->profile;
    if (wanted.fosc)
        wanted.fosc = row->corner;
    else
        wanted.corner = row->corner;
    return lcdsim_report_configure(&wanted, error);
}

static bool is_all(const option_list *list) {
    return list->count == 1 && strcasecmp(list->items[0], "all") == 0;
}

static void drop_repeats(option_list *list) {
    size_t count = list->count;
    list->count = 0;
    for (size_t i = 0; i < count; i++) {
        bool seen = false;
        for (size_t j = 0; j < list->count; j++)
            seen |= strcmp(list->items[j], list->items[i]) == 0;
        if (!seen)
            list->items[list->count++] = list->items[i];
    }
}

static bool read_clocks(sweep_plan *plan, lcdsim_error *error) {
    const options *o = plan->options;
    const char *range = o->values[OPT_FIND_LIMIT];
    if (!range) {
        bool read = option_split(o, OPT_CLOCK, DEFAULT_CLOCK, &plan->clocks, error);
        drop_repeats(&plan->clocks);
        for (size_t i = 0; read && i < plan->clocks.count; i++)
            read = parse_clock(OPT_CLOCK, plan->clocks.items[i], &plan->clock_hz[i], error);
        return read;
    }
    const char *dots = strstr(range, "..");
    char low[64];
    snprintf(low, sizeof low, "%.*s", dots ? (int)(dots - range) : 0, range);
    if (o->values[OPT_CLOCK])
        return LCDSIM_FAIL(error, "give --clock or --find-limit, not both");
    if (dots && (!parse_clock(OPT_FIND_LIMIT, low, &plan->clock_hz[0], error) ||
                 !parse_clock(OPT_FIND_LIMIT, dots + 2, &plan->clock_hz[1], error)))
        return false;
    return plan->clock_hz[0] < plan->clock_hz[1] ||
           LCDSIM_FAIL(error, "--find-limit: '%s' is not a range such as 1MHz..200MHz", range);
}

static bool read_lists(sweep_plan *plan, lcdsim_error *error) {
    const options *o = plan->options;
    if (!option_split(o, OPT_CPU, DEFAULT_CPU, &plan->cpus, error) ||
        !option_split(o, OPT_LEVEL, DEFAULT_LEVEL, &plan->levels, error) ||
        !option_split(o, OPT_PROFILE, LCDSIM_DEFAULT_PROFILE, &plan->profiles, error) ||
        !option_split(o, o->values[OPT_FOSC] ? OPT_FOSC : OPT_CORNER, "nominal", &plan->corners, error))
        return false;
    if (is_all(&plan->cpus))
        for (plan->cpus.count = 0; plan->cpus.count < COSIM_CPU_COUNT; plan->cpus.count++)
            plan->cpus.items[plan->cpus.count] = cpu_names[plan->cpus.count];
    if (is_all(&plan->profiles))
        for (plan->profiles.count = 0; lcdsim_profile_name(plan->profiles.count); plan->profiles.count++)
            plan->profiles.items[plan->profiles.count] = lcdsim_profile_name(plan->profiles.count);
    for (size_t i = 0; i < plan->levels.count; i++)
        if (!(plan->levels.items[i] = parse_level(plan->levels.items[i], error)))
            return false;
    drop_repeats(&plan->cpus);
    drop_repeats(&plan->levels);
    drop_repeats(&plan->profiles);
    drop_repeats(&plan->corners);
    return true;
}

static bool read_counts(sweep_plan *plan, lcdsim_error *error) {
    const char *jobs = plan->options->values[OPT_JOBS], *shard = plan->options->values[OPT_SHARD];
    cpu_set_t usable;
    char *rest = "";
    plan->jobs = jobs                                                ? strtoul(jobs, &rest, 10)
                 : sched_getaffinity(0, sizeof usable, &usable) == 0 ? (size_t)CPU_COUNT(&usable)
                                                                     : 1;
    if (*rest || plan->jobs < 1 || plan->jobs > MAX_JOBS)
        return LCDSIM_FAIL(error, "-j: '%s' is not a number from 1 to %d", jobs ? jobs : "", MAX_JOBS);
    plan->shard = strtoul(shard ? shard : "1/1", &rest, 10) - 1;
    plan->shards = *rest == '/' ? strtoul(rest + 1, &rest, 10) : 0;
    return (!*rest && plan->shard < plan->shards && plan->shards <= MAX_RUNS) ||
           LCDSIM_FAIL(error, "--shard: '%s' is not I/N with I from 1 to N", shard ? shard : "");
}

static bool list_rows(sweep_plan *plan, lcdsim_error *error) {
    size_t modules = plan->profiles.count * plan->corners.count, per_cpu = plan->levels.count * modules;
    plan->row_count = plan->cpus.count * per_cpu;
    if (plan->row_count > MAX_RUNS || plan->row_count * plan->clocks.count > MAX_RUNS)
        return LCDSIM_FAIL(error, "more combinations than the limit of %d", MAX_RUNS);
    plan->rows = calloc(plan->row_count + 1, sizeof *plan->rows);
    if (!plan->rows)
        return LCDSIM_FAIL(error, "out of memory");
    for (size_t i = 0; i < plan->row_count; i++) {
        sweep_row *row = &plan->rows[i];
        *row = (sweep_row){.level = i % per_cpu / modules,
                           .profile = plan->profiles.items[i % modules / plan->corners.count],
                           .corner = plan->corners.items[i % plan->corners.count]};
        if (!parse_cpu(plan->cpus.items[i / per_cpu], &row->cpu, error))
            return false;
        report *trial = i < modules ? sweep_report_for(plan, row, error) : NULL;
        if (i < modules && !trial)
            return false;
        lcdsim_report_free(trial);
    }
    return true;
}

bool sweep_plan_read(sweep_plan *plan, const options *o, lcdsim_error *error) {
    *plan = (sweep_plan){.options = o};
    return parse_bench(o, &plan->setup, error) && check_elf_options(o, error) && read_clocks(plan, error) &&
           read_lists(plan, error) && read_counts(plan, error) && list_rows(plan, error);
}

void sweep_plan_free(sweep_plan *plan) {
    free(plan->cpus.storage);
    free(plan->clocks.storage);
    free(plan->levels.storage);
    free(plan->profiles.storage);
    free(plan->corners.storage);
    free(plan->rows);
}
