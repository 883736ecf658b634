/* Which analyser wrote a dump, and how its times relate to its samples. */
#include "reader.h"
#include "sample_grid.h"

#include <stdlib.h>
#include <string.h>

/* No FPGA samples this fast, and it is what the tools write when nobody has told them the clock. */
#define MADE_UP_STEP LCDSIM_NS

static uint32_t net_named(const waves_trace *trace, const char *name) {
    for (size_t i = 0; i < trace->signal_count; i++)
        if (strcmp(waves_leaf_name(trace, &trace->signals[i]), name) == 0)
            return trace->signals[i].net;
    return ANALYSER_NO_NET;
}

void analyser_mark(analyser *found, sample_mark mark) {
    found->marks[found->mark_count > 0] = mark;
    found->mark_count++;
}

typedef struct {
    uint64_t count;
    char level;
} toggles;

/* The moments at which something changes, after the first values. */
typedef struct {
    const waves_trace *trace;
    toggles *nets;
    uint64_t moments;
    lcdsim_time latest, grid;
} survey;

static void survey_change(void *context, lcdsim_time time, uint32_t net, waves_kind kind, const char *value,
                          size_t length) {
    (void)kind;
    survey *s = context;
    if (time == s->trace->start)
        return;
    if (length == 1 && value[0] != s->nets[net].level)
        s->nets[net] = (toggles){s->nets[net].count + 1, value[0]};
    if (s->moments > 0)
        s->grid = common_divisor(s->grid, time - s->latest);
    s->moments += s->moments == 0 || time != s->latest;
    s->latest = time;
}

/* `clock` becomes a net that toggles at every point of the grid. */
static bool find_grid(reader *r, lcdsim_time *grid, uint32_t *clock) {
    waves_trace *trace = &r->trace;
    survey s = {.trace = trace, .nets = calloc(trace->net_count + 1, sizeof *s.nets)};
    bool *wanted = malloc(trace->net_count + 1);
    bool read = s.nets && wanted ? waves_preview(trace, memset(wanted, true, trace->net_count),
                                                 &(waves_sink){&s, survey_change, NULL}, r->error)
                                 : READER_FAIL(r, "out of memory");
    *grid = s.grid;
    uint32_t named = *clock;
    *clock = ANALYSER_NO_NET;
    for (uint32_t net = 0; read && s.grid > 0 && net < trace->net_count; net++)
        if ((named == ANALYSER_NO_NET || net == named) &&
            s.nets[net].count + 2 >= (uint64_t)((s.latest - trace->start) / s.grid))
            *clock = net;
    free(s.nets);
    free(wanted);
    return read;
}

/* The user's rate overrules the file's time, which is believed only if `is_credible`. */
static void set_step(reader *r, const char *tool, lcdsim_time step, bool is_credible) {
    r->analyser.is_found = true;
    is_credible &= step <= LCDSIM_S && !r->trace.timescale_is_assumed;
    r->trace.timescale_is_assumed = false;
    r->analyser.step = is_credible && !r->options.sample_rate ? 0 : step;
    if (is_credible)
        reader_set_sample_rate(r, LCDSIM_S / step);
    else
        reader_count_samples(r, tool);
}

static void settle_signaltap(reader *r, lcdsim_time tick, lcdsim_time grid, bool has_clock) {
    const char *tool = "the times of this SignalTap dump count samples";
    const analyser *found = &r->analyser;
    const sample_mark *marks = found->marks;
    lcdsim_time made_up = tick > MADE_UP_STEP ? tick : MADE_UP_STEP, step = has_clock ? 2 * grid : grid;
    bool is_marked = found->mark_count > 1 && marks[1].sample > marks[0].sample;
    if (is_marked)
        step = (marks[1].time - marks[0].time) / (marks[1].sample - marks[0].sample);
    if (step > 0 && (is_marked || has_clock || step <= made_up)) {
        set_step(r, tool, step, step > made_up);
    } else if (!r->options.sample_rate) {
        set_step(r, tool, step > 0 ? step : made_up, step > 0);
        r->trace.rate_is_estimated = true;
    } else {
        /* The grid is some multiple of the step. The times are true if the user's period fits it. */
        lcdsim_time period = r->trace.sample_period, misfit = step % period;
        bool fits = step >= period - 1 && (misfit <= 1 || period - misfit <= step / period + 1);
        r->analyser.is_found = true;
        r->analyser.step = fits ? 0 : made_up;
        if (!fits)
            reader_remark(r, true, "the times do not fit --sample-rate, so each %s was taken for one sample",
                          lcdsim_format_time(made_up).text);
    }
}

bool analyser_recognise(reader *r, int64_t femtoseconds) {
    analyser *found = &r->analyser;
    const waves_trace *trace = &r->trace;
    lcdsim_time tick = (femtoseconds + 999) / 1000, grid;
    found->window_net = found->gap_net = ANALYSER_NO_NET;
    uint32_t clock = ANALYSER_NO_NET, window = net_named(trace, "_WINDOW");
    if (window != ANALYSER_NO_NET && net_named(trace, "_TRIGGER") != ANALYSER_NO_NET) {
        found->window_net = window;
        found->gap_net = net_named(trace, "_GAP");
        set_step(r, "the times of a Vivado ILA dump count samples", tick, false);
    } else if (found->by_quartus) {
        /* Quartus's simulator signs its dumps alike, but marks no samples. */
        if (!find_grid(r, &grid, &clock))
            return false;
        if (found->mark_count > 0)
            settle_signaltap(r, tick, grid, clock != ANALYSER_NO_NET);
    } else if (trace->scope_count <= 1 && (clock = net_named(trace, "scope_clk")) != ANALYSER_NO_NET &&
               net_named(trace, "sys_clk") == ANALYSER_NO_NET) {
        /* A simulated design with LiteScope in it has a scope_clk too, beside its sys_clk. */
        if (!find_grid(r, &grid, &clock))
            return false;
        if (clock != ANALYSER_NO_NET)
            set_step(r, "the times of this LiteScope dump count samples", 2 * grid, grid > MADE_UP_STEP);
    }
    return true;
}
