/* Finds the pins by the ports' names, or by --map. */
#include "pads.h"
#include "texts.h"

#include <string.h>
#include <strings.h>

/* A trace must show all of DB's input half, so a dbin7 that stands alone is taken out of `*text`. */
static const char *take_lone_busy_flag(const char **text) {
    static const char key[] = "dbin7=";
    const char *name = NULL;
    word_list others = {0};
    for (char *rest = *text ? text_copy(*text) : NULL, *entry; (entry = strsep(&rest, ","));) {
        entry += strspn(entry, " ");
        if (strncasecmp(entry, key, strlen(key)) == 0)
            name = entry + strlen(key);
        else if (strncasecmp(entry, "dbin", strlen("dbin")) == 0)
            return NULL;
        else
            WORDS_APPEND(&others, entry);
    }
    if (name)
        *text = others.count ? words_join(&others, ",") : NULL;
    return name;
}

/* A trace that only lists the ports that could be pins. An input is one only if `map` names it as dbin. */
static waves_trace list_as_signals(rtl_wiring *wiring, const char *map) {
    const char *inputs = map ? strcasestr(map, "dbin") : NULL;
    waves_trace trace = {.path = wiring->top->name,
                         .signals = arena_take((size_t)wiring->top->port_count * sizeof *trace.signals),
                         .scopes = arena_take(sizeof *trace.scopes)};
    word_list names = {0};
    WORDS_APPEND(&names, wiring->top->name);
    trace.scopes[trace.scope_count++] = (waves_scope){0, WAVES_NO_SCOPE};
    size_t offset = strlen(wiring->top->name) + 1;
    for (const rtl_port *port = wiring->top->ports; port < wiring->top->ports + wiring->top->port_count;
         port++) {
        if (bus_holds_port(&wiring->plan->bus, (int)(port - wiring->top->ports)))
            continue;
        if (port->direction == PORT_IN && !(inputs && strcasestr(inputs, text_format("=%s", port->name))))
            continue;
        trace.signals[trace.signal_count++] = (waves_signal){.name = (uint32_t)offset,
                                                             .net = (uint32_t)trace.net_count++,
                                                             .width = (uint32_t)port_width(port),
                                                             .left = port->left,
                                                             .right = port->right,
                                                             .has_range = port_width(port) > 1};
        offset += strlen(port->name) + 1;
        WORDS_APPEND(&names, port->name);
    }
    char *end = trace.names = arena_take(offset);
    for (size_t i = 0; i < names.count; i++)
        end = stpcpy(end, names.items[i]) + 1;
    return trace;
}

/* A design has no trace to list, so the message lists its ports in place of that advice. */
static void advise_on_ports(rtl_wiring *wiring) {
    char *message = wiring->error->message, *advice = strstr(message, "; see `lcdsim signals`");
    const char *remedy =
        advice ? "; name the pins as in --map e=PORT,rs=PORT,rw=PORT,db=PORT[7:4], or try --map "
                 "auto, or --backpack for I2C"
               : "";
    advice = advice ? advice : strstr(message, "; `lcdsim signals`");
    lcdsim_set_error(wiring->error, "%.*s%s\n  the outputs of %s are: %s",
                     advice ? (int)(advice - message) : INT_MAX, message, remedy, wiring->top->name,
                     list_ports(wiring->top, false));
}

bool wire_by_names(rtl_wiring *wiring, const char *text) {
    wiring->map_text = text;
    const char *busy_flag = has_backpack(wiring->plan) ? NULL : take_lone_busy_flag(&text);
    const waves_trace ports = list_as_signals(wiring, text), *trace = &ports;
    bool wired = has_backpack(wiring->plan) ? wire_backpack(wiring, trace, text)
                                            : wire_module(wiring, trace, text, busy_flag);
    if (!wired)
        advise_on_ports(wiring);
    return wired;
}
