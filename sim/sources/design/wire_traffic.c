/* Finds the pins by what the outputs do, for --map auto. */
#include "pads.h"
#include "port_names.h"

#include <stdio.h>

bool wire_every_output(rtl_wiring *wiring) {
    rig_plan *plan = wiring->plan;
    clear_wiring(wiring);
    plan->records_lines = true;
    /* Where there are too many, the narrow ports and the low bits come first. */
    for (int position = 0; position < RIG_MAX_LINES; position++)
        for (int port = 0; port < wiring->top->port_count && plan->design.line_count < RIG_MAX_LINES; port++)
            if (wiring->top->ports[port].direction != PORT_IN &&
                position < port_width(&wiring->top->ports[port]) &&
                (read_pad_name(wiring->top->ports[port].name).side == SIDE_DATA ||
                 port_width(&wiring->top->ports[port]) == 1))
                snprintf(plan->line_names[add_line(wiring, (rig_bit){port, position})], RIG_MAX_NAME, "%s",
                         bit_name(wiring->top, (rig_bit){port, position}));
    return plan->design.line_count > 0 || LCDSIM_FAIL(wiring->error, "%s has no outputs", wiring->top->name);
}

bool wire_by_traffic(rtl_wiring *wiring, const char *map) {
    waves_pins pins = {0};
    waves_trace *trace = waves_open(wiring->plan->trace_path, &(waves_options){0}, wiring->error);
    if (!trace)
        return false;
    trace->path = wiring->top->name;
    for (size_t i = 0; i < trace->signal_count; i++)
        trace->signals[i].scope = WAVES_NO_SCOPE;
    bool found = waves_find_pins(trace, map, &wiring->plan->module, &pins, wiring->error);
    word_list entries = {0};
    for (unsigned pin = 0; found && pin <= WAVES_PIN_RW; pin++)
        if (pins.map.pins[pin].kind == WAVES_FROM_SIGNAL)
            words_add(&entries, "%s=%s", waves_pin_keys[pin],
                      bit_name(wiring->top, bit_of(wiring->top, trace, &pins.map.pins[pin])));
    waves_free_pins(&pins);
    waves_close(trace);
    if (!found)
        lcdsim_set_error(
            wiring->error,
            "%s\n  no module answers while the pins are sought, so a design that waits for the busy "
            "flag must have them named; the outputs of %s are: %s",
            wiring->error->message, wiring->top->name, list_ports(wiring->top, false));
    return found && wire_by_names(wiring, words_join(&entries, ","));
}
