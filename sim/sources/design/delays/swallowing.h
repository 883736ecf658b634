/* The delays that may be given a pulse shorter than themselves, on its way to the pins. */
#ifndef LCDSIM_RTL_SWALLOWING_H
#define LCDSIM_RTL_SWALLOWING_H

#include "census.h"
#include "wiring.h"

typedef struct {
    delay_count gates; /* on assignments, nets and gates, which only Icarus is made to pass */
    delay_count waits; /* within blocks that follow levels */
} swallowing;

/* Of the modules that have uses. If `wiring` is NULL, every delay is taken to reach the pins. */
swallowing find_swallowing(const netlist *net, const netlist_module *top, const rtl_settings *settings,
                           const rtl_wiring *wiring);

#endif
