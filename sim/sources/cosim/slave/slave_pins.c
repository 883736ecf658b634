/* Runs the peripheral, and hands its pins and its bus's accesses to the judgement in the order of time. */
#include "slave.h"

#include "grow.h"

enum { MOST_WRITES = 1 << 16, MOST_CONTENTS = 1 << 18 };

/* The model shows a change only once it is given a later time, and the access must not overtake that. */
static void show_access(bus_slave *s, lcdsim_time time, const bus_event *access) {
    causes_see_access(&s->causes, access);
    if (time > s->setup->time_limit)
        return;
    lcdsim_model *model = s->judgement->model;
    lcdsim_step(model, time, &s->pins, lcdsim_step_origin(model));
    lcdsim_judgement_bus(s->judgement, access);
}

static void begin_access_by(bus_slave *s, lcdsim_time time) {
    if (!s->coming.origin || time < s->coming.begin)
        return;
    show_access(s, s->coming.begin, &s->coming);
    s->coming.origin = 0;
}

void slave_end_access(bus_slave *s, lcdsim_time time, uint32_t data) {
    bus_event access = s->causes.access;
    access.end = time;
    access.data = data;
    show_access(s, time, &access);
}

void slave_keep(bus_slave *s, write_list *list, write_pulse write) {
    if (list->count == MOST_WRITES)
        return;
    if (WAVES_GROW(list->items, list->capacity, list->count + 1))
        list->items[list->count++] = write;
    else
        s->judgement->out_of_memory = true;
}

void slave_see_transfer(bus_slave *s, const lcdsim_transfer *transfer) {
    bool is_write = transfer->access == LCDSIM_WRITE_DATA || transfer->access == LCDSIM_WRITE_INSTRUCTION;
    s->passed_on +=
        is_write && s->passed_on < s->stores.count && s->stores.items[s->passed_on].value == transfer->value;
}

static void keep_write(bus_slave *s, lcdsim_time time, uint32_t origin) {
    if (s->last_write != LCDSIM_NONE && s->causes.store.end != LCDSIM_NONE &&
        s->causes.store.end < s->last_write)
        s->longest_pause = later(s->longest_pause, time - s->last_write);
    s->last_write = time;
    slave_keep(s, &s->pulses, (write_pulse){time, origin, (uint16_t)(s->pins.rs << 8 | s->pins.db.high)});
}

static void show_glitch(const bus_slave *s, lcdsim_time time, uint32_t origin) {
    lcdsim_pins passing = s->pins;
    passing.e = s->pins.e == LCDSIM_HIGH ? LCDSIM_LOW : LCDSIM_HIGH;
    lcdsim_step(s->judgement->model, time, &passing, origin);
    lcdsim_step(s->judgement->model, time, &s->pins, origin);
}

static void keep_edge(bus_slave *s, const pin_event *event, uint32_t origin) {
    const lcdsim_pins *pins = &s->pins;
    bool ends_write = pins->e == LCDSIM_HIGH && pins->rw != LCDSIM_HIGH;
    if (ends_write)
        keep_write(s, event->time, origin);
    if (pins->e == LCDSIM_HIGH && !ends_write && !s->first_read.time)
        s->first_read = (write_pulse){.time = event->time, .origin = origin};
    if (s->horizon && event->time > s->horizon)
        return;
    s->last_edge = event->time;
    s->edge_hash =
        fingerprint_mix(fingerprint_mix(s->edge_hash, (uint64_t)event->time),
                        (uint64_t)(pins->rs << 10 | pins->rw << 8 | (ends_write ? pins->db.high : 0)));
}

static void take_event(bus_slave *s, const pin_event *event) {
    begin_access_by(s, event->time);
    uint32_t origin = causes_origin_of(&s->causes, event->time, &s->pins, &event->pins);
    if (event->has_glitch && event->time <= s->setup->time_limit)
        show_glitch(s, event->time, origin);
    if (s->pins.e != event->pins.e)
        keep_edge(s, event, origin);
    s->pins = event->pins;
    s->last_move = event->time;
    if (event->time <= s->setup->time_limit)
        lcdsim_step(s->judgement->model, event->time, &s->pins, origin);
}

static void look_for_news(bus_slave *s) {
    const peripheral_link *link = s->live.link;
    if (s->contents_seen.count == MOST_CONTENTS) {
        lcdsim_table_free(&s->contents_seen);
        s->contents_seen = (keyed_table){.item_size = sizeof(uint64_t), .key_size = sizeof(uint64_t)};
    }
    size_t known = s->contents_seen.count;
    s->judgement->out_of_memory |= !lcdsim_table_item(&s->contents_seen, &link->contents);
    if (s->contents_seen.count > known && link->writes > 0) {
        s->last_news = link->time;
        s->newest_contents = link->contents;
    }
}

void slave_advance(bus_slave *s, lcdsim_time until) {
    peripheral_link *link = s->live.link;
    link->until = until;
    s->has_died |= !peripheral_resume(&s->live);
    for (size_t i = 0; i < link->event_count && !s->is_muted; i++)
        take_event(s, &link->events[i]);
    link->event_count = 0;
    begin_access_by(s, link->time);
    look_for_news(s);
    if (link->time - s->last_progress > LCDSIM_MS)
        s->setup->on_progress(s->setup->context, s->last_progress = link->time);
}

void slave_run_to(bus_slave *s, lcdsim_time time) {
    while (s->live.link->time < time && !s->has_died)
        slave_advance(s, time);
}
