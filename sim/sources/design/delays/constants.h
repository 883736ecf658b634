/* The values of the expressions that state a cell's delays. */
#ifndef LCDSIM_RTL_CONSTANTS_H
#define LCDSIM_RTL_CONSTANTS_H

#include "netlist.h"
#include "sdf.h"

/* One instance, with all that sets its parameters. */
typedef struct constant_scope {
    const netlist_module *module;
    const netlist_instance *instance; /* NULL for the top */
    const struct constant_scope *parent;
    const word_list *settings; /* of the top, as -G gave them */
    bool has_defparam;         /* above it, so no parameter is known */
} constant_scope;

/* False for anything but decimal numbers, parameters, + - * /, brackets and min:typ:max. */
bool constant_value(const constant_scope *scope, delay_corner corner, const hdl_token *t,
                    const hdl_token *end, double *value);

#endif
