/* A delay on a gate or an assignment swallows any shorter pulse, in Verilog and in VHDL. A real gate or pad
 * may pass that glitch, so these delays are made to pass every pulse, as those of an SDF file do. */
#ifndef LCDSIM_RTL_TRANSPORT_H
#define LCDSIM_RTL_TRANSPORT_H

#include <stddef.h>

typedef struct {
    size_t made;
    size_t kept; /* they still swallow pulses */
} transport_count;

/* `program` is a design as Icarus compiled it, with every parameter, generate block and array worked out. */
const char *vvp_with_transport(const char *program, transport_count *count);

/* Gives `text` itself if nothing changes. Every statement stays on its line. */
const char *vhdl_with_transport(const char *text, transport_count *count);

#endif
