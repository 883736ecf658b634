#include "own_paths.h"

#include "constants.h"

#include <math.h>
#include <string.h>

enum { MOST_VALUES = 12, DEEPEST_HIERARCHY = 64 };

/* How much of a path the SDF files give. */
typedef enum { NOT_GIVEN, PARTLY_GIVEN, GIVEN } coverage;

typedef struct {
    cell_pin *items;
    size_t count;
    bool is_sure; /* false if a range needs a parameter */
} pin_list;

/* The ports from `t` to `end`, each whole or with a selection. */
static pin_list pins_between(const netlist_module *module, const hdl_token *t, const hdl_token *end) {
    pin_list pins = {.is_sure = true};
    for (; t < end; t++) {
        const netlist_port *port = is_identifier(t) ? netlist_port_named(module, identifier_of(t)) : NULL;
        if (!port)
            continue;
        int first = 0, last = pin_count(port) - 1;
        pins.is_sure &= port->has_known_range;
        if (*t[1].text == '[') {
            const hdl_token *open = t + 1;
            t = after_brackets(open) - 1;
            pins.is_sure &= select_bits(port, joined_tokens(open, t + 1), &first, &last) && first >= 0;
        }
        for (int position = first; position <= last; position++) {
            pins.items = arena_extend(pins.items, pins.count, sizeof *pins.items);
            pins.items[pins.count++] = (cell_pin){port, position};
        }
    }
    return pins;
}

/* A path for each pair of pins in the statement, with no delay yet. */
static timed_cell pairs_of(const netlist_module *module, const specify_path *statement, bool *is_sure) {
    pin_list from = pins_between(module, statement->inputs, statement->arrow),
             to = pins_between(module, statement->arrow, statement->outputs_end);
    bool is_parallel = *statement->arrow->text == '=' && from.count == to.count;
    timed_path path = {.statement = statement,
                       .edge = is_keyword(statement->inputs + 1, "posedge")   ? SDF_RISING
                               : is_keyword(statement->inputs + 1, "negedge") ? SDF_FALLING
                                                                              : SDF_ANY_EDGE};
    if (is_keyword(statement->start, "if"))
        path.condition = joined_tokens(statement->start + 1, statement->inputs);
    timed_cell pairs = {.module = module};
    for (size_t i = 0; i < from.count; i++) {
        for (size_t k = is_parallel ? i : 0; k < (is_parallel ? i + 1 : to.count); k++) {
            path.from = from.items[i];
            path.to = to.items[k];
            add_path(&pairs, path);
        }
    }
    *is_sure = from.is_sure && to.is_sure && pairs.path_count > 0;
    return pairs;
}

static bool joins_same_pins(const timed_path *a, const timed_path *b) {
    return is_same_pin(a->from, b->from) && is_same_pin(a->to, b->to);
}

static size_t own_conditions(const netlist_module *module, const timed_path *wanted) {
    size_t count = 0;
    bool is_sure;
    for (const specify_path *other = module->paths; other < module->paths + module->path_count; other++) {
        timed_cell pairs = pairs_of(module, other, &is_sure);
        for (const timed_path *pair = pairs.paths; pair < pairs.paths + pairs.path_count; pair++)
            count += pair->condition && joins_same_pins(pair, wanted) && pair->edge == wanted->edge;
    }
    return count;
}

/* Tools spell one condition in many ways, so conditions are counted and not compared. A path with none
 * holds whenever the file's do not. */
static coverage coverage_of_pair(const timed_cell *cell, const timed_path *own) {
    size_t conditions = 0;
    bool always = false;
    for (const timed_path *path = cell->paths; path < cell->paths + cell->path_count; path++) {
        if (path->statement || !joins_same_pins(path, own) ||
            (own->edge && path->edge && own->edge != path->edge))
            continue;
        if (path->open)
            return PARTLY_GIVEN;
        conditions += path->condition != NULL;
        always |= !path->condition;
    }
    if (always || !conditions || !own->condition)
        return always ? GIVEN : NOT_GIVEN;
    return conditions >= own_conditions(cell->module, own) ? GIVEN : PARTLY_GIVEN;
}

/* The greatest or the least among the pairs. */
static coverage coverage_of(const timed_cell *cell, const timed_cell *pairs, bool wants_greatest) {
    coverage found = wants_greatest ? NOT_GIVEN : GIVEN;
    for (const timed_path *pair = pairs->paths; pair < pairs->paths + pairs->path_count; pair++) {
        coverage own = coverage_of_pair(cell, pair);
        found = (own > found) == wants_greatest ? own : found;
    }
    return found;
}

bool is_replaced(const timed_cell *cell, const specify_path *statement) {
    for (const timed_path *path = cell->paths; path < cell->paths + cell->path_count; path++)
        if (path->statement == statement)
            return true;
    bool is_sure;
    timed_cell pairs = pairs_of(cell->module, statement, &is_sure);
    return coverage_of(cell, &pairs, true) != NOT_GIVEN;
}

static bool mentions(const netlist_module *module, const char *words) {
    for (const hdl_token *t = module->keyword; t < module->end; t++)
        if (is_keyword(t, words))
            return true;
    return false;
}

static bool read_delay(const constant_scope *scope, const specify_path *statement, sdf_delay *delay) {
    const hdl_token *first = statement->delay + 1, *end = statement->end;
    if (*first->text == '(' && after_brackets(first) == end) {
        first++;
        end--;
    }
    for (delay_corner corner = DELAYS_MIN; corner < DELAY_CORNERS; corner++) {
        lcdsim_time values[MOST_VALUES] = {0};
        size_t count = 0;
        for (const hdl_token *t = first, *next; t < end; t = next + 1) {
            next = find_outside_brackets(t, ", ;");
            double value, unit = (double)scope->module->unit;
            if (count == MOST_VALUES || !constant_value(scope, corner, t, next, &value) || value < 0 ||
                value * unit > SDF_LONGEST_DELAY)
                return false;
            values[count++] = llround(value * unit);
        }
        if (count == 0)
            return false;
        for (size_t i = 0; i < TRANSITIONS; i++)
            delay->at[corner][i] = values[place_of_transition(count, i)];
    }
    return true;
}

/* A delay outside the cell would make a weak driver strong, and would lose what the cell reads there. */
static bool has_plain_drivers(const netlist_module *module, const timed_cell *pairs) {
    for (const timed_path *pair = pairs->paths; pair < pairs->paths + pairs->path_count; pair++)
        if (pair->to.port->direction == PORT_INOUT && module->instance_count > 0)
            return false;
    return !mentions(module,
                     "pullup pulldown weak0 weak1 pull0 pull1 highz0 highz1 tri0 tri1 trireg rnmos rpmos "
                     "rcmos tran rtran tranif0 tranif1 rtranif0 rtranif1");
}

/* An instance is written anew by its ports' names, which fails for `.A(a)`, `{a, b}` and arrays. */
static bool has_plain_ports(const netlist_module *module) {
    const hdl_token *t = module->keyword + 2;
    t = *t->text == '#' ? after_brackets(t + 1) : t;
    size_t count = 0;
    for (; is_keyword(t, "( ,") && !is_keyword(t + 1, ". {"); t = find_outside_brackets(t + 1, ", ;"))
        count++;
    return *t->text == ')' && count == module->port_count;
}

/* Every path of a module with its delay. There are none unless all can be read, as they depend on each
 * other. */
static timed_cell read_paths(const constant_scope *scope) {
    const netlist_module *module = scope->module;
    timed_cell all = {.module = module}, none = all;
    if (module->unit < 1 || !has_plain_ports(module))
        return none;
    for (const specify_path *path = module->paths; path < module->paths + module->path_count; path++) {
        bool is_sure;
        sdf_delay delay;
        timed_cell pairs = pairs_of(module, path, &is_sure);
        if (!is_sure || !read_delay(scope, path, &delay))
            return none;
        for (timed_path *pair = pairs.paths; pair < pairs.paths + pairs.path_count; pair++) {
            pair->delay = delay;
            add_path(&all, *pair);
        }
    }
    return has_plain_drivers(module, &all) ? all : none;
}

typedef struct {
    own_paths counts;
    timed_cell *known; /* what read_paths() gave for each module so far that has no parameters */
    size_t known_count;
} taking;

static timed_cell paths_of(taking *t, const constant_scope *scope) {
    const netlist_module *module = scope->module;
    for (size_t i = 0; i < t->known_count; i++)
        if (t->known[i].module == module)
            return t->known[i];
    timed_cell own = read_paths(scope);
    own.is_clocked = mentions(module, "$setup $hold $setuphold $recovery $removal $recrem $width $period");
    if (mentions(module, "parameter"))
        return own;
    t->known = arena_extend(t->known, t->known_count, sizeof own);
    return t->known[t->known_count++] = own;
}

/* Fills what a file left open, if the cell's own paths between those pins agree on it. */
static void complete(timed_path *path, const timed_cell *own) {
    const sdf_delay *delay = NULL;
    for (const timed_path *other = own->paths; other < own->paths + own->path_count; other++) {
        if (!joins_same_pins(path, other) || (path->edge && other->edge && path->edge != other->edge))
            continue;
        if (delay && memcmp(delay, &other->delay, sizeof *delay) != 0)
            return;
        delay = &other->delay;
    }
    if (!delay || path->has_decrement)
        return;
    for (delay_corner corner = DELAYS_MIN; corner < DELAY_CORNERS; corner++)
        for (size_t i = 0; i < TRANSITIONS; i++)
            path->delay.at[corner][i] += path->open >> i & 1 ? delay->at[corner][i] : 0;
    path->open = 0;
}

static void take_for_cell(taking *t, timed_cell *cell, const constant_scope *scope, bool can_surround) {
    const netlist_module *module = cell->module;
    timed_cell own = paths_of(t, scope);
    for (timed_path *path = cell->paths; path < cell->paths + cell->path_count; path++)
        complete(path, &own);
    bool takes = can_surround && own.path_count > 0;
    cell->is_clocked |= takes && own.is_clocked;
    for (const timed_path *path = own.paths; takes && path < own.paths + own.path_count; path++) {
        if (coverage_of_pair(cell, path) != NOT_GIVEN)
            continue;
        cell->is_clocked |= path->edge != SDF_ANY_EDGE;
        t->counts.taken++;
        add_path(cell, *path);
    }
    for (const specify_path *path = module->paths; path < module->paths + module->path_count; path++) {
        if (!is_nonzero(path->delay, path->end))
            continue;
        bool is_sure, is_lost = false;
        timed_cell pairs = pairs_of(module, path, &is_sure);
        for (const timed_path *pair = pairs.paths; pair < pairs.paths + pairs.path_count; pair++)
            is_lost |= coverage_of_pair(cell, pair) == PARTLY_GIVEN;
        if (!is_replaced(cell, path)) {
            count_delay(&t->counts.kept, module, path->arrow, 1);
            if (memchr(path->inputs->text, '[', (size_t)(path->outputs_end->text - path->inputs->text)))
                count_delay(&t->counts.kept_bits, module, path->arrow, 1);
        } else if (is_lost || (!takes && coverage_of(cell, &pairs, false) != GIVEN)) {
            count_delay(&t->counts.lost, module, path->arrow, 1);
        }
    }
}

static bool has_own_paths(const netlist_module *module, const void *unused) {
    (void)unused;
    for (const specify_path *path = module->paths; path < module->paths + module->path_count; path++)
        if (is_nonzero(path->delay, path->end))
            return true;
    return false;
}

static bool lies_within(const constant_scope *scope, const netlist_module *module) {
    return scope && (scope->module == module || lies_within(scope->parent, module));
}

/* Several statements can take its place: it is no array, and not the whole body of an `if` or a loop. */
static bool stands_alone(const netlist_instance *instance) {
    const hdl_token *before = instance->type - 1;
    return !strstr(instance->name, "[]") && !is_keyword(before, "else :") &&
           (*before->text != ')' || *before[-1].text == '*');
}

static void take_within(taking *t, timed_cell *cell, const constant_scope *scope, bool can_surround,
                        int depth) {
    const netlist_module *module = cell->module;
    if (has_own_paths(module, NULL))
        take_for_cell(t, cell, scope, can_surround && depth > 0);
    /* A defparam that reaches further down would miss the twin of a cell with an inout. */
    bool has_defparam = scope->has_defparam || (module->instance_count > 0 && mentions(module, "defparam"));
    for (size_t i = 0; depth < DEEPEST_HIERARCHY && i < module->instance_count; i++) {
        const netlist_instance *instance = &module->instances[i];
        if (!module_reaches(instance->module, has_own_paths, NULL))
            continue;
        /* Only the simulator knows how deep a module holds itself. */
        if (lies_within(scope, instance->module))
            count_delay(&t->counts.kept, module, instance->type, 1);
        else
            take_within(t, part_of(cell, instance),
                        &(constant_scope){instance->module, instance, scope, NULL, has_defparam},
                        can_surround && !has_defparam && stands_alone(instance), depth + 1);
    }
}

own_paths take_own_paths(annotation *all, const word_list *parameters) {
    taking t = {0};
    take_within(&t, &all->top, &(constant_scope){.module = all->top.module, .settings = parameters}, true, 0);
    return t.counts;
}
