#include "timing_checks.h"

#include "texts.h"

#include <inttypes.h>

typedef struct {
    sdf_edge edge;
    const char *signal;
    const char *condition; /* under which the event counts; an x counts too */
} check_event;

/* `limit` is an expression in the module's unit. The second process sleeps for most of the time, as its
 * signal is often a clock. Changes at one moment have no order, and are left alone. */
static void add_watcher(word_list *text, const netlist_module *module, check_event first, check_event second,
                        const char *limit) {
    static const char *const edges[] = {"", [SDF_RISING] = "posedge", [SDF_FALLING] = "negedge"};
    const char *began = text_format("lcdsim$began%zu", text->count);
    lcdsim_time unit = module->unit ? module->unit : LCDSIM_NS;
    const char *gap = text_format("($realtime - %s) * %" PRId64 ".0", began, unit),
               *least = text_format("(%s) * %" PRId64 ".0", limit, unit);
    words_add(
        text,
        " real %1$s = 0; reg %1$s_broke = 0;"
        " always @(%2$s %3$s ) if (^(%3$s ) !== 1'bx && (%8$s ) !== 1'b0 && !%1$s_broke) %1$s <= $realtime;"
        " always @(%1$s) while (%1$s > 0 && %6$s < %7$s) @(%4$s %5$s )"
        " if (%6$s + 0.5 < %7$s && $realtime > %1$s && ^(%5$s ) !== 1'bx && (%9$s ) !== 1'b0 &&"
        " !%1$s_broke) begin"
        " %1$s_broke = 1; $display(\"" BROKEN_CHECK
        " %%m has %%0.0f ps where it needs %%0.0f ps\", %6$s, %7$s);"
        " end ",
        began, edges[first.edge], first.signal, edges[second.edge], second.signal, gap, least,
        first.condition, second.condition);
}

static check_event event_at(const hdl_token *t) {
    sdf_edge edge = is_keyword(t, "posedge")   ? SDF_RISING
                    : is_keyword(t, "negedge") ? SDF_FALLING
                                               : SDF_ANY_EDGE;
    t = is_keyword(t, "edge") && *t[1].text == '[' ? after_brackets(t + 1)
                                                   : t + is_keyword(t, "posedge negedge edge");
    const hdl_token *end = find_outside_brackets(t, ", &");
    return (check_event){
        edge, joined_tokens(t, end),
        starts_with(end->text, "&&&") ? joined_tokens(end + 3, find_outside_brackets(end, ",")) : "1"};
}

const char *own_check_watchers(const netlist_module *module) {
    word_list text = {0};
    for (const hdl_token *t = module->body; t < module->end; t++) {
        if (*t->text != '$' ||
            !is_keyword(t, "$setup $hold $setuphold $recovery $removal $recrem $width $period"))
            continue;
        bool has_one_signal = is_keyword(t, "$width $period");
        const hdl_token *other = has_one_signal ? t + 2 : find_outside_brackets(t + 2, ",") + 1;
        check_event events[] = {event_at(t + 2), event_at(other)};
        events[1].edge = is_keyword(t, "$width") ? opposite_edge(events[0].edge) : events[1].edge;
        events[1].condition = has_one_signal ? "1" : events[1].condition;
        const hdl_token *end = find_outside_brackets(other, ",");
        bool is_reversed = is_keyword(t, "$setuphold $removal");
        for (int i = 0; i <= is_keyword(t, "$setuphold $recrem") && *end->text == ',';
             i++, is_reversed ^= 1) {
            const hdl_token *limit = end + 1;
            if (is_nonzero(limit, end = find_outside_brackets(limit, ",")))
                add_watcher(&text, module, events[is_reversed], events[!is_reversed],
                            joined_tokens(limit, end));
        }
    }
    return words_join(&text, "");
}

static check_event event_of(cell_pin pin, sdf_edge edge) {
    const netlist_port *port = pin.port;
    int bit = port->right + (port->left > port->right ? pin.position : -pin.position);
    return (check_event){
        edge, text_format("\\%s %s", port->name, pin_count(port) > 1 ? text_format("[%d]", bit) : ""), "1"};
}

const char *sdf_check_watchers(const timed_cell *cell, delay_corner corner) {
    word_list text = {0};
    for (const timed_check *check = cell->checks; check < cell->checks + cell->check_count; check++)
        if (check->limit[corner] > 0)
            add_watcher(
                &text, cell->module, event_of(check->first, check->first_edge),
                event_of(check->second, check->second_edge),
                text_format("%" PRId64 ".0 / %" PRId64 ".0", check->limit[corner], cell->module->unit));
    return words_join(&text, "");
}
