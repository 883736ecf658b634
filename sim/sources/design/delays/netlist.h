/* The Verilog sources after the preprocessor: their modules, and the ports, instances and paths of each. */
#ifndef LCDSIM_RTL_NETLIST_H
#define LCDSIM_RTL_NETLIST_H

#include "top.h"
#include "workspace.h"

typedef struct netlist_module netlist_module;

/* Names are kept without the backslash that escapes them. */
typedef struct {
    const char *name;
    port_direction direction;
    int left, right;
    bool has_known_range; /* false if it needs a parameter */
} netlist_port;

typedef struct {
    const char *name;
    netlist_module *module;
    const hdl_token *type, *type_end; /* with the parameters; several instances may share them */
    const hdl_token *start;           /* `type`, or the name for all but the first of several */
    const hdl_token *open, *end;      /* the bracket before the connections, and the ',' or ';' after them */
} netlist_instance;

/* One statement of a specify block, as in `if (en) (a, b *> y) = (1, 2);`. */
typedef struct {
    const hdl_token *start, *inputs, *arrow, *outputs_end, *delay, *end;
} specify_path;

struct netlist_module {
    const char *name;
    const hdl_token *keyword, *body, *end; /* `body` follows the header, and `end` is endmodule */
    lcdsim_time unit;                      /* of its delays; 0 if that is not known */
    bool is_primitive, is_parsed;
    netlist_port *ports; /* in the header's order */
    netlist_instance *instances, **by_name;
    specify_path *paths;
    size_t port_count, instance_count, path_count;
    size_t uses;        /* see netlist_count_uses() */
    size_t last_search; /* of module_reaches() */
};

typedef struct {
    char *text;
    const hdl_token *tokens;
    netlist_module *modules; /* sorted by name */
    size_t module_count;
} netlist;

/* Modules that the simulators would find in the include folders are read too. False if no preprocessor takes
 * the sources. */
bool netlist_read(netlist *net, const rtl_sources *sources, rtl_workspace *workspace);

/* These return NULL if there is none. A module that is returned has its parts listed. */
netlist_module *netlist_module_named(const netlist *net, const char *name);
netlist_instance *instance_named(const netlist_module *module, const char *name);
const netlist_port *netlist_port_named(const netlist_module *module, const char *name);

/* Whether `is_wanted` is true of the module, or of any below it. */
typedef bool module_test(const netlist_module *module, const void *context);
bool module_reaches(const netlist_module *module, module_test *is_wanted, const void *context);

/* Sets each module's number of instances under `top`, which counts as one. */
void netlist_count_uses(const netlist *net, netlist_module *top);

/* Verilog heeds letter case, which is_one_of() does not. */
bool is_keyword(const hdl_token *t, const char *words);
bool is_identifier(const hdl_token *t);
const char *identifier_of(const hdl_token *t);
/* The token after the bracket or the brace that closes the one at `t`. */
const hdl_token *after_brackets(const hdl_token *t);
const hdl_token *after_braces(const hdl_token *t);
/* The source's own text, up to the start of `end`. */
const char *text_between(const hdl_token *first, const hdl_token *end);

/* Whether any of the numbers or names from `first` to `end` is other than 0. */
bool is_nonzero(const hdl_token *first, const hdl_token *end);

#endif
