#include "cone.h"

#include "cache.h"
#include "texts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define CONSTANTS "; parameter localparam constant genvar"
#define DECLARATIONS CONSTANTS " wire reg logic integer int signal variable"

enum { ANY = 63 };

static bool is_any_name(const hdl_token *t) {
    return is_name(t) || *t->text == '\\';
}

static uint64_t key_of(const hdl_token *t) {
    char name[RIG_MAX_NAME] = "";
    int escape = *t->text == '\\';
    for (int i = 0; i + escape < t->length && i + 1 < RIG_MAX_NAME; i++)
        name[i] = (char)tolower((unsigned char)t->text[i + escape]);
    return key_of_text(CACHE_SEED, name);
}

name_use *cone_use(pin_cone *c, const hdl_token *name) {
    uint64_t key = key_of(name);
    name_use *use = lcdsim_table_item(&c->names, &key);
    return use ? use : &c->spare;
}

/* ANY if it is no small decimal number. */
static long number_at(const hdl_token *t) {
    char *rest;
    long number = strtol(t->text, &rest, 10);
    return isdigit((unsigned char)*t->text) && rest == t->text + t->length && number < ANY ? number : ANY;
}

static void give_value(pin_cone *c, const hdl_token *name, const hdl_token *value) {
    bool is_alone = value[1].length == 0 || is_one_of(value + 1, "; , )");
    long number = !is_alone ? ANY : key_of(value) == key_of(name) ? 0 : number_at(value);
    name_use *use = cone_use(c, name);
    use->most = number > use->most ? number : use->most;
}

/* Of the declarations from `t` to the first of `stops`, or to the bracket around them. */
static void read_defaults(pin_cone *c, const hdl_token *t, const char *stops) {
    for (const hdl_token *end = find_outside_brackets(t, stops), *name = t; t < end;) {
        t = find_outside_brackets(t + 1, ": = ;");
        name = !c->is_vhdl || (*t->text == ':' && t->text[1] != '=') ? t - 1 : name;
        if (t < end && *t->text == '=') {
            cone_use(c, name)->is_constant = true;
            give_value(c, name, t + 1);
        }
    }
}

static void read_constants(pin_cone *c, const rtl_unit *unit) {
    for (const hdl_token *t = unit->first + 1; t < unit->end; t++) {
        if (is_one_of(t, "parameter localparam constant"))
            read_defaults(c, t, ";");
        else if (is_one_of(t, "generic") && *t[1].text == '(')
            read_defaults(c, t + 2, "");
        else if (*t->text == '.' && *t[2].text == '(')
            give_value(c, t + 1, t + 3);
        else if (starts_with(t->text, "=>"))
            give_value(c, t - 1, t + 2);
        c->has_unnamed_settings |=
            is_one_of(t, "defparam") ||
            (*t->text == '#' && t > unit->first + 1 && cone_use(c, t - 1)->is_unit && *t[2].text != '.') ||
            (is_one_of(t, "generic") && is_one_of(t + 1, "map") && !starts_with(t[4].text, "=>"));
    }
}

/* Of a divider only the bits up to its tap matter, as in `div[15]` or `div[TAP - 1:0]`. */
static long highest_bit(pin_cone *c, const hdl_token *name) {
    const hdl_token *index = name + 2;
    if (!is_one_of(name + 1, "[ ("))
        return ANY;
    long less = *index[1].text == '-' ? number_at(index + 2) : 0;
    if (less == ANY || !is_one_of(index + (*index[1].text == '-' ? 3 : 1), "] ) : downto"))
        return ANY;
    const name_use *use = cone_use(c, index);
    long most =
        use->is_constant && !use->is_assigned && !c->has_unnamed_settings ? use->most : number_at(index);
    return most == ANY || most < less ? ANY : most - less;
}

static void reach(pin_cone *c, const hdl_token *t) {
    uint64_t bits = UINT64_MAX >> (ANY - highest_bit(c, t));
    name_use *use = cone_use(c, t);
    c->has_grown |= (bits & ~use->bits) != 0;
    use->bits |= bits;
}

static void reach_all(pin_cone *c, const hdl_token *t, const hdl_token *end, const hdl_token *but) {
    for (; t < end; t++)
        if (is_any_name(t) && (!but || key_of(t) != key_of(but)))
            reach(c, t);
}

/* The text up to a ';'. Conditions stand before `target`, and the value after `sign`. */
typedef struct {
    const hdl_token *start, *target, *sign, *end; /* `target` is `end` if it assigns nothing */
} statement;

/* A list of declarations or assignments counts as one statement for each. */
static bool ends_statement(const hdl_token *t) {
    return *t->text == ';' || (*t->text == ',' && is_name(t + 1) && *t[2].text == '=' && *t[3].text != '=');
}

static statement statement_at(const hdl_token *start, const hdl_token *limit) {
    statement s = {start, NULL, NULL, start};
    for (int depth = 0; s.end < limit && (depth > 0 || !ends_statement(s.end)); s.end++) {
        depth += is_one_of(s.end, "( [") - is_one_of(s.end, ") ]");
        const char *c = s.end->text;
        if (depth == 0 && (starts_with(c, "=>") || is_one_of(s.end, "then loop generate")))
            s.sign = NULL;
        else if (depth == 0 && !s.sign && (*c == '=' || starts_with(c, "++") || starts_with(c, "--")))
            s.sign = s.end - (*c == '=' && strchr("<:+-|&^", c[-1]));
    }
    s.sign = s.sign ? s.sign : s.end;
    s.target = s.sign;
    for (int depth = 0; s.sign < s.end && s.target > start;) {
        s.target--;
        depth += is_one_of(s.target, ") ] }") - is_one_of(s.target, "( [ {");
        if (depth == 0 && !is_one_of(s.target, "( [ .") && (s.target == start || *s.target[-1].text != '.'))
            break;
    }
    return s;
}

static bool has_word(const hdl_token *t, const hdl_token *end, const char *words) {
    while (t < end && !is_one_of(t, words))
        t++;
    return t < end;
}

static bool declares(const statement *s, const char *words) {
    return find_outside_brackets(s->start, words) < s->target;
}

static bool has_hot_name(pin_cone *c, const hdl_token *t, const hdl_token *end) {
    while (t < end && !(is_any_name(t) && cone_use(c, t)->bits))
        t++;
    return t < end;
}

/* An instance, a gate or a call. A component's declaration only looks like one. */
static bool is_call(const statement *s) {
    const hdl_token *last = s->end - 1;
    if (s->target < s->end || last < s->start || declares(s, DECLARATIONS) ||
        (declares(s, "component") && declares(s, "port generic") && !declares(s, "map")))
        return false;
    return *last->text == ')' || (is_name(last) && !is_one_of(last, "null end endcase endgenerate") &&
                                  is_one_of(last - 1, "; ) : > begin end else then") &&
                                  !is_one_of(last, "if case loop process generate block component"));
}

static bool names_a_unit(pin_cone *c, const statement *s) {
    for (const hdl_token *t = s->start; t < s->end;
         t = *t->text == '(' ? find_outside_brackets(t + 1, ")") : t + 1)
        if (cone_use(c, t)->is_unit)
            return true;
    return false;
}

/* The bracket before the connections, if the call is one instance of a unit in the sources and names each
 * port. */
static const hdl_token *named_connections(pin_cone *c, const statement *s) {
    const hdl_token *open = NULL;
    for (const hdl_token *t = s->start; t < s->end; t++) {
        if (*t->text == '(')
            t = find_outside_brackets((open = t) + 1, ")");
        else if (*t->text == ',')
            return NULL;
    }
    if (!open || !names_a_unit(c, s))
        return NULL;
    for (const hdl_token *t = open; is_one_of(t, "( ,"); t = find_outside_brackets(t + 1, ","))
        if (c->is_vhdl ? !starts_with(find_outside_brackets(t + 1, "= ,")->text, "=>") : *t[1].text != '.')
            return NULL;
    return open;
}

/* A connection leads both ways. Without names, all that goes into a call is taken to reach the pins. */
static bool follow_call(pin_cone *c, const statement *s) {
    const hdl_token *open = named_connections(c, s);
    if (!open) {
        reach_all(c, s->start, s->end, NULL);
        return !names_a_unit(c, s);
    }
    for (const hdl_token *t = s->start; t < open; t++) {
        name_use *use = cone_use(c, t);
        c->has_grown |= use->is_unit && !use->is_instantiated;
        use->is_instantiated = use->is_unit;
    }
    for (const hdl_token *t = open, *end; is_one_of(t, "( ,"); t = end)
        if (has_hot_name(c, t, end = find_outside_brackets(t + 1, ",")))
            reach_all(c, t, end, NULL);
    return false;
}

/* Returns whether it assigns something that reaches the pins. */
static bool follow(pin_cone *c, const statement *s) {
    if (is_call(s))
        return follow_call(c, s);
    if (declares(s, CONSTANTS))
        return false;
    for (const hdl_token *t = s->target; t < s->sign; t++)
        cone_use(c, t)->is_assigned = true;
    bool is_hot = has_hot_name(c, s->target, s->sign);
    if (is_hot)
        reach_all(c, s->target + 1, s->end, is_name(s->target) ? s->target : NULL);
    return is_hot;
}

bool cone_holds(pin_cone *c, const hdl_token *t, const hdl_token *end) {
    for (statement s; t < end; t = s.end + 1) {
        s = statement_at(t, end);
        if (is_call(&s) || has_hot_name(c, s.target, s.sign))
            return true;
    }
    return false;
}

const hdl_token *end_of_verilog_statement(const hdl_token *t, const hdl_token *limit) {
    for (int depth = 0; t < limit; t++) {
        depth += is_one_of(t, "( begin case casex casez fork") - is_one_of(t, ") end endcase join");
        const hdl_token *next = is_one_of(t, "end") && *t[1].text == ':' ? t + 3 : t + 1;
        if (depth <= 0 && is_one_of(t, "; end endcase join") && !is_one_of(next, "else"))
            break;
    }
    return t;
}

static const hdl_token *end_of_vhdl_if(const hdl_token *t, const hdl_token *limit) {
    for (int depth = 1; depth > 0 && ++t < limit;)
        depth += !is_one_of(t, "if") ? 0 : is_one_of(t - 1, "end") ? -1 : 1;
    return t;
}

/* Whether the `if` at `t` only chooses among assignments that do not reach the pins, and holds nothing up. */
static bool is_cold_choice(pin_cone *c, const hdl_token *t, const hdl_token *limit) {
    const hdl_token *end = c->is_vhdl ? end_of_vhdl_if(t, limit) : end_of_verilog_statement(t, limit);
    if (end >= limit || cone_holds(c, t, end))
        return false;
    for (; t < end; t++)
        if (is_one_of(t, "` @ wait disable return break continue exit next while forever") ||
            starts_with(t->text, "->") || (*t->text == '#' && *t[-2].text != '<'))
            return false;
    return true;
}

static void reach_conditions(pin_cone *c, const statement *s, const hdl_token *limit) {
    for (const hdl_token *t = s->start; t < s->target; t++) {
        if (is_one_of(t, "if elsif") && is_cold_choice(c, t, limit))
            t = c->is_vhdl ? find_outside_brackets(t, "then ;") : find_outside_brackets(t + 2, ")");
        else if (is_any_name(t))
            reach(c, t);
    }
}

/* Any other condition in a block counts for all that the block assigns. */
static void follow_body(pin_cone *c, const rtl_unit *unit, const hdl_token *block) {
    bool is_hot = false;
    for (const hdl_token *t = block; t <= unit->end;) {
        statement s = statement_at(t, unit->end);
        if (s.end == unit->end ||
            has_word(t, s.target, "always always_ff always_comb always_latch process assign wire")) {
            for (statement old; is_hot && block < t; block = old.end + 1) {
                old = statement_at(block, unit->end);
                if (old.target < old.end && !declares(&old, DECLARATIONS))
                    reach_conditions(c, &old, unit->end);
            }
            block = t;
            is_hot = false;
        }
        is_hot |= follow(c, &s);
        t = s.end + 1;
    }
}

/* An instance without names reaches its unit's name, and so all of that unit's ports. A header that gives its
 * ports other names within is not followed either. */
static void follow_unit(pin_cone *c, const rtl_unit *unit) {
    const name_use *use = cone_use(c, unit->first);
    if (!use->bits && !use->is_instantiated)
        return;
    const hdl_token *body = !unit->has_ports ? unit->first
                            : c->is_vhdl     ? unit->end
                                             : find_outside_brackets(unit->first, ";");
    bool is_open = use->bits;
    for (const hdl_token *t = unit->first; !c->is_vhdl && t < body; t++)
        is_open |= *t->text == '.' && is_one_of(t - 1, "( ,");
    if (is_open)
        reach_all(c, unit->first, body, NULL);
    follow_body(c, unit, body);
}

static void reach_name(pin_cone *c, const char *name) {
    cone_use(c, &(hdl_token){name, (int)strlen(name)})->bits = UINT64_MAX;
}

pin_cone cone_of(const rtl_sources *sources, const rtl_wiring *wiring, bool with_bus) {
    pin_cone c = {.is_vhdl = sources->is_vhdl, .has_grown = true, .names = TABLE_OF(name_use)};
    const rig_plan *plan = wiring->plan;
    const rtl_unit *units = sources->units, *end = units + sources->unit_count;
    for (unsigned line = 0; line < plan->design.line_count; line++)
        if (with_bus || !bus_holds_port(&plan->bus, wiring->lines[line].port))
            reach_name(&c, wiring->top->ports[wiring->lines[line].port].name);
    for (const rtl_unit *unit = units; unit < end; unit++)
        cone_use(&c, unit->first)->is_unit = true;
    for (const rtl_unit *unit = units; unit < end; unit++)
        read_constants(&c, unit);
    EACH_WORD (setting, &wiring->top->parameters) {
        const hdl_token *name = read_hdl_tokens(*setting, false);
        give_value(&c, name, name + 2);
    }
    cone_use(&c, wiring->top->unit->first)->is_instantiated = true;
    while (c.has_grown) {
        c.has_grown = false;
        for (const rtl_unit *unit = units; unit < end; unit++)
            follow_unit(&c, unit);
    }
    return c;
}
