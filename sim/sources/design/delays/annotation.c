#include "annotation.h"

#include "files.h"
#include "inputs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    annotation *all;
    timed_cell *scope, *cell; /* `cell` is NULL if the entry is for every instance of its type */
    const char *file;
    const sdf_entry *entry;
    lcdsim_error *error;
} fitting;

/* Some bits of a port of a cell. */
typedef struct {
    timed_cell *cell;
    const netlist_port *port;
    int first, last;
} pin_range;

void annotation_begin(annotation *all, const netlist_module *top) {
    *all = (annotation){.top = {.module = top, .path = top->name}};
}

timed_cell *part_of(timed_cell *cell, const netlist_instance *instance) {
    if (!cell->parts)
        cell->parts = (timed_cell **)arena_take(cell->module->instance_count * sizeof(void *));
    timed_cell **part = &cell->parts[instance - cell->module->instances];
    if (!*part) {
        *part = arena_take(sizeof **part);
        **part = (timed_cell){.module = instance->module,
                              .path = text_format("%s.%s", cell->path, instance->name)};
    }
    return *part;
}

/* The names of a flattened netlist hold dividers themselves, so each place is tried. */
timed_cell *cell_within(timed_cell *cell, const char *path) {
    if (!*path)
        return cell;
    for (const char *end = path; *end;) {
        end += 1 + strcspn(end + 1, "./");
        const netlist_instance *instance =
            instance_named(cell->module, text_format("%.*s", (int)(end - path), path));
        timed_cell *found = instance ? cell_within(part_of(cell, instance), end + (*end != '\0')) : NULL;
        if (found)
            return found;
    }
    return NULL;
}

static bool is_named(const netlist_module *module, const void *name) {
    return strcmp(module->name, name) == 0;
}

bool module_holds(const netlist_module *module, const char *name) {
    return module_reaches(module, is_named, name);
}

bool visit_cells(timed_cell *cell, const char *module, bool (*visit)(void *context, timed_cell *cell),
                 void *context) {
    if (strcmp(cell->module->name, module) == 0)
        return visit(context, cell);
    for (size_t i = 0; i < cell->module->instance_count; i++) {
        const netlist_instance *instance = &cell->module->instances[i];
        if (instance->module != cell->module && module_holds(instance->module, module) &&
            !visit_cells(part_of(cell, instance), module, visit, context))
            return false;
    }
    return true;
}

static const char *unescaped(sdf_text name) {
    char *plain = arena_take((size_t)name.length + 1), *end = plain;
    for (int i = 0; i < name.length; i++) {
        i += name.text[i] == '\\' && i + 1 < name.length;
        *end++ = name.text[i];
    }
    return plain;
}

static int position_of(const netlist_port *port, long number) {
    long position = port->left >= port->right ? number - port->right : port->right - number;
    return position >= 0 && position < pin_count(port) ? (int)position : -1;
}

bool select_bits(const netlist_port *port, const char *selection, int *first, int *last) {
    char *rest;
    int left = position_of(port, strtol(selection + 1, &rest, 10)),
        right = *rest == ':' ? position_of(port, strtol(rest + 1, &rest, 10)) : left;
    *first = left < right ? left : right;
    *last = left < right ? right : left;
    return strcmp(rest, "]") == 0;
}

/* Reads NAME, NAME[3] or NAME[3:0]. */
static bool select_pins(pin_range *pins, const char *name) {
    const char *bracket = strrchr(name, '[');
    pins->first = 0;
    if ((pins->port = netlist_port_named(pins->cell->module, name))) {
        pins->last = pin_count(pins->port) - 1;
        return true;
    }
    if (!bracket || !(pins->port = netlist_port_named(pins->cell->module,
                                                      text_format("%.*s", (int)(bracket - name), name))))
        return false;
    return select_bits(pins->port, bracket, &pins->first, &pins->last) &&
           (pins->first >= 0 || !pins->port->has_known_range);
}

static bool lacks_instance(const fitting *f, const char *within, const char *path) {
    return LCDSIM_FAIL(f->error,
                       "%s has no instance %s; the file is for another netlist, or for a part of this one, "
                       "which --sdf FILE:INSTANCE names",
                       within, path);
}

static bool find_pins(const fitting *f, timed_cell *cell, sdf_text text, pin_range *pins) {
    const char *path = unescaped(text), *name = path + strlen(path);
    *pins = (pin_range){.cell = cell};
    if (select_pins(pins, path))
        return true;
    while (name > path && !strchr("./", name[-1]))
        name--;
    const char *instance = text_format("%.*s", (int)(name - path) - (name > path), path);
    if (!(pins->cell = cell_within(cell, instance)))
        return lacks_instance(f, cell->path, instance);
    return select_pins(pins, name) || LCDSIM_FAIL(f->error, "the instance %s, of %s, has no pin %s",
                                                  pins->cell->path, pins->cell->module->name, name);
}

timed_path *add_path(timed_cell *cell, timed_path path) {
    cell->paths = arena_extend(cell->paths, cell->path_count, sizeof path);
    cell->paths[cell->path_count] = path;
    return &cell->paths[cell->path_count++];
}

static timed_path *path_like(timed_cell *cell, timed_path wanted) {
    for (timed_path *path = cell->paths; path < cell->paths + cell->path_count; path++)
        if (is_same_pin(path->from, wanted.from) && is_same_pin(path->to, wanted.to) &&
            path->edge == wanted.edge &&
            strcmp(path->condition ? path->condition : "", wanted.condition ? wanted.condition : "") == 0)
            return path;
    wanted.open = EVERY_TRANSITION;
    return add_path(cell, wanted);
}

timed_path *wire_of(timed_cell *cell, cell_pin pin) {
    return path_like(cell, (timed_path){.to = pin});
}

static bool drop(const fitting *f) {
    if (f->all->dropped++ == 0) {
        f->all->dropped_file = f->file;
        f->all->dropped_line = f->entry->line;
    }
    return true;
}

static void set_delay(const fitting *f, timed_path *path) {
    const sdf_entry *entry = f->entry;
    unsigned kept = entry->is_increment ? EVERY_TRANSITION : entry->gaps;
    path->open &= kept;
    for (delay_corner corner = DELAYS_MIN; corner < DELAY_CORNERS; corner++) {
        for (size_t i = 0; i < TRANSITIONS; i++) {
            lcdsim_time given = entry->delay.at[corner][i], *delay = &path->delay.at[corner][i];
            *delay = given + (kept >> i & 1 ? *delay : 0);
            path->has_decrement |= entry->is_increment && *delay < 0;
            *delay = *delay < 0 ? 0 : *delay < SDF_LONGEST_DELAY ? *delay : SDF_LONGEST_DELAY;
            f->all->differs[corner] |= given != entry->delay.at[DELAYS_TYP][i];
        }
    }
}

static void add_paths(const fitting *f, const pin_range *from, const pin_range *to) {
    const sdf_entry *entry = f->entry;
    timed_path path = {.from.port = from->port,
                       .to.port = to->port,
                       .edge = entry->edge,
                       .condition = entry->condition.length ? unescaped(entry->condition) : NULL};
    for (path.from.position = from->first; path.from.position <= from->last; path.from.position++)
        for (path.to.position = to->first; path.to.position <= to->last; path.to.position++)
            set_delay(f, path_like(to->cell, path));
}

/* The top has no instance around which a path could be laid. */
static bool take_path(const fitting *f, timed_cell *cell) {
    pin_range from, to;
    if (!find_pins(f, cell, f->entry->from, &from) || !find_pins(f, cell, f->entry->to, &to))
        return false;
    if (from.cell != to.cell || to.port->direction == PORT_IN)
        return LCDSIM_FAIL(f->error, "the instance %s, of %s, can have no path from %s to %s", to.cell->path,
                           to.cell->module->name, unescaped(f->entry->from), to.port->name);
    if (to.cell == &f->all->top || !from.port->has_known_range || !to.port->has_known_range)
        return drop(f);
    to.cell->is_clocked |= f->entry->edge != SDF_ANY_EDGE;
    f->all->path_count++;
    add_paths(f, &from, &to);
    return true;
}

static bool take_device(const fitting *f, timed_cell *cell) {
    const netlist_module *module = cell->module;
    pin_range named = {0};
    if (f->entry->to.length && !find_pins(f, cell, f->entry->to, &named))
        return false;
    f->all->path_count++;
    for (const netlist_port *out = module->ports; out < module->ports + module->port_count; out++) {
        for (const netlist_port *in = module->ports; in < module->ports + module->port_count; in++) {
            if (in->direction != PORT_IN || out->direction == PORT_IN || (named.port && named.port != out))
                continue;
            if (cell == &f->all->top || !in->has_known_range || !out->has_known_range)
                return drop(f);
            add_paths(f, &(pin_range){cell, in, 0, pin_count(in) - 1},
                      named.port ? &named : &(pin_range){cell, out, 0, pin_count(out) - 1});
        }
    }
    return true;
}

static bool is_all_zero(const sdf_delay *delay) {
    return memcmp(delay, &(sdf_delay){0}, sizeof *delay) == 0;
}

/* A pin has one wire, so it cannot have a delay for each of several drivers. A wire to an inout of the top is
 * taken for a part of the path that drives it. */
static bool take_wire(const fitting *f, timed_cell *cell) {
    pin_range from = {0}, to;
    if ((f->entry->from.length && !find_pins(f, cell, f->entry->from, &from)) ||
        !find_pins(f, cell, f->entry->to, &to))
        return false;
    f->all->wire_count++;
    bool leaves_top = to.cell == &f->all->top && to.port->direction != PORT_OUT;
    if (leaves_top && from.port && from.cell != to.cell)
        to = from;
    else if (leaves_top)
        return is_all_zero(&f->entry->delay) || drop(f);
    if (!to.port->has_known_range)
        return is_all_zero(&f->entry->delay) || drop(f);
    for (int position = to.first; position <= to.last; position++) {
        cell_pin pin = {to.port, position};
        timed_path *wire = leaves_top && to.port->direction == PORT_INOUT
                               ? path_like(to.cell, (timed_path){.from = pin, .to = pin})
                               : wire_of(to.cell, pin);
        sdf_delay before = wire->delay;
        bool is_second = !wire->open && from.port && !f->entry->is_increment;
        set_delay(f, wire);
        if (is_second && memcmp(&before, &wire->delay, sizeof before) != 0)
            drop(f);
    }
    return true;
}

/* Tools also state checks on pins inside a cell, which its model lacks. */
static bool take_check(const fitting *f, timed_cell *cell) {
    const sdf_entry *entry = f->entry;
    pin_range first, second;
    cell->is_clocked = true;
    if (!find_pins(f, cell, entry->from, &first) || !find_pins(f, cell, entry->to, &second) ||
        first.cell != second.cell || !first.cell->module->unit || !first.port->has_known_range ||
        !second.port->has_known_range)
        return is_all_zero(&entry->delay) || drop(f);
    timed_check check = {{first.port, 0}, {second.port, 0}, entry->edge, entry->to_edge, {0}};
    for (delay_corner corner = DELAYS_MIN; corner < DELAY_CORNERS; corner++) {
        check.limit[corner] = *entry->delay.at[corner];
        f->all->differs[corner] |= *entry->delay.at[corner] != *entry->delay.at[DELAYS_TYP];
    }
    f->all->check_count++;
    for (check.first.position = first.first; check.first.position <= first.last; check.first.position++)
        for (check.second.position = second.first; check.second.position <= second.last;
             check.second.position++)
            ARENA_APPEND(first.cell->checks, first.cell->check_count, check);
    return true;
}

static bool take_for_cell(void *context, timed_cell *cell) {
    const fitting *f = context;
    switch (f->entry->kind) {
    case SDF_IOPATH:
        return take_path(f, cell);
    case SDF_DEVICE:
        return take_device(f, cell);
    case SDF_WIRE:
        return take_wire(f, cell);
    case SDF_TIMING_CHECK:
        return take_check(f, cell);
    default:
        return drop(f);
    }
}

/* Tools rename the top, so the type of the scope itself is not compared. */
static bool find_cell(fitting *f) {
    const char *path = unescaped(f->entry->instance), *type = unescaped(f->entry->cell_type);
    f->cell = NULL;
    if (strcmp(path, "*") == 0)
        return module_holds(f->scope->module, type) ||
               LCDSIM_FAIL(f->error, "%s has no instance of %s; the file is for another netlist",
                           f->scope->path, type);
    const char *scope = f->scope->path;
    if (!(f->cell = cell_within(f->scope, path)))
        return lacks_instance(f, scope, path);
    return f->cell == f->scope || strcmp(f->cell->module->name, type) == 0 ||
           LCDSIM_FAIL(f->error, "the instance %s is of %s in the netlist, and of %s here", f->cell->path,
                       f->cell->module->name, type);
}

static bool take(void *context, const sdf_entry *entry, lcdsim_error *error) {
    fitting *f = context;
    f->entry = entry;
    f->error = error;
    if (entry->kind == SDF_CELL)
        return find_cell(f);
    return f->cell ? take_for_cell(f, f->cell)
                   : visit_cells(f->scope, unescaped(entry->cell_type), take_for_cell, f);
}

bool annotate(annotation *all, timed_cell *scope, const char *file, lcdsim_error *error) {
    size_t size;
    const char *text = file_read(file, &size);
    if (!text)
        return LCDSIM_FAIL(error, "%s: cannot read: %s", file, strerror(errno));
    inputs_note(file);
    return sdf_read(file, text, size, (sdf_sink){&(fitting){.all = all, .scope = scope, .file = file}, take},
                    error);
}
