/* The counters of a design that can reach the module's pins. While one of them runs on, the design may be
 * waiting to write. */
#ifndef LCDSIM_COUNTERS_H
#define LCDSIM_COUNTERS_H

#include "wiring.h"

/* Lists them in the plan. */
void find_counters(const rtl_sources *sources, const rtl_wiring *wiring);

/* GHDL shows no variable, so each that counts gets a signal of its name, in a block around its process. Gives
 * `text` itself if there is none. */
const char *vhdl_showing_counters(const char *text);

#endif
