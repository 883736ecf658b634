#include "backpack/wires.h"

enum { FIRST_LINE = 4, LINES = 8, UNWIRED_LINES = 0x0F };

static lcdsim_level level_of(expander_port port, uint8_t pin) {
    if (port.high & pin)
        return LCDSIM_HIGH;
    return port.driven & pin ? LCDSIM_LOW : LCDSIM_FLOATING;
}

/* The port bits that are wired to DB7..DB4, in the places of those lines. */
static uint8_t as_lines(const wires *w, uint8_t port_bits) {
    uint8_t lines = 0;
    for (unsigned line = FIRST_LINE; line < LINES; line++)
        if (port_bits & w->spec.db[line - FIRST_LINE])
            lines |= (uint8_t)(1u << line);
    return lines;
}

static lcdsim_bus resolve_db(const wires *w, lcdsim_bus module) {
    uint8_t driven = as_lines(w, w->port.driven), high = as_lines(w, w->port.high);
    lcdsim_bus db =
        lcdsim_bus_resolve((lcdsim_bus){.high = high & driven, .floating = (uint8_t)~driven}, module);
    uint8_t pulled_up = db.floating & high;
    db.high |= pulled_up;
    db.floating ^= pulled_up;
    return db;
}

/* The model needs the new E before it can say what it drives, so it is stepped twice. */
static void show(wires *w, lcdsim_time time) {
    lcdsim_step(w->model, time, &w->pins, w->origin);
    lcdsim_bus module = lcdsim_drive(w->model, &w->module_changes);
    w->has_heard = w->has_heard && module.floating != UINT8_MAX;
    if (w->has_heard)
        module.high = (uint8_t)(((module.high & UNWIRED_LINES) | w->heard) & ~module.unknown);
    w->pins.db = resolve_db(w, module);
    lcdsim_step(w->model, time, &w->pins, w->origin);
}

void lcdsim_wires_run_until(wires *w, lcdsim_time time) {
    while (w->live && w->module_changes != LCDSIM_NONE && w->module_changes <= time)
        show(w, w->module_changes);
}

/* A PCF8574 wakes with E, RS and R/W high. No driver can help that pulse, so the model sees E undriven
 * until one of the three is written low. If that is not E, the driver has taken the pulse over. */
void lcdsim_wires_set_port(wires *w, lcdsim_time time, expander_port port, uint32_t origin) {
    const lcdsim_backpack_spec *spec = &w->spec;
    if (w->live && port.driven == w->port.driven && port.high == w->port.high)
        return;
    w->live = true;
    w->port = port;
    w->origin = origin;
    if (port.driven & (spec->e | spec->rs | spec->rw))
        w->in_power_on_strobe = false;
    w->pins.e = w->in_power_on_strobe ? LCDSIM_FLOATING : level_of(port, spec->e);
    w->pins.rs = level_of(port, spec->rs);
    w->pins.rw = spec->rw ? level_of(port, spec->rw) : LCDSIM_LOW;
    w->pins.oe = as_lines(w, port.driven) ? LCDSIM_HIGH : LCDSIM_LOW;
    w->pins.sample = LCDSIM_LOW;
    if (w->pins.e == LCDSIM_HIGH)
        w->last_pulse_reads = w->pins.rw == LCDSIM_HIGH;
    show(w, time);
}

void lcdsim_wires_gap(wires *w) {
    *w = (wires){.spec = w->spec, .model = w->model, .host_reads_in_time = w->host_reads_in_time};
    lcdsim_gap(w->model);
}

/* Drivers also read the port only to change one bit of it. So a read after E has fallen counts as a late try
 * for the module's answer only from a driver that has never read in time, and has left DB released. */
static bool host_takes_answer(wires *w) {
    if (!w->last_pulse_reads)
        return false;
    if (w->pins.e != LCDSIM_HIGH)
        return !w->host_reads_in_time && w->pins.oe != LCDSIM_HIGH;
    w->host_reads_in_time = true;
    return true;
}

uint8_t lcdsim_wires_take_levels(wires *w, lcdsim_time time, uint32_t origin) {
    if (host_takes_answer(w)) {
        w->pins.sample = LCDSIM_HIGH;
        w->origin = origin;
        show(w, time);
    }
    /* The module has pull-ups of its own on every pin but E. */
    uint8_t levels = (uint8_t)(w->port.high | ((w->spec.rs | w->spec.rw) & ~w->port.driven));
    for (unsigned line = FIRST_LINE; line < LINES; line++) {
        uint8_t pin = w->spec.db[line - FIRST_LINE];
        bool high = (w->pins.db.high | w->pins.db.floating) >> line & 1;
        levels = (uint8_t)(high ? levels | pin : levels & ~pin);
    }
    return levels;
}

void lcdsim_wires_heard_levels(wires *w, lcdsim_time time, uint8_t levels) {
    if (w->pins.sample != LCDSIM_HIGH)
        return;
    w->pins.sample = LCDSIM_LOW;
    w->has_heard = true;
    w->heard = as_lines(w, levels);
    show(w, time);
}
