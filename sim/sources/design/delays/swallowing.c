#include "swallowing.h"

#include "cone.h"
#include "constants.h"

#include <math.h>
#include <string.h>

/* A larger design is a netlist, whose cells share their names anyway. */
enum { MOST_TOKENS = 200000, MOST_VISITS = 1000000, MOST_DEPTH = 64 };

/* Of one or more delays. Each is a multiple of `step`. */
typedef struct {
    lcdsim_time step, longest;
} lengths;

#define UNKNOWN ((lengths){1, LCDSIM_TIME_MAX})

typedef struct {
    const netlist *net;
    constant_scope top;
    size_t visits;
    pin_cone *cone;         /* NULL if all may reach the pins */
    lcdsim_time step;       /* of all delays, so no pulse between them is shorter */
    lcdsim_time half_cycle; /* of the fastest clock */
    swallowing found;
} search;

static lengths joined(lengths a, lengths b) {
    for (lcdsim_time rest; b.step > 0; b.step = rest) {
        rest = a.step % b.step;
        a.step = b.step;
    }
    return (lengths){a.step, a.longest > b.longest ? a.longest : b.longest};
}

static lengths time_in(const hdl_token *first, const hdl_token *end) {
    lcdsim_time time;
    return lcdsim_parse_quantity(joined_tokens(first, end), LCDSIM_PICOSECONDS, &time, &(lcdsim_error){""})
               ? (lengths){time, time}
               : UNKNOWN;
}

/* False if it is no plain number in this scope. */
static bool number_in(const constant_scope *scope, const hdl_token *first, const hdl_token *end,
                      lengths *found) {
    const hdl_token *own = scope->module->body;
    while (is_keyword(own, "timeprecision"))
        own = find_outside_brackets(own, ";") + 1;
    double value, unit = (double)(is_keyword(own, "timeunit")
                                      ? time_in(own + 1, find_outside_brackets(own, "/ ;")).longest
                                      : scope->module->unit);
    if (!constant_value(scope, DELAYS_TYP, first, end, &value) || unit == 0 || value < 0 ||
        value * unit >= (double)LCDSIM_TIME_MAX)
        return false;
    found->step = found->longest = llround(value * unit);
    return true;
}

/* In each instance of `module` from `scope` down. */
static lengths in_instances(search *s, const constant_scope *scope, int depth, const netlist_module *module,
                            const hdl_token *first, const hdl_token *end) {
    lengths all = {0};
    if (depth > MOST_DEPTH || (scope->module == module && !number_in(scope, first, end, &all)))
        return UNKNOWN;
    for (size_t i = 0; i < scope->module->instance_count; i++) {
        const netlist_instance *instance = &scope->module->instances[i];
        if (++s->visits > MOST_VISITS)
            return UNKNOWN;
        constant_scope inner = {instance->module, instance, scope, NULL, scope->has_defparam};
        all = joined(all, in_instances(s, &inner, depth + 1, module, first, end));
    }
    return all;
}

/* Of the first value after the '#'. */
static lengths lengths_of(search *s, const netlist_module *module, const hdl_token *mark) {
    const hdl_token *first = mark + 1 + (*mark[1].text == '(');
    const hdl_token *end =
        first > mark + 1
            ? find_outside_brackets(first, ",")
            : first + (first[1].text == first->text + first->length && *first[1].text == '.' ? 3 : 1);
    lengths found = {0};
    if (number_in(&(constant_scope){.module = module, .has_defparam = true}, first, end, &found))
        return found;
    found = time_in(first, end);
    if (found.longest == LCDSIM_TIME_MAX)
        found = in_instances(s, &s->top, 0, module, first, end);
    return found;
}

static bool may_swallow(const search *s, lcdsim_time length, bool follows_a_register) {
    return length > s->half_cycle || (length > s->step && !follows_a_register);
}

static bool reaches_pins(const search *s, const hdl_token *t, const hdl_token *end) {
    return !s->cone || cone_holds(s->cone, t, end);
}

static bool is_wait(const hdl_token *t) {
    return *t->text == '#' && *t[-2].text != '<';
}

static bool is_same_name(const hdl_token *a, const hdl_token *b) {
    return a->length == b->length && strncmp(a->text, b->text, (size_t)a->length) == 0;
}

/* Whether the block that `always` starts has one edge, or only edges of the top's inputs. A reset that the
 * design makes could undo at once what the clock did. */
static bool is_plainly_clocked(const search *s, const netlist_module *module, const hdl_token *always) {
    if (*always[1].text != '@' || *always[2].text != '(')
        return false;
    for (const hdl_token *t = always + 2; *t->text != ')'; t += 3) {
        const netlist_port *port = netlist_port_named(module, identifier_of(t + 2));
        if (!is_keyword(t + 1, "posedge negedge") || !is_keyword(t + 3, ") , or") || !port ||
            port->direction != PORT_IN || (module != s->top.module && t > always + 2))
            return false;
    }
    for (const hdl_token *t = always, *end = end_of_verilog_statement(t, module->end); t < end; t++)
        if (is_wait(t))
            return false;
    return true;
}

/* Whether one clocked block has all assignments to the name, and they have the same delay. */
static bool is_register(const search *s, const netlist_module *module, const hdl_token *name) {
    const hdl_token *owner = NULL, *block = NULL, *block_end = module->body;
    const char *delay = NULL;
    for (const hdl_token *t = module->body; t < module->end; t++) {
        if (is_keyword(t, "always always_ff always_comb always_latch task assign"))
            block_end = end_of_verilog_statement(block = t, module->end);
        if (!is_same_name(t, name) || t > block_end)
            continue;
        const hdl_token *sign = t + 1;
        while (is_one_of(sign, "[ , }") || (is_identifier(sign) && *sign[-1].text == ','))
            sign = *sign->text == '[' ? after_brackets(sign) : sign + 1;
        bool is_late = strncmp(sign->text, "<=", 2) == 0;
        if (!is_late && (*sign->text != '=' || sign->text[1] == '='))
            continue;
        const hdl_token *mark = sign + 2;
        const char *own =
            *mark->text != '#'
                ? ""
                : joined_tokens(mark, *mark[1].text == '(' ? after_brackets(mark + 1)
                                                           : mark + (*mark[2].text == '.' ? 4 : 2));
        if (!is_late || (owner && (owner != block || strcmp(own, delay) != 0)))
            return false;
        owner = block;
        delay = own;
    }
    return owner && is_plainly_clocked(s, module, owner);
}

/* As in `assign #2 e = ~e_q`, whose pulses last as long as the register's. */
static bool follows_a_register(const search *s, const netlist_module *module, const hdl_token *assign) {
    const hdl_token *t = find_outside_brackets(assign, "= ;");
    if (*t->text != '=')
        return false;
    t += 1 + is_one_of(t + 1, "~ !");
    return is_identifier(t) && *t[1].text == ';' && is_register(s, module, t);
}

static void count_gates(search *s, const netlist_module *module, const hdl_token *t) {
    const hdl_token *mark = is_identifier(t) ? continuous_delay_of(s->net, t) : NULL;
    if (!mark)
        return;
    const hdl_token *end = find_outside_brackets(t, ";");
    bool is_net = !is_keyword(t, "assign") && *end[-1].text != ')';
    lcdsim_time length = lengths_of(s, module, mark).longest;
    if (may_swallow(s, length, false) && (is_net || reaches_pins(s, t, end)) &&
        may_swallow(s, length, follows_a_register(s, module, t)))
        count_delay(&s->found.gates, module, mark, module->uses);
}

/* While a block waits, as in `always @(a) #5 y = a`, it misses what its inputs do. */
static void count_waits(search *s, const netlist_module *module, const hdl_token *always) {
    const hdl_token *at = always + 1 + is_keyword(always + 1, "begin");
    if (*at->text != '@')
        return;
    const hdl_token *t = *at[1].text == '(' ? after_brackets(at + 1) : at + 2,
                    *end = end_of_verilog_statement(always, module->end);
    if (find_outside_brackets(at + 2, "posedge negedge ;") < t - 1 || !reaches_pins(s, t, end))
        return;
    for (; t < end; t++)
        if (is_wait(t) && may_swallow(s, lengths_of(s, module, t).longest, false))
            count_delay(&s->found.waits, module, t, module->uses);
}

static void count_step(search *s, const netlist_module *module, const hdl_token *t) {
    if (*t->text != '#' || t < module->body || gives_parameters(s->net, t))
        return;
    /* These two kinds hold up no other statement. */
    const hdl_token *start = !is_wait(t) || is_keyword(t - 1, "assign") ? t : NULL;
    while (start && start > module->body && *start[-1].text != ';')
        start--;
    if (!start || reaches_pins(s, start, find_outside_brackets(t, ";")))
        s->step = joined((lengths){s->step, 0}, lengths_of(s, module, t)).step;
}

static void count_swallowers(search *s, const netlist_module *module, const hdl_token *t) {
    count_gates(s, module, t);
    if (is_keyword(t, "always"))
        count_waits(s, module, t);
}

static void visit_tokens(search *s, void (*visit)(search *, const netlist_module *, const hdl_token *)) {
    for (const netlist_module *m = s->net->modules; m < s->net->modules + s->net->module_count; m++)
        for (const hdl_token *t = m->keyword + 1; m->uses > 0 && t < m->end; t++)
            visit(s, m, t);
}

static swallowing run_search(search s) {
    visit_tokens(&s, count_step);
    visit_tokens(&s, count_swallowers);
    return s.found;
}

/* The modules as the preprocessor left them. */
static rtl_sources as_sources(const netlist *net) {
    rtl_sources sources = {0};
    for (const netlist_module *m = net->modules; m < net->modules + net->module_count; m++)
        if (m->uses > 0 && !m->is_primitive)
            ARENA_APPEND(sources.units, sources.unit_count,
                         (rtl_unit){.first = m->keyword + 1, .end = m->end, .has_ports = true});
    return sources;
}

swallowing find_swallowing(const netlist *net, const netlist_module *top, const rtl_settings *settings,
                           const rtl_wiring *wiring) {
    search s = {net, {.module = top, .settings = &settings->parameters}, .half_cycle = LCDSIM_TIME_MAX - 1};
    for (size_t i = 0; i < settings->clocks.count; i++) {
        lcdsim_time half = LCDSIM_S / 2 / (lcdsim_time)settings->clocks.items[i].number;
        s.half_cycle = half < s.half_cycle ? half : s.half_cycle;
    }
    bool can_follow = wiring;
    for (const hdl_token *t = net->tokens; t->length > 0; t++) {
        s.top.has_defparam |= is_keyword(t, "defparam");
        can_follow &= t - net->tokens < MOST_TOKENS && !is_keyword(t, "interface bind alias class");
    }
    swallowing found = run_search(s);
    if (!can_follow || found.gates.count + found.waits.count == 0)
        return found;
    rtl_sources sources = as_sources(net);
    pin_cone cone = cone_of(&sources, wiring, true);
    s.cone = &cone;
    found = run_search(s);
    lcdsim_table_free(&cone.names);
    return found;
}
