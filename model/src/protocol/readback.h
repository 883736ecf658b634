/* What a read should show, and whether it does. Only what the trace itself has set is compared. */
#ifndef LCDSIM_PROTOCOL_READBACK_H
#define LCDSIM_PROTOCOL_READBACK_H

#include "protocol/byte.h"

typedef enum { COUNTER_UNKNOWN, COUNTER_RESET, COUNTER_SET } counter_knowledge;

typedef struct {
    counter_knowledge counter;
    bool ddram_written[LCDSIM_DDRAM_SIZE], cgram_written[LCDSIM_CGRAM_SIZE];
    uint8_t data_register;
    bool register_is_stale;

    /* With tADD, the address counter lags behind a data transfer. */
    bool lags;
    uint8_t old_address;
    lcdsim_time busy_until; /* by the datasheet */
    lcdsim_time ready_by;   /* by the status reads too */
} readback_state;

void lcdsim_readback_begin(readback_state *state, bool power_on_is_known);
/* The module may have taken bytes that the trace does not show as they were. */
void lcdsim_readback_forget(readback_state *state);

/* Before each transfer but a status read is carried out, with its busy_until known. */
void lcdsim_readback_transfer(readback_state *state, ledger *checks, const bus_byte *byte,
                              const lcdsim_display *display);
void lcdsim_readback_shown_busy(readback_state *state, const bus_byte *read);
address_match lcdsim_readback_shown_ready(readback_state *state, ledger *checks, const bus_byte *read,
                                          const lcdsim_display *display);

/* What the module answers now. */
uint8_t lcdsim_readback_address(const readback_state *state, const ledger *checks,
                                const lcdsim_display *display);
uint8_t lcdsim_readback_data(const readback_state *state, const lcdsim_display *display);

#endif
