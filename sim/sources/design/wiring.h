/* Which bits of the top's ports are the pins, and how each is driven and read. */
#ifndef LCDSIM_RTL_WIRING_H
#define LCDSIM_RTL_WIRING_H

#include "top.h"

typedef struct {
    const rtl_top *top;
    const rtl_settings *settings; /* an input that these drive reads no pin */
    rig_plan *plan;               /* takes the pads and the number of lines */
    lcdsim_error *error;

    rig_bit lines[RIG_MAX_LINES];   /* the bits that the bench shows to the rig */
    const char *map_text, *mapping; /* what the wiring was asked to be, or NULL; and what it is */
    word_list notes;
} rtl_wiring;

/* Each of these wires the top anew. `map` is the text of --map, or NULL. */
bool wire_by_names(rtl_wiring *wiring, const char *map);
/* For --map auto: a first run records every output, and its trace then shows the pins. */
bool wire_every_output(rtl_wiring *wiring);
bool wire_by_traffic(rtl_wiring *wiring, const char *map);

/* As a pin_source's rewired(). */
char *map_option_in_order(const rtl_wiring *wiring, const uint8_t from[LCDSIM_MODULE_PINS]);

static inline bool has_backpack(const rig_plan *plan) {
    return plan->backpack.expander != LCDSIM_NO_EXPANDER;
}

/* Makes the bit a line, unless it is one, and returns the line. */
int add_line(rtl_wiring *wiring, rig_bit bit);
bool port_has_lines(const rtl_wiring *wiring, int port);
/* Whether the design can see the module's answer. */
bool reads_the_bus(const rtl_wiring *wiring);

#endif
