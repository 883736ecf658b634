/* The two expanders: their figures, and their registers as the bytes of a message reach them. */
#ifndef LCDSIM_BACKPACK_EXPANDER_H
#define LCDSIM_BACKPACK_EXPANDER_H

#include <lcdsim/backpack.h>

typedef struct {
    const char *name;
    const char *addresses;       /* for messages */
    lcdsim_time shortest_period; /* of SCL */
    lcdsim_time rated_period;    /* a longer one that the sheet asks for and few keep to, or 0 */
    lcdsim_i2c_event takes_byte; /* the edge at which the outputs may start to change */
    lcdsim_time output_delay;    /* and how much later they have, at the latest */
} expander_chip;

const expander_chip *lcdsim_expander_chip(lcdsim_expander expander);

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTER_COUNT };

/* A PCF8574 has only OLAT. */
typedef struct {
    lcdsim_expander expander;
    uint8_t registers[REGISTER_COUNT];
    uint8_t pointer;
    bool awaits_pointer;
    bool latch_known;
} expander_state;

/* A pin in neither mask floats. */
typedef struct {
    uint8_t driven;
    uint8_t high; /* if it is not driven, through a pull-up that the module can overcome */
} expander_port;

expander_state lcdsim_expander_at_power_on(lcdsim_expander expander);
/* Traffic went unseen, which has set the chip up. */
void lcdsim_expander_forget(expander_state *state);
expander_port lcdsim_expander_port(const expander_state *state);

void lcdsim_expander_addressed(expander_state *state);
void lcdsim_expander_write(expander_state *state, uint8_t byte);

/* A read comes in two steps: the byte to send, given the levels on the pins, and the move to the next. */
uint8_t lcdsim_expander_answer(const expander_state *state, uint8_t levels);
void lcdsim_expander_advance(expander_state *state);
/* Whether that byte shows the pins. The answer is then its own inverse: given the byte, it gives the levels.
 */
bool lcdsim_expander_answers_with_pins(const expander_state *state);

#endif
