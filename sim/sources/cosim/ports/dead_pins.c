#include "dead_pins.h"

#include "gpio_map.h"

#include <lcdsim/ports.h>

#include <stdio.h>

enum { NO_CLOCK = LCDSIM_PIN_USE_COUNT, SET_UP_UNCLOCKED, CAUSE_COUNT };

static const struct {
    const char *fact, *hint;
} causes[CAUSE_COUNT] = {
    [LCDSIM_PIN_NO_FUNCTION] = {"has no function", "call gpio_init for it first"},
    [LCDSIM_PIN_OTHER_FUNCTION] = {"has been given another function",
                                   "give the pin back to the port, or move the wire"},
    [LCDSIM_PIN_INPUT_ONLY] = {"is only an input on an ESP32",
                               "move the wire, or name another CONFIG_IDF_TARGET in sdkconfig.h"},
    [LCDSIM_PIN_ABSENT] = {"does not exist on an ESP32",
                           "move the wire, or name another CONFIG_IDF_TARGET in sdkconfig.h"},
    [LCDSIM_PIN_SERIAL] = {"is taken by the UART (Serial)", "move the wire, or switch the UART off"},
    [LCDSIM_PIN_I2C] = {"is taken by the I2C controller (Wire)",
                        "move the wire; for a Mega, add --cflags -mmcu=atmega2560"},
    [LCDSIM_PIN_TIMER] = {"is taken by a timer's output",
                          "move the wire, or name another chip with --cflags -mmcu=NAME"},
    [LCDSIM_PIN_OPEN_DRAIN] = {"is open-drain, and the module has no pull-up on E",
                               "make it push-pull, or waive this if your board pulls it up"},
    [LCDSIM_PIN_DEBUG] =
        {"belongs to the debug port after reset",
         "release it with __HAL_AFIO_REMAP_SWJ_NOJTAG (in your *_hal_msp.c) or an AVR's JTD, "
         "or waive this if a fuse does"},
    [LCDSIM_PIN_REFUSED] = {"gpio_config did not set up, as its mask holds a pin that cannot be an output",
                            "take that pin out of the mask"},
    [NO_CLOCK] = {"has no clock", "enable the port's clock in RCC before its pins are set up"},
    [SET_UP_UNCLOCKED] = {"was set up before it had a clock", "enable the port's clock in RCC first"}};

void dead_pins_set_use(gpio *g, port_bit pins, uint8_t use) {
    uint32_t stack = g->bench->stack ? g->bench->stack(g->bench->context) : 0;
    for (unsigned bit = 0; bit < 32; bit++) {
        /* A pin that may have been taken is no more the port's than it was. */
        bool stays = use & LCDSIM_PIN_PERHAPS && g->ports[pins.port].uses[bit] == LCDSIM_PIN_NO_FUNCTION;
        if (pins.mask >> bit & 1 && !stays) {
            g->ports[pins.port].uses[bit] = use;
            g->ports[pins.port].use_stacks[bit] = (uint16_t)stack;
        }
    }
}

static void check_pin(gpio *g, unsigned pin, bool is_driven) {
    static const char *const names[] = {"DB0", "DB1", "DB2", "DB3", "DB4", "DB5",
                                        "DB6", "DB7", "RS",  "R/W", "E"};
    port_bit wire = g->wires[pin];
    const port_state *port = &g->ports[wire.port];
    unsigned bit = (unsigned)__builtin_ctz(wire.mask), cause = port->uses[bit] & ~LCDSIM_PIN_PERHAPS;
    if (cause >= LCDSIM_PIN_USE_COUNT)
        cause = LCDSIM_PIN_FREE;
    if (cause == LCDSIM_PIN_FREE && pin == COSIM_PIN_E && port->open_drain & wire.mask)
        cause = LCDSIM_PIN_OPEN_DRAIN;
    if (!is_driven)
        cause = LCDSIM_PIN_OTHER_FUNCTION;
    if (port->has_no_clock || port->set_up_unclocked & wire.mask)
        cause = port->has_no_clock ? NO_CLOCK : SET_UP_UNCLOCKED;
    if (cause == LCDSIM_PIN_FREE || (cause == LCDSIM_PIN_OPEN_DRAIN && pin != COSIM_PIN_E) ||
        g->logged_causes[pin] >> cause & 1)
        return;
    g->logged_causes[pin] |= 1u << cause;
    chip_finding finding = {.rule = LCDSIM_DEAD_PIN,
                            .hint = causes[cause].hint,
                            .needs_no_move = !is_driven && pin == COSIM_PIN_E};
    bool perhaps = cause < NO_CLOCK && port->uses[bit] & LCDSIM_PIN_PERHAPS;
    finding.unresolved = perhaps || cause == LCDSIM_PIN_OPEN_DRAIN;
    finding.stack = cause < NO_CLOCK ? port->use_stacks[bit] : 0;
    if (cause >= NO_CLOCK)
        chip_log_finding(g->log, finding, "the module is on port %c, which %s", port->letter,
                         causes[cause].fact);
    else
        chip_log_finding(g->log, finding, "%s is on %s, which %s%s", names[pin],
                         gpio_name_of(g, wire.port, bit).text, perhaps ? "on some chips " : "",
                         is_driven ? causes[cause].fact : "has been given another function or is analog");
}

/* For an STM32's pin that is no output. MODER's field is then 2 or 3, and an F1's has one of its lower bits.
 */
static bool is_alternate_or_analog(const gpio *g, port_bit wire) {
    const port_state *port = &g->ports[wire.port];
    return port->has_field & ~port->direction & wire.mask && port->fields[__builtin_ctz(wire.mask)] & 3;
}

void dead_pins_check(gpio *g, host_pins pins) {
    /* A 4-bit driver may leave DB3..DB0 as it likes. */
    for (unsigned pin = 0; pin < COSIM_PIN_COUNT; pin++) {
        bool is_driven = pins.driven >> pin & 1;
        if (g->wires[pin].mask && (is_driven || (pin >= 4 && is_alternate_or_analog(g, g->wires[pin]))))
            check_pin(g, pin, is_driven);
    }
}

void dead_pins_check_lost_pulse(gpio *g) {
    if (is_alternate_or_analog(g, g->wires[COSIM_PIN_E]))
        check_pin(g, COSIM_PIN_E, false);
}

void dead_pins_check_taken_e(gpio *g) {
    port_bit wire = g->wires[COSIM_PIN_E];
    if (!g->log || !(port_alternate_pins(&g->ports[wire.port]) & wire.mask))
        return;
    chip_log_finding(g->log,
                     (chip_finding){.rule = LCDSIM_DEAD_PIN,
                                    .unresolved = true,
                                    .needs_no_move = true,
                                    .hint = "move the wire, or give the unit another pin"},
                     "E is on %s, which is given to another function that may pulse it",
                     gpio_name_of(g, wire.port, (unsigned)__builtin_ctz(wire.mask)).text);
}
