#include "pin_reach.h"

#include "ports/expansion.h"
#include "slave/slave.h"

#include <stdlib.h>
#include <string.h>

/* A copy of the run's ports, on a bench that only notices whether the module's pins move. */
typedef struct {
    const run_source *run;
    port_bench bench;
    gpio pins;
    host_pins before;
    bool has_moved;
} trial;

static void drive(void *context, host_pins pins) {
    trial *t = context;
    t->has_moved |= pins.levels != t->before.levels || pins.driven != t->before.driven;
}

static uint8_t sample(void *context) {
    (void)context;
    return 0;
}

static void ignore(void *context) {
    (void)context;
}

static uint32_t access_ports(trial *t, bus_access access) {
    bus_device ports = gpio_device(&t->pins);
    access.address &= ~t->pins.traits->ignored_address_bits;
    return ports.access(ports.state, access.address, &access) == DEVICE_ANSWERED ? access.data : 0;
}

static uint32_t load(void *context, uint32_t address, uint32_t mask) {
    return access_ports(context, (bus_access){.address = address, .mask = mask});
}

static bool addresses_backpack(const trial *t, const explored_store *store) {
    return t->run->i2c.backpack &&
           store->address.bits == LCDSIM_PORTS_BASE + offsetof(lcdsim_ports, i2c.start) &&
           (store->data.unknown || (store->data.bits >> 1 & 0x7F) == t->run->devices->i2c.answering_address);
}

static bool on_store(void *context, const explored_store *store) {
    enum { PORT_REGISTERS = offsetof(lcdsim_ports, counter), OWN_LCD_WORDS = 2 };
    static const uint32_t own_lcd_port = 0xFFFFF900;
    trial *t = context;
    uint32_t address = store->address.bits & ~3u;
    if (store->address.unknown)
        return address - LCDSIM_PORTS_BASE < PORT_REGISTERS || run_saw_access_at(t->run, store->pc);
    if (t->run->slave)
        return slave_holds(t->run->slave, address);
    if (t->run->i2c.backpack)
        return addresses_backpack(t, store);
    if (!is_wired(t->pins.wiring))
        return address - own_lcd_port < 4 * OWN_LCD_WORDS;
    access_ports(
        t, (bus_access){.address = address, .mask = store->mask, .data = store->data.bits, .is_store = true});
    if (store->data.unknown)
        access_ports(t, (bus_access){.address = address,
                                     .mask = store->mask,
                                     .data = store->data.bits ^ store->data.unknown,
                                     .is_store = true});
    return t->has_moved;
}

uint32_t function_named(const function_table *functions, const char *name) {
    for (size_t i = 0; i < functions->count; i++)
        if (strcmp(functions->items[i].name, name) == 0)
            return functions->items[i].start;
    return 0;
}

static explored_outcome reaches_pins(const run_source *run, const function_table *functions, uint32_t start,
                                     const uint32_t *resumed) {
    trial *t = malloc(sizeof *t);
    explored_outcome outcome = t ? EXPLORED_NOTHING : EXPLORED_IN_PART;
    /* A store that only sets bits shows when they are low, and one that only clears them when they are high.
     */
    for (uint32_t level = 0; outcome == EXPLORED_NOTHING && level < 2; level++) {
        *t = (trial){.run = run,
                     .bench = {.context = t, .drive = drive, .sample = sample, .retract_sample = ignore},
                     .pins = run->devices->pins};
        t->pins.bench = &t->bench;
        t->pins.on_store = NULL;
        t->pins.log = NULL;
        for (unsigned port = 0; port < MAX_PORTS; port++)
            t->pins.ports[port].output = 0u - level;
        t->before = gpio_host_pins(&t->pins);
        /* What the other tasks do during a task's wait, or after its end, is not its doing. */
        exploration job = {functions,
                           run->last_ram,
                           t,
                           load,
                           on_store,
                           function_named(functions, "vTaskDelay"),
                           function_named(functions, "run_next"),
                           resumed};
        outcome = explore_function(&job, start);
    }
    free(t);
    return outcome;
}

explored_outcome function_reaches_pins(const run_source *run, const function_table *functions,
                                       uint32_t start) {
    return reaches_pins(run, functions, start, NULL);
}

explored_outcome task_reaches_pins(const run_source *run, const function_table *functions,
                                   const uint32_t *registers) {
    return reaches_pins(run, functions, registers[0], registers);
}
