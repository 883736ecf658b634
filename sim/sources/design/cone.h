/* The names in a design that can reach the module's pins. The text is read by names alone, whatever their
 * scope, and errs towards finding a way. */
#ifndef LCDSIM_RTL_CONE_H
#define LCDSIM_RTL_CONE_H

#include "table.h"
#include "wiring.h"

typedef struct {
    uint64_t key;
    uint64_t bits; /* that can reach the pins */
    long most;     /* that a constant is ever given */
    bool is_constant, is_assigned, is_unit, is_instantiated;
} name_use;

typedef struct {
    bool is_vhdl, has_grown;
    bool has_unnamed_settings; /* so no parameter is known */
    keyed_table names;
    name_use spare; /* for when memory runs out */
} pin_cone;

/* A peripheral's bus counts among the pins only `with_bus`. The caller frees `names`. */
pin_cone cone_of(const rtl_sources *sources, const rtl_wiring *wiring, bool with_bus);
name_use *cone_use(pin_cone *c, const hdl_token *name);
/* Whether the statements from `t` to `end` assign or call anything that may reach the pins. */
bool cone_holds(pin_cone *c, const hdl_token *t, const hdl_token *end);
/* The last token of the Verilog statement that starts at `t`, with any `else` that follows it. */
const hdl_token *end_of_verilog_statement(const hdl_token *t, const hdl_token *limit);

#endif
