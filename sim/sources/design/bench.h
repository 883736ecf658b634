/* The benches' text. A port's signal is named by its number, which is how the rig finds it. */
#ifndef LCDSIM_RTL_BENCH_H
#define LCDSIM_RTL_BENCH_H

#include "wiring.h"

#define BENCH_NAME "lcdsim_bench"

/* Adds a line to a `word_list *text`. */
#define LINE(...) words_add(text, __VA_ARGS__)

/* The lines, each with its line end. */
static inline const char *whole_text(word_list *text) {
    WORDS_APPEND(text, "");
    return words_join(text, "\n");
}

/* Whether the port is the simulator's own clock, and has no other bits for the rig to put. */
static inline bool is_only_clock(const rtl_wiring *wiring, int port) {
    return port == wiring->plan->design.clock_port && port_width(&wiring->top->ports[port]) == 1;
}

/* verilog_bench.c */
/* The value of a -G NAME=VALUE, in quotes unless it is a number. */
const char *verilog_value(const char *setting);
/* False if what looks like a number, as 50MHz or 2*8 does, would be given as text. */
bool check_verilog_values(const rtl_top *top, lcdsim_error *error);
const char *verilog_name(const char *name);
/* `signals` has the connection of each port, or NULL. */
void write_verilog_instance(const rtl_top *top, const char *const *signals, word_list *text);
const char *verilator_bench(const rtl_wiring *wiring);
const char *icarus_bench(const rtl_wiring *wiring);

/* vhdl_entity.c; sets the top's context, constants and generics, and its ports but for their ranges. */
bool read_entity(rtl_top *top, lcdsim_error *error);

/* vhdl_bench.c */
typedef enum { VHDL_LOGIC, VHDL_VECTOR, VHDL_BOOLEAN, VHDL_NUMBER, VHDL_OTHER } vhdl_shape;
vhdl_shape shape_of(const char *type);
void write_vhdl_context(const rtl_top *top, word_list *text);
/* A signal's declaration. An input starts at 0. */
const char *vhdl_signal(const char *name, const rtl_port *port);
/* An input whose type has no 0 keeps the default that its entity gives. */
bool keeps_its_default(const rtl_port *port);
/* These take the name of each port's signal. */
void write_vhdl_instance(const rtl_top *top, const char *const *signals, word_list *text);
const char *vhdl_bit(const rtl_top *top, const char *const *signals, rig_bit bit);
/* With no wiring, the bench only serves to ask GHDL for the ports' ranges. */
const char *ghdl_bench(const rtl_top *top, const rtl_wiring *wiring);

#endif
