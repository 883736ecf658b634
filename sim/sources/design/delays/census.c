#include "census.h"

#include "timing_checks.h"

#include <string.h>

#define NETS "wire tri tri0 tri1 triand trior trireg wand wor uwire"
#define GATES                                                                                                \
    "and nand or nor xor xnor buf not bufif0 bufif1 notif0 notif1 nmos pmos cmos rnmos rpmos rcmos tranif0 " \
    "tranif1 rtranif0 rtranif1"

void count_delay(delay_count *tally, const netlist_module *module, const hdl_token *token, size_t count) {
    if (tally->count == 0)
        *tally = (delay_count){0, module, token};
    tally->count += count;
}

static bool is_same(const hdl_token *a, const hdl_token *a_end, const hdl_token *b, const hdl_token *b_end) {
    return strcmp(joined_tokens(a, a_end), joined_tokens(b, b_end)) == 0;
}

/* Looks at each expression from `t` to `end`, and within its brackets. */
static void count_ranges(delay_census *census, const netlist_module *module, const hdl_token *t,
                         const hdl_token *end) {
    for (const hdl_token *next; t < end; t = next + 1) {
        next = find_outside_brackets(t, ", ; =");
        next = next < end ? next : end;
        const hdl_token *first = find_outside_brackets(t, ": ? { , ; ="),
                        *second = first < next && *first->text == ':'
                                      ? find_outside_brackets(first + 1, ": ? , ; =")
                                      : next;
        if (second < next && *second->text == ':') {
            bool has_min = !is_same(t, first, first + 1, second),
                 has_max = !is_same(first + 1, second, second + 1, next);
            census->differs[DELAYS_MIN] |= has_min;
            census->differs[DELAYS_MAX] |= has_max;
            count_delay(&census->ranges, module, first, has_min || has_max ? module->uses : 0);
        }
        for (; t < next; t = *t->text == '(' || *t->text == '[' ? after_brackets(t) : t + 1)
            if (*t->text == '(')
                count_ranges(census, module, t + 1, after_brackets(t) - 1);
    }
}

static bool is_uneven(const hdl_token *open) {
    const hdl_token *first_end = find_outside_brackets(open + 1, ",");
    for (const hdl_token *comma = first_end, *end; *comma->text == ','; comma = end)
        if (!is_same(open + 1, first_end, comma + 1, end = find_outside_brackets(comma + 1, ",")))
            return true;
    return false;
}

const hdl_token *continuous_delay_of(const netlist *net, const hdl_token *t) {
    const hdl_token *mark = t + 1;
    while (is_keyword(mark, "signed scalared vectored logic") || *mark->text == '[' ||
           (*mark->text == '(' && mark == t + 1))
        mark = is_name(mark) ? mark + 1 : after_brackets(mark);
    if (*mark->text != '#')
        return NULL;
    const netlist_module *type = netlist_module_named(net, identifier_of(t));
    return is_keyword(t, "assign " NETS " " GATES) || (type && type->is_primitive) ? mark : NULL;
}

static bool has_inout(const netlist_module *module) {
    for (size_t i = 0; i < module->port_count; i++)
        if (module->ports[i].direction == PORT_INOUT)
            return true;
    return false;
}

static void count_continuous(delay_census *census, const netlist_module *module, const hdl_token *mark) {
    bool has_brackets = *mark[1].text == '(';
    if (has_brackets ? !is_nonzero(mark, after_brackets(mark + 1))
                     : is_one_of(mark + 1, "0") && *mark[2].text != '.')
        return;
    count_delay(&census->continuous, module, mark, module->uses);
    census->delays_an_inout |= has_inout(module);
    if (has_brackets && is_uneven(mark + 1))
        count_delay(&census->uneven, module, mark, module->uses);
}

static void count_paths(delay_census *census, const netlist_module *module) {
    for (const specify_path *path = module->paths; path < module->paths + module->path_count; path++) {
        if (!is_nonzero(path->delay, path->end))
            continue;
        count_delay(&census->paths, module, path->arrow, module->uses);
        count_ranges(census, module, path->delay + 1, path->end);
    }
}

bool gives_parameters(const netlist *net, const hdl_token *mark) {
    const netlist_module *type = netlist_module_named(net, identifier_of(mark - 1));
    return type && !type->is_primitive;
}

static void count_module(delay_census *census, const netlist *net, const netlist_module *module) {
    count_paths(census, module);
    count_delay(&census->checks, module, module->body, *own_check_watchers(module) ? module->uses : 0);
    for (const hdl_token *t = module->keyword + 1; t < module->end; t++) {
        const hdl_token *mark = is_identifier(t) ? continuous_delay_of(net, t) : NULL;
        if (mark)
            count_continuous(census, module, mark);
        census->has_any |= *t->text == '#' && !gives_parameters(net, t);
        if (*t->text == '#' && *t[1].text == '(')
            count_ranges(census, module, t + 2, after_brackets(t + 1) - 1);
        else if (t > module->body - 1 && is_keyword(t, "parameter localparam specparam defparam"))
            count_ranges(census, module, t + 1, find_outside_brackets(t, ";"));
    }
}

delay_census take_census(const netlist *net, const netlist_module *top) {
    delay_census census = {0};
    bool is_outside = true;
    for (const hdl_token *t = net->tokens; t->length > 0; t++) {
        is_outside = is_outside ? !is_keyword(t, "module macromodule") : is_keyword(t, "endmodule");
        if (is_outside && is_keyword(t, "parameter localparam"))
            count_ranges(&census, top, t + 1, find_outside_brackets(t, ";"));
    }
    for (size_t i = 0; i < net->module_count; i++)
        if (net->modules[i].uses > 0)
            count_module(&census, net, &net->modules[i]);
    return census;
}
