#include "top.h"

#include "port_names.h"
#include "texts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool add_port(rtl_top *top, rtl_port port, lcdsim_error *error) {
    if (top->port_count == RIG_MAX_PORTS)
        return LCDSIM_FAIL(error, "%s has more ports than the limit of %d", top->name, RIG_MAX_PORTS);
    top->ports[top->port_count++] = port;
    return true;
}

int port_named(const rtl_top *top, const char *name) {
    for (int exact = 1; exact >= 0; exact--)
        for (int port = 0; port < top->port_count; port++)
            if ((exact ? strcmp : strcasecmp)(top->ports[port].name, name) == 0)
                return port;
    return RIG_NONE;
}

const char *list_ports(const rtl_top *top, bool inputs) {
    enum { MOST = 40 };
    word_list names = {0};
    for (const rtl_port *port = top->ports; port < top->ports + top->port_count && names.count <= MOST;
         port++)
        if ((port->direction == PORT_IN) == inputs)
            WORDS_APPEND(&names, names.count == MOST ? "..."
                                 : port_width(port) > 1
                                     ? text_format("%s[%d:%d]", port->name, port->left, port->right)
                                     : port->name);
    return names.count ? words_join(&names, ", ") : "none";
}

int bit_number(const rtl_top *top, rig_bit bit) {
    const rtl_port *port = &top->ports[bit.port];
    return port->left >= port->right ? port->right + bit.position : port->right - bit.position;
}

rig_bit bit_numbered(const rtl_top *top, int port, int number) {
    const rtl_port *p = &top->ports[port];
    return (rig_bit){port, p->left >= p->right ? number - p->right : p->right - number};
}

static bool select_bits(const rtl_top *top, bool is_input, const char *option, const char *text,
                        rig_bit *lowest, int *width, lcdsim_error *error) {
    const char *kind = is_input ? "input" : "output";
    int32_t left = 0, right = 0;
    size_t length = waves_split_range(text, &left, &right);
    int port = port_named(top, length ? text_format("%.*s", (int)length, text) : text);
    if (port == RIG_NONE || (top->ports[port].direction == PORT_IN) != is_input)
        return LCDSIM_FAIL(error, "%s: %s has no %s '%s'; its %ss are: %s", option, top->name, kind, text,
                           kind, list_ports(top, is_input));
    int whole = port_width(&top->ports[port]);
    *lowest = length ? bit_numbered(top, port, right) : (rig_bit){port, 0};
    *width = length ? bit_numbered(top, port, left).position - lowest->position + 1 : whole;
    return (lowest->position >= 0 && *width > 0 && *width <= whole - lowest->position) ||
           LCDSIM_FAIL(error, "%s: '%s' is no part of %s[%d:%d]", option, text, top->ports[port].name,
                       top->ports[port].left, top->ports[port].right);
}

bool select_input(const rtl_top *top, const char *option, const char *text, rig_bit *lowest, int *width,
                  lcdsim_error *error) {
    return select_bits(top, true, option, text, lowest, width, error);
}

bool select_bit(const rtl_top *top, bool is_input, const char *option, const char *text, rig_bit *bit,
                lcdsim_error *error) {
    int width;
    return select_bits(top, is_input, option, text, bit, &width, error) &&
           (width == 1 || LCDSIM_FAIL(error, "%s: '%s' has %d bits; choose one", option, text, width));
}

const char *bit_name(const rtl_top *top, rig_bit bit) {
    const rtl_port *port = &top->ports[bit.port];
    return port_width(port) > 1 ? text_format("%s[%d]", port->name, bit_number(top, bit)) : port->name;
}

const char *next_surveyed_port(const char *text, rtl_port *port) {
    static const char mark[] = "lcdsim-port ";
    char *rest = strstr(text, mark);
    if (!rest)
        return NULL;
    *port = (rtl_port){.direction = (port_direction)strtol(rest + strlen(mark), &rest, 10)};
    port->left = (int)strtol(rest, &rest, 10);
    port->right = (int)strtol(rest, &rest, 10);
    rest += *rest == ' ';
    port->name = text_before(rest, "\n");
    return rest;
}

bool add_surveyed_ports(rtl_top *top, const char *text, lcdsim_error *error) {
    for (rtl_port port; (text = next_surveyed_port(text, &port));) {
        port.is_inout_supply = port.direction == PORT_INOUT && supply_level(port.name) != LCDSIM_FLOATING;
        port.direction = port.is_inout_supply ? PORT_IN : port.direction;
        if (!add_port(top, port, error))
            return false;
    }
    return true;
}
