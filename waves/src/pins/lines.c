/* Turns the changes of nets into the levels of lines. */
#include "lines.h"

#include "volts.h"

#include <stdlib.h>

typedef struct {
    uint32_t next_on_net; /* a line's number plus one, or 0 */
    volts_channel channel;
    /* The value at the held time, if it has one. */
    bool is_held;
    lcdsim_level held_level;
    double held_volts;
} line_state;

typedef struct {
    volts_crossing at;
    size_t line;
} crossing;

typedef struct {
    const waves_trace *trace;
    const waves_source *lines;
    size_t count;
    const waves_line_sink *sink;
    uint32_t *first_on_net; /* as `next_on_net` */
    bool *is_tapped;
    line_state *states;
    lcdsim_level *levels;
    crossing *crossings;

    /* A time's changes are held until it is over: at the start, and always among samples of volts, whose
     * crossings lie before it. */
    bool always_holds, is_holding, has_stepped;
    lcdsim_time held_time, stepped_time;
    bool in_gap, has_started;
    lcdsim_time gap_start;
    waves_gaps gaps;
} reading;

static lcdsim_level level_of(char digit) {
    switch (digit) {
    case '0':
    case 'l':
    case 'L':
        return LCDSIM_LOW;
    case '1':
    case 'h':
    case 'H':
        return LCDSIM_HIGH;
    case 'z':
    case 'Z':
        return LCDSIM_FLOATING;
    default:
        return LCDSIM_UNKNOWN;
    }
}

/* A short value is filled out on the left with its first digit, or with 0 if that is a level. */
static lcdsim_level level_in(const waves_source *line, const char *value, size_t length) {
    size_t from_right = (size_t)llabs((long long)line->bit - line->signal->right);
    if (from_right < length)
        return level_of(value[length - 1 - from_right]);
    lcdsim_level fill = length ? level_of(value[0]) : LCDSIM_UNKNOWN;
    return fill == LCDSIM_HIGH ? LCDSIM_LOW : fill;
}

static lcdsim_level as_wired(const waves_source *line, lcdsim_level level) {
    if (line->is_supply && level == LCDSIM_FLOATING)
        return LCDSIM_LOW;
    return line->is_inverted && level <= LCDSIM_HIGH ? !level : level;
}

lcdsim_level waves_first_level(const waves_source *line) {
    static const lcdsim_level levels[] = {[WAVES_UNMAPPED] = LCDSIM_FLOATING,
                                          [WAVES_ABSENT] = LCDSIM_FLOATING,
                                          [WAVES_TIED_LOW] = LCDSIM_LOW,
                                          [WAVES_TIED_HIGH] = LCDSIM_HIGH,
                                          [WAVES_FROM_SIGNAL] = LCDSIM_UNKNOWN};
    return as_wired(line, levels[line->kind]);
}

/* True if it changed. */
static bool set_level(reading *r, size_t line, lcdsim_level level) {
    level = as_wired(&r->lines[line], level);
    if (level == r->levels[line])
        return false;
    r->levels[line] = level;
    if (r->sink->change)
        r->sink->change(r->sink->context, line, level);
    return true;
}

static void step(reading *r, lcdsim_time time) {
    /* A channel that is sampled less often than another may have crossed before that one's last change. */
    if (!r->has_stepped || time > r->stepped_time)
        r->stepped_time = time;
    r->has_stepped = true;
    if (r->sink->step)
        r->sink->step(r->sink->context, r->stepped_time, r->levels);
}

static int by_time(const void *a, const void *b) {
    const crossing *first = a, *second = b;
    return (first->at.time > second->at.time) - (first->at.time < second->at.time);
}

static bool is_analog(const waves_source *line) {
    return line->kind == WAVES_FROM_SIGNAL && line->signal->kind == WAVES_REAL;
}

static size_t gather_crossings(reading *r) {
    size_t count = 0;
    for (size_t line = 0; line < r->count; line++) {
        line_state *state = &r->states[line];
        if (!state->is_held)
            continue;
        state->is_held = false;
        volts_crossing found[MOST_CROSSINGS] = {{r->held_time, state->held_level}};
        size_t found_count = is_analog(&r->lines[line])
                                 ? volts_advance(&state->channel, r->held_time, state->held_volts, found)
                                 : 1;
        for (size_t i = 0; i < found_count; i++)
            r->crossings[count++] = (crossing){found[i], line};
    }
    qsort(r->crossings, count, sizeof *r->crossings, by_time);
    return count;
}

static void release(reading *r) {
    if (!r->is_holding)
        return;
    r->is_holding = false;
    size_t count = gather_crossings(r);
    bool changed = false;
    for (const crossing *c = r->crossings, *end = c + count; c < end; c++) {
        changed |= set_level(r, c->line, c->at.level);
        if (changed && (c + 1 == end || c[1].at.time > c->at.time)) {
            step(r, c->at.time);
            changed = false;
        }
    }
    if (!r->has_stepped)
        step(r, r->held_time);
}

/* True if a level changed. */
static bool take_value(reading *r, size_t line, lcdsim_time time, waves_kind kind, const char *value,
                       size_t length) {
    line_state *state = &r->states[line];
    state->is_held = r->is_holding;
    if (!is_analog(&r->lines[line])) {
        state->held_level = kind == WAVES_LOGIC ? level_in(&r->lines[line], value, length) : LCDSIM_UNKNOWN;
        return !r->is_holding && set_level(r, line, state->held_level);
    }
    state->held_volts = volts_parse(value, kind == WAVES_REAL ? length : 0);
    if (r->sink->volts)
        r->sink->volts(r->sink->context, time, line, state->held_volts);
    volts_crossing found[MOST_CROSSINGS];
    return !r->is_holding && volts_advance(&state->channel, time, state->held_volts, found) > 0 &&
           set_level(r, line, state->channel.level);
}

static void on_change(void *context, lcdsim_time time, uint32_t net, waves_kind kind, const char *value,
                      size_t length) {
    reading *r = context;
    if (time > r->held_time)
        release(r);
    if (r->is_tapped[net])
        r->sink->tap->sink.change(r->sink->tap->sink.context, time, net, kind, value, length);
    /* Lines that have no value at the first timestamp are undriven there. */
    if (!r->has_started && !r->in_gap && time > r->trace->start)
        step(r, r->trace->start);
    r->has_started = true;
    r->in_gap = false;
    r->is_holding |= r->always_holds || !r->has_stepped;
    r->held_time = time;
    bool changed = false;
    for (uint32_t link = r->first_on_net[net]; link; link = r->states[link - 1].next_on_net)
        changed |= take_value(r, link - 1, time, kind, value, length);
    if (changed)
        step(r, time);
}

static void on_gap(void *context, lcdsim_time time) {
    reading *r = context;
    if (r->in_gap)
        return;
    release(r);
    r->in_gap = true;
    r->has_stepped = false;
    r->gap_start = time;
    if (r->gaps.count++ == 0)
        r->gaps.first = time;
    for (size_t line = 0; line < r->count; line++)
        r->states[line].channel.time = LCDSIM_NONE;
    if (r->sink->tap && r->sink->tap->sink.gap)
        r->sink->tap->sink.gap(r->sink->tap->sink.context, time);
    if (r->sink->gap)
        r->sink->gap(r->sink->context, time);
}

static void link_lines(reading *r, const lcdsim_profile *profile, bool *wanted) {
    for (size_t line = 0; line < r->count; line++) {
        const waves_source *source = &r->lines[line];
        r->levels[line] = waves_first_level(source);
        if (source->kind != WAVES_FROM_SIGNAL)
            continue;
        uint32_t net = source->signal->net;
        r->states[line].next_on_net = r->first_on_net[net];
        r->states[line].channel = volts_begin(profile, source->is_supply, r->trace->reals_are_samples);
        r->first_on_net[net] = (uint32_t)line + 1;
        r->always_holds |= is_analog(source) && r->trace->reals_are_samples;
        wanted[net] = true;
    }
    for (size_t i = 0; r->sink->tap && i < r->sink->tap->net_count; i++)
        wanted[r->sink->tap->nets[i]] = r->is_tapped[r->sink->tap->nets[i]] = true;
}

bool waves_replay_lines(waves_trace *trace, const waves_source *lines, size_t count,
                        const lcdsim_profile *profile, bool preview, const waves_line_sink *sink,
                        waves_gaps *gaps, lcdsim_error *error) {
    bool *wanted = calloc(trace->net_count + 1, sizeof *wanted);
    reading r = {.trace = trace,
                 .lines = lines,
                 .count = count,
                 .sink = sink,
                 .first_on_net = calloc(trace->net_count + 1, sizeof *r.first_on_net),
                 .is_tapped = calloc(trace->net_count + 1, sizeof *r.is_tapped),
                 .states = calloc(count + 1, sizeof *r.states),
                 .levels = calloc(count + 1, sizeof *r.levels),
                 .crossings = calloc(count * MOST_CROSSINGS + 1, sizeof *r.crossings)};
    bool read = (wanted && r.first_on_net && r.is_tapped && r.states && r.levels && r.crossings) ||
                LCDSIM_FAIL(error, "%s: out of memory", trace->path);
    if (read) {
        link_lines(&r, profile, wanted);
        read = (preview ? waves_preview : waves_read)(trace, wanted, &(waves_sink){&r, on_change, on_gap},
                                                      error);
        release(&r);
    }
    /* A recording that stops at the very end hides nothing. */
    r.gaps.count -= r.in_gap && r.gap_start == trace->end;
    if (gaps)
        *gaps = r.gaps;
    free(wanted);
    free(r.first_on_net);
    free(r.is_tapped);
    free(r.states);
    free(r.levels);
    free(r.crossings);
    return read;
}
