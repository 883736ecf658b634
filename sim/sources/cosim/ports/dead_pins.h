/* Wired pins that the real chip would not drive. Here they are driven all the same, so that one fault gives
 * one finding, and the rest of the driver is still checked. */
#ifndef LCDSIM_DEAD_PINS_H
#define LCDSIM_DEAD_PINS_H

#include "gpio.h"

/* Gives pins of a port a use, one of LCDSIM_PIN_*, at the place of the access that is being answered. */
void dead_pins_set_use(gpio *g, port_bit pins, uint8_t use);
/* Logs the wired pins that are dead as E moves. */
void dead_pins_check(gpio *g, host_pins pins);
/* The firmware has ended a pulse that did not show. */
void dead_pins_check_lost_pulse(gpio *g);
/* Logs an E that an alternate function has, and so may pulse at any time. */
void dead_pins_check_taken_e(gpio *g);

#endif
