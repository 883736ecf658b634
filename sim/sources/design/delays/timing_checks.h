/* The cells' own set-up, hold and pulse width, which Icarus ignores. Each is watched by code of ours. An
 * SDF file's check counts whatever its condition, as a netlist that meets its timing does so in any state. */
#ifndef LCDSIM_RTL_TIMING_CHECKS_H
#define LCDSIM_RTL_TIMING_CHECKS_H

#include "annotation.h"

/* It starts the line that is printed when a check is first broken. */
#define BROKEN_CHECK "lcdsim-timing-check:"

/* These give the Verilog to add to a module's body, which is empty if it has no check. */
const char *own_check_watchers(const netlist_module *module);
const char *sdf_check_watchers(const timed_cell *cell, delay_corner corner);

#endif
