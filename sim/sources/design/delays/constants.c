#include "constants.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMES = 64 };

/* What cannot be read is not a number. */
typedef struct {
    double value;
    bool is_real;
} number;

#define UNREAD ((number){NAN, true})

typedef struct {
    delay_corner corner;
    int names; /* that were followed, as one may lead back to itself */
} reading;

static number value_of(reading *r, const constant_scope *scope, const hdl_token *t, const hdl_token *end);

static const hdl_token *end_of_item(const hdl_token *t) {
    while (*(t = find_outside_brackets(t, ", ; {"))->text == '{')
        t = after_braces(t);
    return t;
}

typedef struct {
    const hdl_token *keyword, *equals;
    size_t place; /* among the parameters */
} declaration;

/* It has no keyword unless there is just one. */
static declaration declaration_of(const netlist_module *module, const char *name) {
    declaration found = {0};
    size_t place = 0, count = 0;
    for (const hdl_token *t = module->keyword; t < module->end; t++) {
        if (!is_keyword(t, "parameter localparam specparam"))
            continue;
        for (const hdl_token *keyword = t;
             t == keyword || (*t->text == ',' && !is_keyword(t + 1, "parameter localparam"));
             t = end_of_item(t + 1), place += *keyword->text == 'p') {
            const hdl_token *equals = find_outside_brackets(t + 1, "= , ;");
            if (*equals->text == '=' && strcmp(identifier_of(equals - 1), name) == 0 && count++ == 0)
                found = (declaration){keyword, equals, place};
        }
    }
    return count == 1 ? found : (declaration){0};
}

/* The first token of what the instance sets the parameter to, or NULL. */
static const hdl_token *override_of(const constant_scope *scope, const char *name, size_t place) {
    if (!scope->instance) {
        const hdl_token *given = NULL;
        EACH_WORD (setting, scope->settings)
            if (strcspn(*setting, "=") == strlen(name) && strncmp(*setting, name, strlen(name)) == 0)
                given = read_hdl_tokens(strchr(*setting, '=') + 1, false);
        return given;
    }
    const hdl_token *t = scope->instance->type + 2;
    if (*t[-1].text != '#')
        return NULL;
    if (*t->text != '(')
        return place == 0 ? read_hdl_tokens(joined_tokens(t, t + 1), false) : NULL;
    for (size_t i = 0; is_one_of(t, "( ,"); t = end_of_item(t + 1), i++) {
        bool is_named = *t[1].text == '.';
        const hdl_token *value = t + (is_named ? 4 : 1);
        if (is_named ? strcmp(identifier_of(t + 2), name) == 0 : i == place)
            return *value->text == ')' ? NULL : value;
    }
    return NULL;
}

static number value_of_name(reading *r, const constant_scope *scope, const char *name) {
    declaration d = declaration_of(scope->module, name);
    bool is_parameter = d.keyword && *d.keyword->text == 'p';
    if (!d.keyword || ++r->names > MOST_NAMES || (is_parameter && scope->has_defparam))
        return UNREAD;
    const hdl_token *given = is_parameter ? override_of(scope, name, d.place) : NULL,
                    *first = given ? given : d.equals + 1, *type = d.keyword + 1;
    number n = value_of(r, given && scope->parent ? scope->parent : scope, first, end_of_item(first));
    if (*type[1].text == '=')
        return n;
    bool is_real = is_keyword(type, "real realtime");
    return is_real || is_keyword(type, "integer int time")
               ? (number){is_real ? n.value : round(n.value), is_real}
               : UNREAD;
}

/* The last of the operators that stands between two operands, or NULL. */
static const hdl_token *last_operator(const hdl_token *first, const hdl_token *end, const char *operators) {
    const hdl_token *last = NULL;
    for (const hdl_token *t = first; (t = find_outside_brackets(t, operators)) < end; t++)
        last = t > first && !is_one_of(t - 1, "+ - * /") ? t : last;
    return last;
}

static number value_of(reading *r, const constant_scope *scope, const hdl_token *t, const hdl_token *end) {
    if (t >= end || find_outside_brackets(t, "? , ;") < end)
        return UNREAD;
    if (find_outside_brackets(t, ": , ;") < end) {
        for (delay_corner corner = DELAYS_MIN; corner < r->corner && t < end; corner++)
            t = find_outside_brackets(t, ": , ;") + 1;
        return t < end ? value_of(r, scope, t, find_outside_brackets(t, ": , ;")) : UNREAD;
    }
    const char *text = joined_tokens(t, end);
    char *rest;
    double literal = strtod(text, &rest);
    if (isdigit((unsigned char)*text) && !*rest)
        return (number){literal, strpbrk(text, ".eE")};
    const hdl_token *sign = last_operator(t, end, "+ -");
    sign = sign ? sign : last_operator(t, end, "* /");
    if (sign) {
        number a = value_of(r, scope, t, sign), b = value_of(r, scope, sign + 1, end);
        double whole = *sign->text == '+'   ? a.value + b.value
                       : *sign->text == '-' ? a.value - b.value
                       : *sign->text == '*' ? a.value * b.value
                                            : a.value / b.value;
        return a.is_real || b.is_real ? (number){whole, true} : (number){trunc(whole), false};
    }
    if (*t->text == '(' && after_brackets(t) == end)
        return value_of(r, scope, t + 1, end - 1);
    return end == t + 1 && is_identifier(t) ? value_of_name(r, scope, identifier_of(t)) : UNREAD;
}

bool constant_value(const constant_scope *scope, delay_corner corner, const hdl_token *t,
                    const hdl_token *end, double *value) {
    *value = value_of(&(reading){corner, 0}, scope, t, end).value;
    return isfinite(*value);
}
