#include "verilator_facts.h"

#include "texts.h"
#include "top.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Following signals costs a walk of the tree for each step. */
enum { MOST_STEPS = 2000 };

typedef struct {
    const tree_node *root, *top, *types;
    unsigned steps;
} design;

static const tree_node *first_of_kind(const tree_node *root, const char *kind) {
    EACH_BELOW (node, root)
        if (is_of_kind(node, kind))
            return node;
    return NULL;
}

static port_direction direction_of(const tree_node *node) {
    static const char *const names[] = {[PORT_IN] = "input", [PORT_OUT] = "output", [PORT_INOUT] = "inout"};
    for (port_direction direction = PORT_IN; direction <= PORT_INOUT; direction++)
        if (is_of_kind(node, "var") && strcasecmp(node->direction, names[direction]) == 0)
            return direction;
    return 0;
}

/* The type itself, if `id` is only another name for it. */
static const tree_node *type_numbered(const design *d, const char *id) {
    EACH_CHILD (type, d->types)
        if (strcmp(type->id, id) == 0)
            return is_of_kind(type, "refdtype enumdtype") ? type_numbered(d, type->type) : type;
    return NULL;
}

/* A constant is named as in 32'sh1f. */
static int number_of(const tree_node *constant) {
    const char *digits = constant ? strchr(constant->name, 'h') : NULL;
    return digits ? (int)strtoul(digits + 1, NULL, 16) : 0;
}

/* In XML an array's bounds are nodes of their own. */
static rtl_port bounds_of(const tree_node *type) {
    const tree_node *range = type->has_range ? NULL : first_of_kind(type, "range");
    return range ? (rtl_port){.left = number_of(range->first), .right = number_of(range->last)}
                 : (rtl_port){.left = type->left, .right = type->right};
}

/* 0 if the type is no row of bits. */
static int width_of(const design *d, const tree_node *type) {
    if (!type || !is_of_kind(type, "basicdtype packarraydtype structdtype uniondtype"))
        return 0;
    rtl_port bounds = bounds_of(type);
    if (is_of_kind(type, "packarraydtype"))
        return port_width(&bounds) * width_of(d, type_numbered(d, type->type));
    if (is_of_kind(type, "basicdtype"))
        return type->has_range || !strcmp(type->name, "logic") || !strcmp(type->name, "bit")
                   ? port_width(&bounds)
                   : 0;
    int width = 0;
    EACH_CHILD (member, type) {
        int part = width_of(d, type_numbered(d, member->type));
        if (part == 0)
            return 0;
        width = is_of_kind(type, "uniondtype") ? part : width + part;
    }
    return width;
}

static void describe_port(const design *d, const tree_node *port, word_list *facts) {
    const tree_node *type = type_numbered(d, port->type);
    int width = width_of(d, type);
    if (width == 0)
        return;
    rtl_port bounds = bounds_of(type);
    if (port_width(&bounds) != width)
        bounds = (rtl_port){.left = width - 1};
    words_add(facts, "lcdsim-port %d %d %d %s\n", direction_of(port), bounds.left, bounds.right, port->name);
}

static const tree_node *module_of(const tree_node *node) {
    while (node->parent && !is_of_kind(node, "module iface"))
        node = node->parent;
    return node;
}

static bool is_signal_from_outside(design *d, const tree_node *module, const char *name);

/* Whether each signal below `node`, but for the one named `except`, follows the top's inputs. */
static bool is_from_outside(design *d, const tree_node *node, const char *except) {
    EACH_BELOW (use, node)
        if (is_of_kind(use, "varref varxref") && strcmp(use->name, except) != 0 &&
            !is_signal_from_outside(d, module_of(node), use->name))
            return false;
    return true;
}

static bool is_pin_of(const tree_node *pin, const tree_node *module, const tree_node *port) {
    static const char by_position[] = "__pinNumber";
    if (!is_of_kind(pin, "pin port"))
        return false;
    if (*pin->target)
        return strcmp(pin->target, port->id) == 0;
    bool is_unnamed = starts_with(pin->name, by_position);
    return strcmp(pin->parent->target, module->name) == 0 &&
           (is_unnamed ? !strcmp(pin->name + strlen(by_position), port->position)
                       : !strcmp(pin->name, port->name));
}

static bool is_input_from_outside(design *d, const tree_node *module, const tree_node *port) {
    EACH_BELOW (pin, d->root)
        if (is_pin_of(pin, module, port) && !is_from_outside(d, pin, ""))
            return false;
    return true;
}

static bool is_signal_from_outside(design *d, const tree_node *module, const char *name) {
    if (++d->steps > MOST_STEPS)
        return false;
    EACH_CHILD (port, module)
        if (direction_of(port) == PORT_IN && strcmp(port->name, name) == 0)
            return module == d->top || is_input_from_outside(d, module, port);
    /* An assignment's value comes first, and then its target. */
    EACH_BELOW (node, module)
        if (is_of_kind(node, "contassign assignw") && node->first && node->first->next &&
            is_of_kind(node->first->next, "varref") && strcmp(node->first->next->name, name) == 0)
            return is_from_outside(d, node, name);
    return false;
}

static bool has_only_inner_edges(design *d, const tree_node *events) {
    size_t edges = 0;
    EACH_CHILD (event, events)
        edges += !strcmp(event->direction, "POS") || !strcmp(event->direction, "NEG");
    EACH_CHILD (event, events)
        if (edges < 2 || is_from_outside(d, event, ""))
            return false;
    return edges > 0;
}

bool hides_members_types(const tree_node *root) {
    const tree_node *member = first_of_kind(root, "memberdtype");
    return member && strcmp(member->type, member->id) == 0;
}

const char *verilator_facts(const tree_node *root) {
    design d = {
        .root = root, .top = first_of_kind(root, "module"), .types = first_of_kind(root, "typetable")};
    word_list facts = {0};
    if (!d.top || !d.types)
        return "";
    EACH_CHILD (port, d.top)
        if (direction_of(port))
            describe_port(&d, port, &facts);
    WORDS_APPEND(&facts, first_of_kind(root, "delay") ? FACT_DELAYS : NULL);
    EACH_BELOW (node, root) {
        if (is_of_kind(node, "sentree") && has_only_inner_edges(&d, node)) {
            WORDS_APPEND(&facts, FACT_INNER_RESET);
            break;
        }
    }
    return words_join(&facts, "");
}
