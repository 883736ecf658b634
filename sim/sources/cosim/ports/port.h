/* One general-purpose port of up to 32 pins. */
#ifndef LCDSIM_PORT_H
#define LCDSIM_PORT_H

#include "layouts.h"

typedef struct {
    uint32_t output, direction; /* a 1 is an output */
    /* The rest is how the real chip has its pins, which decides whether it would drive them. */
    uint32_t open_drain;
    uint32_t has_field; /* the pins whose field in MODER, CRL or CRH is known, and is in `fields` */
    uint8_t fields[16];
    uint32_t analog; /* those that the HAL has made so, though their field says alternate */
    char letter;     /* of an STM32's port whose clock is watched, or 0 */
    bool has_no_clock;
    uint32_t set_up_unclocked; /* outputs that the chip never heard of */
    uint8_t uses[32];          /* each is one of LCDSIM_PIN_* */
    uint16_t use_stacks[32];
} port_state;

/* Only the bits of `mask` are stored. */
void port_store(port_state *port, register_role role, uint32_t data, uint32_t mask);
/* These are for an STM32, whose pin may be an alternate function's or analog. */
void port_take(port_state *port, uint16_t pins, bool is_alternate);
uint16_t port_alternate_pins(const port_state *port);
bool role_loads_input(register_role role);
/* Pins that nothing outside drives read as their output, which is also what an AVR's pull-ups give. */
uint32_t port_load(const port_state *port, register_role role);

#endif
