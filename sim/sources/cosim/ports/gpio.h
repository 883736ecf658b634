/* All the ports, and the wires from them to the module. */
#ifndef LCDSIM_GPIO_H
#define LCDSIM_GPIO_H

#include "chip_log.h"
#include "port.h"

/* Those of <lcdsim/ports.h> come first, and then those at the user's addresses. */
enum { MAX_PORTS = 64 };

typedef struct {
    unsigned port;
    uint32_t mask; /* 0 if it is not wired */
} port_bit;

/* A port's register, as seen through part of a word on the bus. */
typedef struct {
    unsigned port;
    register_role role;
    uint32_t mask; /* the register's bits that are seen */
} port_view;

typedef struct gpio gpio;
struct gpio {
    const cosim_wiring *wiring;
    const platform_traits *traits;
    port_bench *bench;
    port_state ports[MAX_PORTS];
    struct {
        uint32_t address;
        const port_layout *layout;
    } places[MAX_PORTS];
    unsigned port_count;
    uint32_t last_block; /* where the block of registers begins that the firmware declared last */
    port_bit wires[WIRE_COUNT];
    /* The last load that sampled DB through a register that also holds outputs. */
    struct {
        uint64_t access; /* its number, or 0 */
        unsigned port;
        uint32_t mask, levels;
    } shared_load;

    unsigned last_levels;      /* of the module's pins */
    lcdsim_time last_credit;   /* the credited time as they last moved */
    bool inputs_ignore_stores; /* an older AVR's PINx does not toggle */

    /* Inputs that nothing on the board drives. */
    struct {
        uint64_t reads;
        lcdsim_time time; /* of the first read, as is the stack */
        uint32_t stack;
        lcdsim_time varied_until;
    } loose;

    /* These are for dead_pins.c. Firmware that does not tell how its chip is set up has no log. */
    chip_log *log;
    uint32_t logged_causes[COSIM_PIN_COUNT];

    /* Optional: called after each store to a port. */
    void (*on_store)(void *context, const gpio *pins, unsigned port);
    void *context;
};

host_pins gpio_host_pins(const gpio *g);
void gpio_store(gpio *g, port_view view, uint32_t data);
uint32_t gpio_load(gpio *g, port_view view);

#endif
