#include "wiring.h"

/* RIG_NONE if the bit is no line. */
static int line_at(const rtl_wiring *wiring, rig_bit bit) {
    for (int line = 0; line < (int)wiring->plan->design.line_count; line++)
        if (is_same_bit(wiring->lines[line], bit))
            return line;
    return RIG_NONE;
}

bool port_has_lines(const rtl_wiring *wiring, int port) {
    for (unsigned line = 0; line < wiring->plan->design.line_count; line++)
        if (wiring->lines[line].port == port)
            return true;
    return false;
}

bool reads_the_bus(const rtl_wiring *wiring) {
    return wiring->plan->pads[7].is_inout || wiring->plan->pads[7].input.port != RIG_NONE;
}

int add_line(rtl_wiring *wiring, rig_bit bit) {
    if (line_at(wiring, bit) == RIG_NONE)
        wiring->lines[wiring->plan->design.line_count++] = bit;
    return line_at(wiring, bit);
}
