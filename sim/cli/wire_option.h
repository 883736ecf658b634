#ifndef LCDSIM_WIRE_OPTION_H
#define LCDSIM_WIRE_OPTION_H

#include "cosim.h"

/* Adds one NAME=PIN of --wire. */
bool read_wire(cosim_wiring *wiring, const char *entry, lcdsim_error *error);
/* Once all are read. `bus_width` is 0 if --bus was not given, and becomes the number of data lines. */
bool check_wiring(const cosim_wiring *wiring, unsigned *bus_width, lcdsim_error *error);

#endif
