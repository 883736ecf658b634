#include "counters.h"

#include "cone.h"
#include "texts.h"

#include <stdio.h>
#include <strings.h>

static bool counts(const hdl_token *name) {
    const hdl_token *t = name + 1;
    while (is_one_of(t, ") ( ["))
        t = *t->text == ')' ? t + 1 : find_outside_brackets(t + 1, ") ]") + 1;
    return is_one_of(t, "+ -") || *name[-1].text == '+';
}

void find_counters(const rtl_sources *sources, const rtl_wiring *wiring) {
    pin_cone c = cone_of(sources, wiring, false);
    rig_plan *plan = wiring->plan;
    const rtl_unit *units = sources->units, *end = units + sources->unit_count;
    plan->design.counter_count = 0;
    for (const rtl_unit *unit = units; unit < end; unit++) {
        for (const hdl_token *t = unit->first + 1; t < unit->end; t++) {
            name_use *use = is_name(t) && counts(t) ? cone_use(&c, t) : NULL;
            if (!use || !use->is_assigned || !use->bits || plan->design.counter_count == RIG_MAX_COUNTERS)
                continue;
            rig_counter *counter = &plan->design.counters[plan->design.counter_count++];
            snprintf(counter->name, sizeof counter->name, "%.*s", t->length, t->text);
            counter->bits = use->bits;
            use->bits = 0;
        }
    }
    lcdsim_table_free(&c.names);
}

static bool counts_within(const hdl_token *name, const hdl_token *t, const hdl_token *end) {
    while (t < end && !(counts(t) && t->length == name->length &&
                        strncasecmp(t->text, name->text, (size_t)t->length) == 0))
        t++;
    return t < end;
}

/* Of the process that starts at `t`. A type that rests on what the process declares cannot stand outside it.
 */
static void mirror_variables(const hdl_token *t, const hdl_token *end, const char *label, word_list *signals,
                             word_list *copies) {
    const hdl_token *process = t;
    for (; t < end && !is_one_of(t, "begin function procedure type subtype alias"); t++) {
        if (!is_one_of(t, "variable"))
            continue;
        const hdl_token *colon = find_outside_brackets(t, ":");
        bool is_number = is_one_of(colon + 1, "integer natural positive");
        if (!is_number && find_outside_brackets(process, "constant") < t)
            continue;
        for (const hdl_token *name = t + 1; name < colon; name += 2) {
            if (!counts_within(name, colon, end))
                continue;
            const char *own = joined_tokens(name, name + 1);
            words_add(signals, "signal %s : %s;", own,
                      is_number ? "integer"
                                : joined_tokens(colon + 1, find_outside_brackets(colon + 1, ": ;")));
            words_add(copies, "%s.%s <= %s;", label, own, own);
        }
    }
}

const char *vhdl_showing_counters(const char *text) {
    word_list pieces = {0};
    const hdl_token *first = read_hdl_tokens(text, true);
    for (const hdl_token *t = first, *end; t->length > 0; t++) {
        if (t < first + 2 || !is_one_of(t, "process") || !is_one_of(t - 1, "; : begin generate"))
            continue;
        for (end = t; end->length > 0 && !(is_one_of(end, "end") && is_one_of(end + 1, "process"));)
            end++;
        const char *label = text_format("lcdsim_%zu", pieces.count);
        word_list signals = {0}, copies = {0};
        mirror_variables(t, end, label, &signals, &copies);
        const char *start = (*t[-1].text == ':' ? t - 2 : t)->text,
                   *after = find_outside_brackets(end, ";")->text;
        if (!signals.count || !*after)
            continue;
        words_add(&pieces, "%.*s %s : block %s begin %.*s %s %.*s; end block", (int)(start - text), text,
                  label, words_join(&signals, " "), (int)(end->text - start), start, words_join(&copies, " "),
                  (int)(after - end->text), end->text);
        text = after;
        t = end;
    }
    return pieces.count ? text_format("%s%s", words_join(&pieces, ""), text) : text;
}
