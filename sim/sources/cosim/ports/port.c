#include "port.h"

/* A register that has a field for each pin. A pin is an output if its field has a bit of `any` and none of
 * `none`. An input's field is `input` after reset. */
typedef struct {
    unsigned first_pin, width, any, none, open_drain, input;
} pin_fields;

static pin_fields fields_of(register_role role) {
    return role == ROLE_MODE ? (pin_fields){0, 2, 0x1, 0x2, 0, 0}
                             : (pin_fields){role == ROLE_CONFIG_HIGH ? 8 : 0, 4, 0x3, 0x8, 0x4, 0x4};
}

static uint32_t merge(uint32_t old, uint32_t data, uint32_t mask) {
    return (old & ~mask) | (data & mask);
}

static void set_direction(port_state *port, uint32_t outputs, uint32_t pins) {
    port->direction = merge(port->direction, outputs, pins);
    port->set_up_unclocked = merge(port->set_up_unclocked, port->has_no_clock ? outputs : 0, pins);
    port->has_field &= ~pins;
}

static void store_fields(port_state *port, pin_fields fields, uint32_t data, uint32_t mask) {
    for (unsigned at = 0, pin = fields.first_pin; at < 32; at += fields.width, pin++) {
        unsigned field = data >> at & ((1u << fields.width) - 1);
        if (!(mask >> at & 1))
            continue;
        port->analog &= field == (port->fields[pin] & ((1u << fields.width) - 1)) ? ~0u : ~(1u << pin);
        set_direction(port, field & fields.any && !(field & fields.none) ? ~0u : 0, 1u << pin);
        if (fields.open_drain)
            port->open_drain =
                merge(port->open_drain, field & fields.open_drain && field & fields.any ? ~0u : 0, 1u << pin);
        port->fields[pin] = (uint8_t)field;
        port->has_field |= 1u << pin;
    }
}

static uint32_t load_fields(const port_state *port, pin_fields fields) {
    uint32_t data = 0, heard = port->has_no_clock ? ~0u : ~port->set_up_unclocked;
    for (unsigned at = 0, pin = fields.first_pin; at < 32; at += fields.width, pin++) {
        uint32_t output = 1 | (port->open_drain >> pin & 1 ? fields.open_drain : 0);
        uint32_t field = (port->has_field & heard) >> pin & 1   ? port->fields[pin]
                         : (port->direction & heard) >> pin & 1 ? output
                                                                : fields.input;
        data |= (field & ((1u << fields.width) - 1)) << at;
    }
    return data;
}

void port_store(port_state *port, register_role role, uint32_t data, uint32_t mask) {
    uint32_t ones = data & mask;
    switch (role) {
    case ROLE_OUTPUT:
    case ROLE_DATA:
        port->output = merge(port->output, data, mask);
        break;
    case ROLE_SET:
        port->output |= ones;
        break;
    case ROLE_CLEAR:
        port->output &= ~ones;
        break;
    case ROLE_TOGGLE:
    case ROLE_INPUT_TOGGLE:
        port->output ^= ones;
        break;
    case ROLE_SET_CLEAR:
        port->output = (port->output & ~(ones >> 16)) | (ones & 0xFFFF);
        break;
    case ROLE_DIRECTION:
    case ROLE_TRISTATE:
        port->direction = merge(port->direction, role == ROLE_DIRECTION ? data : ~data, mask);
        break;
    case ROLE_MAKE_OUTPUT:
    case ROLE_MAKE_INPUT:
        set_direction(port, role == ROLE_MAKE_OUTPUT ? ones : 0, ones);
        break;
    case ROLE_OPEN_DRAIN:
        port->open_drain = merge(port->open_drain, data, mask);
        break;
    case ROLE_MODE:
    case ROLE_CONFIG_LOW:
    case ROLE_CONFIG_HIGH:
        store_fields(port, fields_of(role), data, mask);
        break;
    case ROLE_INPUT:
    case ROLE_NONE:
        break;
    }
}

void port_take(port_state *port, uint16_t pins, bool is_alternate) {
    enum { ALTERNATE = 0xA }; /* to an F1's CRL, and to MODER in its lower half */
    for (unsigned pin = 0; pin < 16; pin++)
        port->fields[pin] = pins >> pin & 1 ? ALTERNATE : port->fields[pin];
    port->has_field |= pins;
    port->analog = merge(port->analog, is_alternate ? 0 : pins, pins);
}

/* Such a field is 2 in MODER, and in CRL it has its highest bit and one of its lowest two. */
uint16_t port_alternate_pins(const port_state *port) {
    unsigned pins = 0;
    for (unsigned pin = 0; pin < 16; pin++)
        pins |= (unsigned)(port->fields[pin] == 2 || port->fields[pin] > 8) << pin;
    return (uint16_t)(pins & port->has_field & ~port->direction & ~port->analog);
}

bool role_loads_input(register_role role) {
    return role == ROLE_INPUT || role == ROLE_DATA || role == ROLE_INPUT_TOGGLE;
}

uint32_t port_load(const port_state *port, register_role role) {
    if (role == ROLE_OUTPUT || role_loads_input(role))
        return port->output;
    if (role == ROLE_DIRECTION || role == ROLE_TRISTATE)
        return role == ROLE_DIRECTION ? port->direction : ~port->direction;
    if (role == ROLE_OPEN_DRAIN)
        return port->open_drain;
    if (role == ROLE_MODE || role == ROLE_CONFIG_LOW || role == ROLE_CONFIG_HIGH)
        return load_fields(port, fields_of(role));
    return 0;
}
