/* Turns the pins into pulses, and has each part of the bus timing judged on the way. */
#ifndef LCDSIM_BUS_BUS_H
#define LCDSIM_BUS_BUS_H

#include "bus/address.h"
#include "bus/data.h"
#include "bus/enable.h"
#include "bus/reads.h"

typedef struct {
    pulse pulse; /* the one in progress, or the last */
    enable_state enable;
    address_state address;
    data_state data;
    read_state read;
} bus_state;

/* Starts to watch, with nothing known of what came before but the wiring. */
void lcdsim_bus_begin(bus_state *bus, ledger *checks, const lcdsim_pins *pins);
e_event lcdsim_bus_step(bus_state *bus, ledger *checks, const lcdsim_pins *before, const lcdsim_pins *pins,
                        bool eight_bit);
/* Gives the read that has just begun its answer. */
void lcdsim_bus_answer(bus_state *bus, uint8_t answer);
lcdsim_bus lcdsim_bus_drive(const bus_state *bus, const ledger *checks, const lcdsim_pins *pins,
                            bool eight_bit, lcdsim_time *next_change);
/* At a gap, a power cut or the trace's end. */
void lcdsim_bus_stop(bus_state *bus, ledger *checks, bool eight_bit);
/* At the trace's end. */
void lcdsim_bus_finish(const bus_state *bus, ledger *checks, bool between_nibbles);

static inline const pulse *lcdsim_bus_pulse(const bus_state *bus) {
    return &bus->pulse;
}

#endif
