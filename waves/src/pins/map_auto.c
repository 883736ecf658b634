/* --map auto: picks a trace's lines, records their start, and has the pins inferred from that. */
#include "mapping.h"

#include "infer.h"
#include "sense.h"

#include <string.h>

enum { MAX_SURVEYED = 1024, WIDEST_BUS = 64 };

typedef struct {
    bool is_high, has_level;
    uint64_t edges;
    lcdsim_time last_edge, longest_rest;
} activity;

typedef struct {
    waves_source lines[MAX_SURVEYED];
    size_t count;
    bool is_partial; /* some lines that move were left out */
    activity seen[MAX_SURVEYED];
    size_t changed[MAX_SURVEYED], changed_count;

    waves_moment moments[WAVES_MAX_MOMENTS];
    size_t moment_count;
    uint64_t high;

    waves_map likeliest; /* if any wiring fits */
    float sense;
} survey;

static bool has_line(const survey *s, size_t count, const waves_source *line) {
    for (size_t i = 0; i < count; i++)
        if (map_same_wire(&s->lines[i], line))
            return true;
    return false;
}

static void add_bits(survey *s, const waves_signal *signal) {
    uint32_t width = signal->kind == WAVES_REAL ? 1 : signal->width;
    for (uint32_t i = 0; i < width && width <= WIDEST_BUS; i++) {
        waves_source line = map_source(
            signal, signal->kind == WAVES_REAL ? signal->left : map_lowest_bit(signal) + (int32_t)i);
        if (s->count == MAX_SURVEYED)
            s->is_partial = true;
        else if (!has_line(s, s->count, &line))
            s->lines[s->count++] = line;
    }
}

/* The outermost come first, as pins are there. */
static void list_lines(survey *s, const waves_trace *trace) {
    bool has_deeper = true;
    for (unsigned depth = 0; has_deeper && !s->is_partial; depth++) {
        has_deeper = false;
        for (const waves_signal *signal = trace->signals; signal < trace->signals + trace->signal_count;
             signal++) {
            unsigned own = waves_depth_of(trace, signal);
            has_deeper |= own > depth;
            if (own == depth && signal->kind != WAVES_STRING && !signal->is_alias)
                add_bits(s, signal);
        }
    }
}

static void note_change(void *context, size_t line, lcdsim_level level) {
    survey *s = context;
    activity *seen = &s->seen[line];
    if (level == LCDSIM_UNKNOWN || (seen->has_level && seen->is_high == (level == LCDSIM_HIGH)))
        return;
    if (seen->has_level && s->changed_count < MAX_SURVEYED)
        s->changed[s->changed_count++] = line;
    seen->has_level = true;
    seen->is_high = level == LCDSIM_HIGH;
}

static void note_step(void *context, lcdsim_time time, const lcdsim_level *levels) {
    survey *s = context;
    (void)levels;
    while (s->changed_count > 0) {
        activity *seen = &s->seen[s->changed[--s->changed_count]];
        if (seen->edges++ > 0 && time - seen->last_edge > seen->longest_rest)
            seen->longest_rest = time - seen->last_edge;
        seen->last_edge = time;
    }
}

/* A clock, or a bit of a counter: a pin rests while the module carries out an instruction. */
static bool is_restless(const activity *seen) {
    enum { MANY_EDGES = 1024 };
    return seen->edges >= MANY_EDGES && seen->longest_rest < 20 * LCDSIM_US;
}

/* Keeps the given lines, those that move, and two that stay low, as a DB line may. */
static void keep_likely_lines(survey *s, size_t given_count) {
    size_t kept = given_count, idle = 0;
    for (size_t i = given_count; i < s->count; i++) {
        const activity *seen = &s->seen[i];
        if (seen->edges == 0 ? seen->is_high || !seen->has_level || idle++ >= 2 : is_restless(seen))
            continue;
        if (kept == WAVES_MAX_LINES)
            s->is_partial = true;
        else
            s->lines[kept++] = s->lines[i];
    }
    s->count = kept;
}

/* A line keeps its level on its way through x. */
static void record_change(void *context, size_t line, lcdsim_level level) {
    survey *s = context;
    if (level != LCDSIM_UNKNOWN)
        s->high = (s->high & ~(UINT64_C(1) << line)) | (uint64_t)(level == LCDSIM_HIGH) << line;
}

static void record_step(void *context, lcdsim_time time, const lcdsim_level *levels) {
    survey *s = context;
    (void)levels;
    if (s->moment_count == WAVES_MAX_MOMENTS)
        return;
    if (s->moment_count > 0 && s->moments[s->moment_count - 1].time == time)
        s->moment_count--;
    if (s->moment_count == 0 || s->moments[s->moment_count - 1].high != s->high)
        s->moments[s->moment_count++] = (waves_moment){time, s->high};
}

static waves_wiring take_given(survey *s, const waves_map *map) {
    waves_wiring given = {.sense = 0};
    for (unsigned pin = 0; pin < WAVES_WIRED_PINS; pin++) {
        waves_source_kind kind = map->pins[pin].kind;
        given.lines[pin] = kind == WAVES_TIED_LOW    ? WAVES_LINE_LOW
                           : kind == WAVES_TIED_HIGH ? WAVES_LINE_HIGH
                                                     : WAVES_NO_LINE;
        if (kind == WAVES_FROM_SIGNAL) {
            given.lines[pin] = (int)s->count;
            s->lines[s->count++] = map->pins[pin];
        }
    }
    return given;
}

static waves_map wired(const survey *s, waves_map map, const waves_wiring *wiring) {
    for (unsigned pin = 0; pin < WAVES_WIRED_PINS; pin++)
        if (wiring->lines[pin] >= 0)
            map.pins[pin] = s->lines[wiring->lines[pin]];
    return map;
}

static bool infer(survey *s, waves_trace *trace, const lcdsim_config *config, waves_map *map,
                  lcdsim_error *error) {
    waves_wiring given = take_given(s, map), found[2];
    size_t given_count = s->count;
    list_lines(s, trace);
    waves_line_sink noting = {.context = s, .step = note_step, .change = note_change},
                    recording = {.context = s, .step = record_step, .change = record_change};
    if (!waves_replay_lines(trace, s->lines, s->count, &config->profile, true, &noting, NULL, error))
        return false;
    keep_likely_lines(s, given_count);
    if (!waves_replay_lines(trace, s->lines, s->count, &config->profile, true, &recording, NULL, error))
        return false;
    waves_inference result = waves_infer(
        &(waves_recording){s->moments, s->moment_count, (unsigned)s->count, &given, config->start_mode},
        found);
    if (result == WAVES_NO_MEMORY_TO_INFER)
        return LCDSIM_FAIL(error, "%s: out of memory", trace->path);
    if (result == WAVES_TOO_MANY_TO_TRY)
        return LCDSIM_FAIL(error,
                           "%s: --map auto: too many orders of the lines to try; give e and rs beside auto",
                           trace->path);
    if (result == WAVES_NOTHING_FITS)
        return LCDSIM_FAIL(error, "%s: --map auto: no order of the %s gives %s", trace->path,
                           s->is_partial ? "outermost lines, which are all that it tries," : "lines",
                           config->start_mode ? "sensible text"
                                              : "an opening and sensible text; if the trace begins after "
                                                "initialisation, give --start-mode");
    s->likeliest = wired(s, *map, &found[0]);
    s->sense = found[0].sense;
    if (result == WAVES_ONE_FITS) {
        *map = s->likeliest;
        return true;
    }
    lcdsim_set_error(error,
                     "%s: --map auto: more than one order of the lines makes sense; give some pins beside "
                     "auto, or take one of these:",
                     trace->path);
    for (unsigned i = 0; i < 2; i++) {
        waves_map option = wired(s, *map, &found[i]);
        map_offer(trace, &option, error);
    }
    return false;
}

bool map_is_quick_to_infer(const waves_trace *trace) {
    size_t lines = 0;
    for (const waves_signal *signal = trace->signals; signal < trace->signals + trace->signal_count; signal++)
        lines += signal->kind == WAVES_LOGIC && signal->width <= WIDEST_BUS ? signal->width : 1;
    return lines <= MAX_SURVEYED;
}

/* If half of DB or more lies on one signal in its own order, gives `map` all of DB from there. */
static bool complete_bus(const waves_map *found, waves_map *map) {
    int first = found->pins[0].kind == WAVES_FROM_SIGNAL ? 0 : 4;
    for (int pin = first; pin < 8 && found->pins[pin].kind == WAVES_FROM_SIGNAL; pin++) {
        const waves_signal *signal = found->pins[pin].signal;
        int32_t base = found->pins[pin].bit - pin, lowest = map_lowest_bit(signal);
        int in_place = 0;
        for (int line = first; line < 8; line++)
            in_place += found->pins[line].signal == signal && found->pins[line].bit == base + line;
        if (2 * in_place < 8 - first || base + first < lowest || (int64_t)base + 8 - lowest > signal->width)
            continue;
        for (int line = first; line < 8; line++)
            map->pins[line] = map_source(signal, base + line);
        return in_place < 8 - first;
    }
    return false;
}

/* A DB line that is low in every write looks like any other line that is low then, such as the clock. So a
 * bus in its own order wins unless it makes clearly less sense. */
static bool infer_with_whole_bus(survey *s, waves_trace *trace, const lcdsim_config *config, waves_map given,
                                 waves_map *map) {
    for (unsigned line = 0; line < 8; line++)
        if (given.pins[line].kind != WAVES_UNMAPPED)
            return false;
    unsigned clash[2];
    if (!complete_bus(&s->likeliest, &given) || map_has_clash(&given, clash))
        return false;
    float free_sense = s->sense;
    lcdsim_error ignored;
    memset(s, 0, sizeof *s);
    if (!infer(s, trace, config, &given, &ignored) || s->sense < free_sense - SENSE_MARGIN)
        return false;
    *map = given;
    return true;
}

bool map_infer(waves_trace *trace, const lcdsim_config *config, waves_map *map, lcdsim_error *error) {
    survey *s = calloc(1, sizeof *s);
    if (!s)
        return LCDSIM_FAIL(error, "%s: out of memory", trace->path);
    waves_map given = *map;
    bool found = infer(s, trace, config, map, error);
    found |= infer_with_whole_bus(s, trace, config, given, map);
    free(s);
    return found;
}
