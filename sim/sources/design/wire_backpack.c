/* Wires the SCL and SDA of a backpack. */
#include "pads.h"
#include "port_names.h"
#include "texts.h"

#include <stdlib.h>

static const char *const i2c_keys[RIG_I2C_PINS] = {[RIG_SCL] = "scl", [RIG_SDA] = "sda"};

/* A port with the usual name comes first, and its data before its enable. 0 if it is not named as that line.
 */
static unsigned rank_as_line(const char *name, const char *key) {
    i2c_naming naming = read_i2c_name(name, key);
    return naming == I2C_NAME_IS_NOT ? 0 : 2 * naming + (read_pad_name(name).side == SIDE_DATA);
}

static bool find_i2c_line(rtl_wiring *wiring, const waves_trace *trace, const char *key, waves_source *line) {
    unsigned best = 0, count = 0;
    for (const waves_signal *signal = trace->signals; signal < trace->signals + trace->signal_count;
         signal++) {
        unsigned rank = signal->width == 1 ? rank_as_line(waves_leaf_name(trace, signal), key) : 0;
        if (rank == 0 || rank < best)
            continue;
        count = rank == best ? count + 1 : 1;
        best = rank;
        *line = (waves_source){.kind = WAVES_FROM_SIGNAL, .signal = signal, .bit = signal->left};
    }
    if (count == 1)
        return true;
    return LCDSIM_FAIL(wiring->error,
                       "%s: no one port looks like %s; name the pins as in --map scl=PORT,sda=PORT",
                       wiring->top->name, key);
}

bool wire_backpack(rtl_wiring *wiring, const waves_trace *trace, const char *map) {
    waves_source lines[RIG_I2C_PINS];
    if (!waves_map_lines(trace, map, i2c_keys, RIG_I2C_PINS, lines, wiring->error))
        return false;
    clear_wiring(wiring);
    for (unsigned pin = 0; pin < RIG_I2C_PINS; pin++) {
        rig_pad *pad = &wiring->plan->pads[pin];
        if (lines[pin].kind != WAVES_FROM_SIGNAL && !find_i2c_line(wiring, trace, i2c_keys[pin], &lines[pin]))
            return false;
        wire_pad(wiring, trace, &lines[pin], pad);
        rig_bit bit = wiring->lines[pad->line];
        pad_side side = read_pad_name(wiring->top->ports[bit.port].name).side;
        if (pad->is_inout)
            continue;
        if (side != SIDE_DATA) {
            /* An enable alone pulls the line low. */
            *pad = (rig_pad){.line = RIG_NONE,
                             .fixed = LCDSIM_LOW,
                             .enable = pad->line,
                             .enable_is_low = (side == SIDE_ENABLE_LOW) != pad->is_inverted,
                             .input.port = RIG_NONE};
        }
        complete_pad(wiring, pad, bit, true);
        pad->is_open_drain = pad->enable == RIG_NONE && pad->input.port != RIG_NONE;
        describe_pad(wiring, pad, pin == RIG_SCL ? "SCL" : "SDA");
    }
    char *mapping = waves_lines_text(trace, i2c_keys, RIG_I2C_PINS, lines);
    wiring->mapping = text_copy(mapping ? mapping : "");
    free(mapping);
    return true;
}
