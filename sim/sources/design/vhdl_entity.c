/* Reads the top's entity, so that a bench can declare the same constants and signals. */
#include "bench.h"

#include <string.h>

typedef struct {
    const char *name, *type, *initial;
    const hdl_token *mode;
} interface_item;

typedef bool item_reader(rtl_top *top, const interface_item *item, lcdsim_error *error);

/* Reads "generic (...)" or "port (...)", if `clause` is one. */
static bool read_clause(rtl_top *top, const hdl_token *clause, item_reader *take, lcdsim_error *error) {
    for (const hdl_token *t = clause + 1; is_one_of(clause, "generic port") && is_one_of(t, "( ;");) {
        const hdl_token *first = t + 1 + is_one_of(t + 1, "signal constant"),
                        *colon = find_outside_brackets(first, ":");
        t = find_outside_brackets(first, ";");
        if (colon >= t)
            continue;
        const hdl_token *type = colon + 1 + is_one_of(colon + 1, "in out inout buffer linkage"),
                        *assign = find_outside_brackets(type, ": ;");
        interface_item item = {.type = joined_tokens(type, assign),
                               .initial = assign + 2 < t ? joined_tokens(assign + 2, t) : NULL,
                               .mode = colon + 1};
        for (const hdl_token *name = first; name < colon; name += 2) {
            item.name = joined_tokens(name, name + 1);
            if (!take(top, &item, error))
                return false;
        }
    }
    return true;
}

/* On a command line quotes are a nuisance, and so is the space before a unit. */
static const char *as_literal(const char *type, const char *value) {
    vhdl_shape shape = shape_of(type);
    size_t digits = strspn(value, "0123456789._");
    if (strpbrk(value, "\"'("))
        return value;
    if (strncasecmp(type, "string", strlen("string")) == 0 || (shape == VHDL_VECTOR && digits > 0))
        return text_format("\"%s\"", value);
    if (shape == VHDL_LOGIC)
        return text_format("'%s'", value);
    if (shape == VHDL_BOOLEAN && digits > 0)
        return *value == '0' ? "false" : "true";
    return strcasestr(type, "time") ? text_format("%.*s %s", (int)digits, value, value + digits) : value;
}

static bool names_generic(const char *setting, const char *name) {
    return is_one_of(&(hdl_token){setting, (int)strcspn(setting, "=")}, name);
}

static bool take_generic(rtl_top *top, const interface_item *item, lcdsim_error *error) {
    const char *value = item->initial;
    EACH_WORD (setting, &top->parameters)
        if (names_generic(*setting, item->name))
            value = as_literal(item->type, strchr(*setting, '=') + 1);
    if (!value)
        return LCDSIM_FAIL(error, "%s: the generic %s has no default; give it a value with -G %s=VALUE",
                           top->name, item->name, item->name);
    words_add(&top->constants, "%s : %s := %s", item->name, item->type, value);
    WORDS_APPEND(&top->generics, item->name);
    return true;
}

static bool take_port(rtl_top *top, const interface_item *item, lcdsim_error *error) {
    port_direction direction = is_one_of(item->mode, "inout")        ? PORT_INOUT
                               : is_one_of(item->mode, "out buffer") ? PORT_OUT
                                                                     : PORT_IN;
    return add_port(
        top,
        (rtl_port){.name = item->name, .direction = direction, .type = item->type, .initial = item->initial},
        error);
}

/* The library and use clauses just before the entity. */
static void read_context(rtl_top *top) {
    const hdl_token *end = top->unit->first - 1, *first = end;
    for (const hdl_token *t = end; t-- > top->unit->file_start;) {
        if (t > top->unit->file_start && !is_one_of(t - 1, ";") && !is_one_of(t, "library"))
            continue;
        if (!is_one_of(t, "library use context"))
            break;
        first = t;
    }
    for (const hdl_token *t = first; t < end; t = find_outside_brackets(t, ";") + 1)
        WORDS_APPEND(&top->context, joined_tokens(t, find_outside_brackets(t, ";") + 1));
}

bool read_entity(rtl_top *top, lcdsim_error *error) {
    top->context = top->constants = top->generics = (word_list){0};
    read_context(top);
    if (!read_clause(top, find_outside_brackets(top->unit->first, "generic end"), take_generic, error) ||
        !read_clause(top, find_outside_brackets(top->unit->first, "port end"), take_port, error))
        return false;
    const char *generics = words_join(&top->generics, " ");
    EACH_WORD (setting, &top->parameters)
        if (!names_generic(*setting, generics))
            return LCDSIM_FAIL(error, "-G: %s has no generic '%.*s'; it has: %s", top->name,
                               (int)strcspn(*setting, "="), *setting, *generics ? generics : "none");
    return true;
}
