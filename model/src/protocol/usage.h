/* Writes that are well timed but do not do what the driver means. */
#ifndef LCDSIM_PROTOCOL_USAGE_H
#define LCDSIM_PROTOCOL_USAGE_H

#include "protocol/byte.h"
#include "pulse.h"

/* Zero is its state at power-on. */
typedef struct {
    bool settled; /* a run of function sets has ended */
    bool two_lines, tall_font;
    unsigned run_length;
    bool run_has_8bit;
    mark last;
} usage_state;

/* Before each transfer but a status read is carried out. `last` is the pulse that ended it. */
void lcdsim_usage_transfer(usage_state *state, ledger *checks, const bus_byte *byte, const pulse *last,
                           const lcdsim_display *display);
/* No more function sets follow. */
void lcdsim_usage_settle(usage_state *state, ledger *checks, const lcdsim_display *display);

#endif
