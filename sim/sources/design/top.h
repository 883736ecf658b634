/* The top unit with its ports, and their bits by name. */
#ifndef LCDSIM_RTL_TOP_H
#define LCDSIM_RTL_TOP_H

#include "plan.h"
#include "sources.h"

#include <string.h>

/* Numbered as in VPI. */
typedef enum { PORT_IN = 1, PORT_OUT, PORT_INOUT } port_direction;

/* The name of a port that the top lacks. It gives the bench of a slave without a clock one to run. */
#define BENCH_ONLY_CLOCK "(no port)"

typedef struct {
    const char *name;
    port_direction direction;
    int left, right;
    bool is_inout_supply;       /* it counts as an input, but must be driven through a net */
    const char *type, *initial; /* in VHDL; `initial` may be NULL */
} rtl_port;

typedef struct {
    const char *name;
    const rtl_unit *unit;
    word_list parameters; /* NAME=VALUE, as -G gave them */
    rtl_port ports[RIG_MAX_PORTS];
    int port_count;
    word_list context, constants, generics; /* what a VHDL bench must declare to hold it */
} rtl_top;

static inline int port_width(const rtl_port *port) {
    return (port->left > port->right ? port->left - port->right : port->right - port->left) + 1;
}

static inline bool is_bench_only(const rtl_port *port) {
    return strcmp(port->name, BENCH_ONLY_CLOCK) == 0;
}

bool add_port(rtl_top *top, rtl_port port, lcdsim_error *error);
/* RIG_NONE if there is none. */
int port_named(const rtl_top *top, const char *name);
/* The inputs, or the other ports, for a message. */
const char *list_ports(const rtl_top *top, bool inputs);

/* These convert between a bit and the number by which the design knows it. */
int bit_number(const rtl_top *top, rig_bit bit);
rig_bit bit_numbered(const rtl_top *top, int port, int number);
const char *bit_name(const rtl_top *top, rig_bit bit);
/* Reads an option's PORT, PORT[3] or PORT[7:4] as its rightmost bit and its width. */
bool select_input(const rtl_top *top, const char *option, const char *text, rig_bit *lowest, int *width,
                  lcdsim_error *error);
/* The same for one bit of an input or an output. */
bool select_bit(const rtl_top *top, bool is_input, const char *option, const char *text, rig_bit *bit,
                lcdsim_error *error);
/* Adds each port that next_surveyed_port() finds in `text`. */
bool add_surveyed_ports(rtl_top *top, const char *text, lcdsim_error *error);
/* Reads what the rig prints when it has no plan. Returns the text after the next port, or NULL. */
const char *next_surveyed_port(const char *text, rtl_port *port);

#endif
