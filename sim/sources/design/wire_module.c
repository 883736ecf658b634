/* Wires the module's own pins. */
#include "pads.h"
#include "port_names.h"
#include "texts.h"

#include <stdlib.h>
#include <string.h>

static void complete_module_pad(rtl_wiring *wiring, const waves_trace *trace, const waves_map *map,
                                unsigned pin) {
    rig_pad *pad = &wiring->plan->pads[pin];
    if (pad->line == RIG_NONE || pad->is_inout)
        return;
    bool is_data = pin < WAVES_PIN_E, can_read = wiring->plan->pads[WAVES_PIN_RW].line != RIG_NONE;
    const waves_source *oe = &map->pins[WAVES_PIN_OE], *input = &map->pins[WAVES_PIN_DB_IN + pin % 8];
    if (is_data && oe->kind == WAVES_FROM_SIGNAL && oe->signal->width == 1) {
        pad->enable = add_line(wiring, bit_of(wiring->top, trace, oe));
        pad->enable_is_low = oe->is_inverted;
    }
    if (is_data && input->kind == WAVES_FROM_SIGNAL &&
        wiring->top->ports[bit_of(wiring->top, trace, input).port].direction == PORT_IN)
        pad->input = bit_of(wiring->top, trace, input);
    complete_pad(wiring, pad, wiring->lines[pad->line], is_data && can_read);
    if (is_data && pad->enable == RIG_NONE && oe->kind == WAVES_FROM_SIGNAL) {
        pad->enable = add_line(wiring, bit_of(wiring->top, trace, oe));
        pad->enable_is_low = oe->is_inverted;
    }
    pad->rw_releases = pad->input.port != RIG_NONE && pad->enable == RIG_NONE;
    describe_pad(wiring, pad, wiring->top->ports[wiring->lines[pad->line].port].name);
}

static bool wire_pins(rtl_wiring *wiring, const waves_trace *trace, const waves_map *map) {
    rig_plan *plan = wiring->plan;
    if (map->pins[WAVES_PIN_RS].kind == WAVES_ABSENT || map->pins[7].kind == WAVES_ABSENT)
        return LCDSIM_FAIL(wiring->error, "--map: a live module needs RS and DB");
    clear_wiring(wiring);
    for (unsigned pin = 0; pin < RIG_PADS; pin++)
        if (pin != WAVES_PIN_OE)
            wire_pad(wiring, trace, &map->pins[pin], &plan->pads[pin]);
    for (unsigned pin = 0; pin <= WAVES_PIN_RW; pin++)
        complete_module_pad(wiring, trace, map, pin);
    if (plan->pads[WAVES_PIN_RW].line == RIG_NONE && plan->pads[WAVES_PIN_RW].fixed == LCDSIM_FLOATING)
        plan->pads[WAVES_PIN_RW].fixed = LCDSIM_LOW;
    plan->module.has_oe = true;
    plan->module.has_sample = map->pins[WAVES_PIN_SAMPLE].kind > WAVES_ABSENT;
    plan->module.has_vdd = map->pins[WAVES_PIN_VDD].kind > WAVES_ABSENT;
    return plan->design.line_count > 0 || LCDSIM_FAIL(wiring->error, "--map: no pin is wired to the design");
}

/* Of the one-bit inputs that the user has left alone, the one that is named as the busy flag. */
static rig_bit find_busy_input(rtl_wiring *wiring) {
    rig_bit found = {RIG_NONE, 0};
    size_t count = 0;
    for (int port = 0; port < wiring->top->port_count; port++)
        if (wiring->top->ports[port].direction == PORT_IN && port_width(&wiring->top->ports[port]) == 1 &&
            is_busy_flag_name(wiring->top->ports[port].name) && !is_set_by_user(wiring, (rig_bit){port, 0}) &&
            ++count)
            found.port = port;
    return count == 1 ? found : (rig_bit){RIG_NONE, 0};
}

/* Many designs read nothing but DB7. `name` is that of --map, or NULL. */
static bool wire_busy_flag(rtl_wiring *wiring, const char *name) {
    rig_pad *pads = wiring->plan->pads;
    int width = 1;
    if (name && !select_input(wiring->top, "--map", name, &pads[7].input, &width, wiring->error))
        return false;
    if (width != 1)
        return LCDSIM_FAIL(wiring->error, "--map: '%s' has %d bits, and dbin7 is one", name, width);
    if (!name && (pads[WAVES_PIN_RW].line == RIG_NONE || reads_the_bus(wiring) ||
                  (pads[7].input = find_busy_input(wiring)).port == RIG_NONE))
        return true;
    for (rig_pad *pad = pads; pad <= pads + 7; pad++) {
        pad->rw_releases = pad->line != RIG_NONE && !pad->is_inout && pad->enable == RIG_NONE;
        if (pad->rw_releases)
            note_release(wiring, wiring->top->ports[wiring->lines[pad->line].port].name);
    }
    words_add_new(&wiring->notes, "%s reads DB7, the busy flag", bit_name(wiring->top, pads[7].input));
    return true;
}

static void keep_mapping(rtl_wiring *wiring, const waves_trace *trace, waves_map *map) {
    /* The notes say which input reads the bus. */
    memset(&map->pins[WAVES_PIN_DB_IN], 0, 8 * sizeof *map->pins);
    char *mapping = waves_map_text(trace, map);
    wiring->mapping = text_copy(mapping ? mapping : "");
    free(mapping);
}

bool wire_module(rtl_wiring *wiring, const waves_trace *trace, const char *map, const char *busy_flag) {
    waves_map pins;
    if (!waves_map_pins(trace, map, &pins, wiring->error) || !wire_pins(wiring, trace, &pins) ||
        !wire_busy_flag(wiring, busy_flag))
        return false;
    keep_mapping(wiring, trace, &pins);
    return true;
}
