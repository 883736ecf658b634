/* Turns the levels of the mapped lines into pins for a model, and those of each other set for its meter. */
#include "meter.h"

typedef struct {
    const waves_map *map;
    lcdsim_pins pins;
    lcdsim_bus in;
    bool has_changed;
    traffic_meter meter;
} player;

typedef struct {
    player players[MAP_MAX_SETS];
    waves_source lines[MAP_MAX_SETS * WAVES_PIN_COUNT];
    size_t count;
    lcdsim_model *model;
    const waves_watcher *watcher;
} replay;

static bool is_present(const waves_map *map, unsigned pin) {
    return map->pins[pin].kind > WAVES_ABSENT;
}

static bool is_analog(const waves_map *map, unsigned pin) {
    return map->pins[pin].kind == WAVES_FROM_SIGNAL && map->pins[pin].signal->kind == WAVES_REAL;
}

void waves_configure(const waves_trace *trace, const waves_map *map, lcdsim_config *config) {
    config->sample_period = trace->sample_period;
    config->has_oe = is_present(map, WAVES_PIN_OE);
    config->has_sample = is_present(map, WAVES_PIN_SAMPLE);
    config->has_vdd = is_present(map, WAVES_PIN_VDD);
    config->vdd_is_measured = is_analog(map, WAVES_PIN_VDD);
    config->rs_unseen = !is_present(map, WAVES_PIN_RS);
    config->db_unseen = !is_present(map, 7);
    config->interpolated = is_analog(map, WAVES_PIN_E) && trace->reals_are_samples;
}

static void on_change(void *context, size_t line, lcdsim_level level) {
    player *p = &((replay *)context)->players[line / WAVES_PIN_COUNT];
    unsigned pin = line % WAVES_PIN_COUNT;
    lcdsim_level *const singles[] = {&p->pins.e,  &p->pins.rs,     &p->pins.rw,
                                     &p->pins.oe, &p->pins.sample, &p->pins.vdd};
    if (pin < WAVES_PIN_E)
        lcdsim_bus_set_line(&p->pins.db, pin, level);
    else if (pin < WAVES_PIN_DB_IN)
        *singles[pin - WAVES_PIN_E] = level;
    else
        lcdsim_bus_set_line(&p->in, pin - WAVES_PIN_DB_IN, level);
    p->has_changed = true;
}

static lcdsim_pins pins_of(const player *p) {
    lcdsim_pins pins = p->pins;
    if (p->map->pins[WAVES_PIN_DB_IN + 7].kind != WAVES_UNMAPPED &&
        (is_present(p->map, WAVES_PIN_OE) ? pins.oe == LCDSIM_LOW : pins.rw == LCDSIM_HIGH))
        pins.db = p->in;
    return pins;
}

static void on_step(void *context, lcdsim_time time, const lcdsim_level *levels) {
    replay *r = context;
    const waves_tap *tap = r->watcher->tap;
    (void)levels;
    for (player *p = r->players; p < r->players + r->count; p++) {
        if (!p->has_changed)
            continue;
        p->has_changed = false;
        lcdsim_pins pins = pins_of(p);
        if (p == r->players && r->model)
            lcdsim_step(r->model, time, &pins, tap && tap->origin ? tap->origin(tap->sink.context, time) : 0);
        if (p->meter.model)
            lcdsim_step(p->meter.model, time, &pins, 0);
    }
}

static void on_gap(void *context, lcdsim_time time) {
    replay *r = context;
    if (r->model)
        lcdsim_gap(r->model);
    for (player *p = r->players; p < r->players + r->count; p++) {
        p->has_changed = true;
        if (p->meter.model)
            lcdsim_gap(p->meter.model);
    }
    if (r->watcher->on_gap)
        r->watcher->on_gap(r->watcher->context, time);
}

static void on_volts(void *context, lcdsim_time time, size_t line, double volts) {
    const waves_watcher *watcher = ((replay *)context)->watcher;
    if (watcher->on_volts && line < WAVES_PIN_COUNT)
        watcher->on_volts(watcher->context, time, (unsigned)line, volts);
}

static void seat(replay *r, size_t index, const waves_map *map) {
    r->players[index].map = map;
    for (unsigned pin = 0; pin < WAVES_PIN_COUNT; pin++) {
        size_t line = index * WAVES_PIN_COUNT + pin;
        r->lines[line] = map->pins[pin];
        r->lines[line].is_supply = pin == WAVES_PIN_VDD;
        bool is_unseen = (pin == WAVES_PIN_RS && !is_present(map, pin)) || (pin < 8 && !is_present(map, 7));
        on_change(r, line, is_unseen ? LCDSIM_LOW : waves_first_level(&r->lines[line]));
    }
}

bool map_play(waves_trace *trace, const waves_sets *sets, const lcdsim_config *config, lcdsim_model *model,
              const waves_watcher *watcher, map_traffic *traffic, waves_gaps *gaps, lcdsim_error *error) {
    replay *r = calloc(1, sizeof *r);
    if (!r)
        return LCDSIM_FAIL(error, "%s: out of memory", trace->path);
    r->count = sets->count;
    r->model = model;
    r->watcher = watcher;
    bool read = true;
    for (size_t i = 0; i < sets->count && read; i++) {
        seat(r, i, &sets->items[i].map);
        read = (model && sets->count == 1) ||
               traffic_begin(&r->players[i].meter, trace, r->players[i].map, *config) ||
               LCDSIM_FAIL(error, "%s: out of memory", trace->path);
    }
    waves_line_sink sink = {r, on_step, on_gap, on_change, on_volts, watcher->tap};
    read = read && waves_replay_lines(trace, r->lines, sets->count * WAVES_PIN_COUNT, &config->profile,
                                      !model, &sink, gaps, error);
    for (size_t i = 0; i < sets->count; i++)
        traffic[i] = traffic_end(&r->players[i].meter, trace->end);
    free(r);
    return read;
}
