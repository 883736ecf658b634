/* Turns the changes of the mapped signals into pins for a model. */
#include "map.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const waves_trace *trace;
    const waves_map *map;
    const lcdsim_profile *profile;
    lcdsim_model *model;
    waves_gaps *gaps;
    lcdsim_pins pins;
    bool started, in_gap;
    lcdsim_time gap_start;
} replay;

static bool is_present(const waves_map *map, unsigned pin) {
    return map->pins[pin].kind > WAVES_ABSENT;
}

void waves_configure(const waves_trace *trace, const waves_map *map, lcdsim_config *config) {
    const waves_source *vdd = &map->pins[WAVES_PIN_VDD];
    config->sample_period = trace->sample_period;
    config->has_oe = is_present(map, WAVES_PIN_OE);
    config->has_sample = is_present(map, WAVES_PIN_SAMPLE);
    config->has_vdd = is_present(map, WAVES_PIN_VDD);
    config->vdd_is_measured = vdd->kind == WAVES_FROM_SIGNAL && vdd->signal->kind == WAVES_REAL;
}

static void set_pin(lcdsim_pins *pins, unsigned pin, lcdsim_level level) {
    lcdsim_level *const singles[] = {&pins->e, &pins->rs, &pins->rw, &pins->oe, &pins->sample, &pins->vdd};
    if (pin < WAVES_PIN_E)
        lcdsim_bus_set_line(&pins->db, pin, level);
    else
        *singles[pin - WAVES_PIN_E] = pin == WAVES_PIN_VDD && level == LCDSIM_FLOATING ? LCDSIM_LOW : level;
}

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
static lcdsim_level bit_of(const waves_source *source, const char *value, size_t length) {
    size_t from_right = (size_t)llabs((long long)source->bit - source->signal->right);
    if (from_right < length)
        return level_of(value[length - 1 - from_right]);
    lcdsim_level fill = length ? level_of(value[0]) : LCDSIM_UNKNOWN;
    return fill == LCDSIM_HIGH ? LCDSIM_LOW : fill;
}

static lcdsim_level supply_of(const lcdsim_profile *profile, const char *value, size_t length) {
    char text[64];
    int64_t microvolts;
    snprintf(text, sizeof text, "%.*s", (int)(length < sizeof text ? length : 0), value);
    return lcdsim_parse_decimal(text, 6, &microvolts) ? lcdsim_supply_level(profile, (double)microvolts / 1e6)
                                                      : LCDSIM_UNKNOWN;
}

static void on_change(void *context, lcdsim_time time, uint32_t net, waves_kind kind, const char *value,
                      size_t length) {
    replay *state = context;
    /* Pins that have no value at the first timestamp are undriven there. */
    if (!state->started && !state->in_gap && time > state->trace->start)
        lcdsim_step(state->model, state->trace->start, &state->pins, 0);
    state->started = true;
    state->in_gap = false;
    for (unsigned pin = 0; pin < WAVES_PIN_COUNT; pin++) {
        const waves_source *source = &state->map->pins[pin];
        if (source->kind != WAVES_FROM_SIGNAL || source->signal->net != net)
            continue;
        bool is_voltage = kind == WAVES_REAL && pin == WAVES_PIN_VDD;
        set_pin(&state->pins, pin,
                kind == WAVES_LOGIC ? bit_of(source, value, length)
                : is_voltage        ? supply_of(state->profile, value, length)
                                    : LCDSIM_UNKNOWN);
    }
    lcdsim_step(state->model, time, &state->pins, 0);
}

static void on_gap(void *context, lcdsim_time time) {
    replay *state = context;
    if (state->in_gap)
        return;
    state->in_gap = true;
    state->gap_start = time;
    if (state->gaps->count++ == 0)
        state->gaps->first = time;
    lcdsim_gap(state->model);
    if (state->gaps->on_gap)
        state->gaps->on_gap(state->gaps->context, time);
}

bool waves_replay(waves_trace *trace, const waves_map *map, const lcdsim_profile *profile,
                  lcdsim_model *model, waves_gaps *gaps, lcdsim_error *error) {
    static const lcdsim_level first_levels[] = {[WAVES_UNMAPPED] = LCDSIM_FLOATING,
                                                [WAVES_ABSENT] = LCDSIM_FLOATING,
                                                [WAVES_TIED_LOW] = LCDSIM_LOW,
                                                [WAVES_TIED_HIGH] = LCDSIM_HIGH,
                                                [WAVES_FROM_SIGNAL] = LCDSIM_UNKNOWN};
    replay state = {.trace = trace, .map = map, .profile = profile, .model = model, .gaps = gaps};
    bool *wanted = calloc(trace->net_count + 1, sizeof *wanted);
    if (!wanted)
        return LCDSIM_FAIL(error, "%s: out of memory", trace->path);
    for (unsigned pin = 0; pin < WAVES_PIN_COUNT; pin++) {
        set_pin(&state.pins, pin, first_levels[map->pins[pin].kind]);
        if (map->pins[pin].kind == WAVES_FROM_SIGNAL)
            wanted[map->pins[pin].signal->net] = true;
    }
    bool read = waves_read(trace, wanted, &(waves_sink){&state, on_change, on_gap}, error);
    /* A recording that stops at the very end hides nothing. */
    gaps->count -= state.in_gap && state.gap_start == trace->end;
    free(wanted);
    return read;
}
