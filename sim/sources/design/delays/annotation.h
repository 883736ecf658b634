/* The delays of SDF files, hung on the instances of a netlist. */
#ifndef LCDSIM_RTL_ANNOTATION_H
#define LCDSIM_RTL_ANNOTATION_H

#include "netlist.h"
#include "sdf.h"

/* A bit of a port, counted from the right. */
typedef struct {
    const netlist_port *port;
    int position;
} cell_pin;

/* A path through a cell. With no `from` it is the wire that leads into an input, or out of an output. */
typedef struct {
    cell_pin from, to;
    sdf_edge edge;
    const char *condition; /* or NULL */
    sdf_delay delay;
    unsigned open; /* a bit for each transition that the files left empty, or gave only an increment */
    bool has_decrement;
    const specify_path *statement; /* that it comes from, or NULL if a file gave it */
} timed_path;

/* `second` must not follow `first` within the limit. */
typedef struct {
    cell_pin first, second;
    sdf_edge first_edge, second_edge;
    lcdsim_time limit[DELAY_CORNERS];
} timed_check;

/* One instance. Only those that have delays are made. */
typedef struct timed_cell {
    const netlist_module *module;
    const char *path;          /* from the top, for messages */
    struct timed_cell **parts; /* one for each of the module's instances, or NULL */
    timed_path *paths;
    timed_check *checks; /* if there are any, they take the place of the module's own */
    size_t path_count, check_count;
    bool is_clocked; /* it has a timing check, or a path from an edge */
} timed_cell;

typedef struct {
    timed_cell top;
    size_t path_count, wire_count, check_count;
    bool differs[DELAY_CORNERS]; /* from typ */
    size_t dropped;              /* entries that cannot be applied */
    const char *dropped_file;    /* of the first */
    int dropped_line;
} annotation;

static inline int pin_count(const netlist_port *port) {
    return (port->left > port->right ? port->left - port->right : port->right - port->left) + 1;
}

static inline bool is_same_pin(cell_pin a, cell_pin b) {
    return a.port == b.port && a.position == b.position;
}

void annotation_begin(annotation *all, const netlist_module *top);
timed_cell *part_of(timed_cell *cell, const netlist_instance *instance);
bool module_holds(const netlist_module *module, const char *name);
/* Reads "[3]" or "[3:0]" into positions, of which `first` is negative if it lies outside the port. */
bool select_bits(const netlist_port *port, const char *selection, int *first, int *last);
timed_path *add_path(timed_cell *cell, timed_path path);
/* `path` has dots or slashes. NULL if there is no such instance. */
timed_cell *cell_within(timed_cell *cell, const char *path);
/* Calls `visit` for each instance of the module from `cell` down, until it returns false. */
bool visit_cells(timed_cell *cell, const char *module, bool (*visit)(void *context, timed_cell *cell),
                 void *context);
/* The wire of a pin, which is added with no delay if it has none. Adding may move the cell's paths. */
timed_path *wire_of(timed_cell *cell, cell_pin pin);

/* Reads a file whose instances lie within `scope`. */
bool annotate(annotation *all, timed_cell *scope, const char *file, lcdsim_error *error);

#endif
