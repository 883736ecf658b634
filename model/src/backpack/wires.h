/* The wires between the expander's port and the module: what each side sees of the other. */
#ifndef LCDSIM_BACKPACK_WIRES_H
#define LCDSIM_BACKPACK_WIRES_H

#include "backpack/expander.h"

typedef struct {
    lcdsim_backpack_spec spec;
    lcdsim_model *model;
    bool live; /* the port is known, and the model is being stepped */
    expander_port port;
    uint32_t origin;
    lcdsim_pins pins;
    lcdsim_time module_changes; /* when its answer next does, or LCDSIM_NONE */
    bool in_power_on_strobe;
    bool last_pulse_reads, host_reads_in_time;
    bool has_heard; /* the bus has shown the real module's answer to this pulse */
    uint8_t heard;  /* as DB7..DB0 */
} wires;

/* Lets the module's own changes happen. It comes before every other call with that `time`. */
void lcdsim_wires_run_until(wires *w, lcdsim_time time);
void lcdsim_wires_set_port(wires *w, lcdsim_time time, expander_port port, uint32_t origin);
void lcdsim_wires_gap(wires *w);

/* A read of the port: the expander takes the levels, and eight clocks later the bus has shown what they were.
 */
uint8_t lcdsim_wires_take_levels(wires *w, lcdsim_time time, uint32_t origin);
void lcdsim_wires_heard_levels(wires *w, lcdsim_time time, uint8_t levels);

#endif
