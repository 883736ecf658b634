#include "gpio.h"

#include "counters.h"
#include "dead_pins.h"

static bool is_high(const gpio *g, port_bit bit) {
    return g->ports[bit.port].output & bit.mask;
}

static bool is_driven(const gpio *g, unsigned pin) {
    port_bit bit = g->wires[pin];
    if (!bit.mask)
        return pin == COSIM_PIN_RW; /* tied low */
    unsigned enable = WIRE_ENABLE + pin;
    bool enabled = pin >= COSIM_PIN_RS || !g->wires[enable].mask ||
                   is_high(g, g->wires[enable]) != g->wiring->ends[enable].inverted;
    return enabled && g->ports[bit.port].direction & bit.mask;
}

host_pins gpio_host_pins(const gpio *g) {
    host_pins pins = {0, 0};
    for (unsigned pin = 0; pin < COSIM_PIN_COUNT; pin++) {
        pins.driven |= (unsigned)is_driven(g, pin) << pin;
        pins.levels |= (unsigned)is_high(g, g->wires[pin]) << pin;
    }
    pins.levels &= pins.driven;
    return pins;
}

static bool reaches_module(const gpio *g, port_view view) {
    /* In these registers a pin's bits are not where its wire is. */
    bool is_spread = view.role >= ROLE_MODE || view.role == ROLE_SET_CLEAR;
    for (unsigned wire = 0; wire < WIRE_INPUT; wire++)
        if (g->wires[wire].port == view.port && g->wires[wire].mask & (is_spread ? ~0u : view.mask))
            return true;
    return false;
}

/* `port |= E` on a register that holds inputs too must load them, but only to store them again. */
static bool writes_back_sample(const gpio *g, port_view view, uint32_t data) {
    return view.role == ROLE_DATA && g->shared_load.access == g->bench->accesses && g->shared_load.mask &&
           g->shared_load.port == view.port && (view.mask & g->shared_load.mask) == g->shared_load.mask &&
           (data & g->shared_load.mask) == g->shared_load.levels;
}

/* A wait that began before RS was set counts in full for the instruction's time, but tAS has only its rest.
 */
static void check_set_up(gpio *g, bool e_rises) {
    static const lcdsim_time longest_tas = 140 * LCDSIM_NS;
    lcdsim_time credit = credited_time(&(counted_time){.bench = g->bench}), lent = g->bench->lent;
    if (e_rises && lent > 0 && credit - g->last_credit - lent < longest_tas)
        chip_log_finding(g->log,
                         (chip_finding){.rule = LCDSIM_NOT_MODELLED,
                                        .hint = "add a short delay between setting the pins and raising E"},
                         "the wait before E rises began before RS and DB were set, and may be over by then");
    g->last_credit = credit;
    g->bench->lent = 0;
}

void gpio_store(gpio *g, port_view view, uint32_t data) {
    if (view.role == ROLE_INPUT_TOGGLE && g->inputs_ignore_stores)
        return;
    bool e_was_set = is_high(g, g->wires[COSIM_PIN_E]);
    port_store(&g->ports[view.port], view.role, data, view.mask);
    if (g->on_store)
        g->on_store(g->context, g, view.port);
    if (view.role == ROLE_OPEN_DRAIN || !reaches_module(g, view))
        return;
    if (view.role >= ROLE_MODE)
        dead_pins_check_taken_e(g);
    if (writes_back_sample(g, view, data))
        g->bench->retract_sample(g->bench->context);
    host_pins pins = gpio_host_pins(g);
    bool moves_e = (pins.levels ^ g->last_levels) >> COSIM_PIN_E & 1;
    uint64_t moves = g->bench->moves;
    g->last_levels = pins.levels;
    if (moves_e && g->log)
        dead_pins_check(g, pins);
    else if (e_was_set && !is_high(g, g->wires[COSIM_PIN_E]) && g->log)
        dead_pins_check_lost_pulse(g);
    g->bench->drive(g->bench->context, pins);
    g->bench->set_ups += moves_e ? 0 : g->bench->moves - moves;
    if (g->log && g->bench->moves != moves)
        check_set_up(g, moves_e && pins.levels >> COSIM_PIN_E & 1);
}

/* The bit of `view` in which DB's `line` is seen from outside, or 0. */
static uint32_t input_bit(const gpio *g, port_view view, unsigned line) {
    port_bit bit = g->wires[WIRE_INPUT + line];
    if (!bit.mask && !is_driven(g, line))
        bit = g->wires[line];
    return bit.port == view.port ? bit.mask & view.mask : 0;
}

/* Varied inputs are inverted and left alone in turn, as a key is pressed and let go. */
static uint32_t flips_of_loose_pins(gpio *g, port_view view) {
    enum { READS_IN_A_TURN = 8 };
    uint32_t pins = view.mask & ~g->ports[view.port].direction;
    for (unsigned wire = 0; wire < WIRE_COUNT; wire++)
        pins &= g->wires[wire].port == view.port ? ~g->wires[wire].mask : ~0u;
    if (!pins || !g->log || !role_loads_input(view.role))
        return 0;
    if (g->loose.reads == 0) {
        g->loose.time = g->bench->now;
        g->loose.stack = g->bench->stack(g->bench->context);
    }
    return g->loose.reads++ / READS_IN_A_TURN % 2 == 0 && g->bench->now < g->loose.varied_until ? pins : 0;
}

uint32_t gpio_load(gpio *g, port_view view) {
    uint32_t data = port_load(&g->ports[view.port], view.role), inputs = 0, levels = 0;
    /* Any input may be the busy flag, and the driver must get on if its pins are to be found. */
    if (role_loads_input(view.role) && !is_wired(g->wiring))
        return (data & g->ports[view.port].direction) ^ flips_of_loose_pins(g, view);
    for (unsigned line = 0; role_loads_input(view.role) && line < 8; line++)
        inputs |= input_bit(g, view, line);
    if (!inputs)
        return data ^ flips_of_loose_pins(g, view);
    uint8_t db = g->bench->sample(g->bench->context);
    for (unsigned line = 0; line < 8; line++)
        levels |= db >> line & 1 ? input_bit(g, view, line) : 0;
    g->shared_load.access = g->bench->accesses;
    g->shared_load.port = view.port;
    g->shared_load.mask = view.role == ROLE_DATA ? inputs : 0;
    g->shared_load.levels = levels;
    return (data & ~inputs) | levels;
}
