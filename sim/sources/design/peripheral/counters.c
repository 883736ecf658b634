#include "counters.h"

#include "cache.h"
#include "table.h"
#include "texts.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#define CONSTANTS "; parameter localparam constant genvar"
#define DECLARATIONS CONSTANTS " wire reg logic integer int signal variable"

typedef struct {
    uint64_t key;
    uint64_t bits; /* that can reach the pins */
    bool is_assigned;
} name_use;

typedef struct {
    bool has_grown;
    keyed_table names;
    name_use spare; /* for when memory runs out */
} cone;

static uint64_t key_of(const hdl_token *t) {
    char name[RIG_MAX_NAME] = "";
    for (int i = 0; i < t->length && i + 1 < RIG_MAX_NAME; i++)
        name[i] = (char)tolower((unsigned char)t->text[i]);
    return key_of_text(CACHE_SEED, name);
}

static name_use *use_at(cone *c, const hdl_token *t) {
    uint64_t key = key_of(t);
    name_use *use = lcdsim_table_item(&c->names, &key);
    return use ? use : &c->spare;
}

/* Of a divider only the bits up to its tap matter, as in `div[15]`. */
static void reach(cone *c, const hdl_token *t) {
    char *rest = NULL;
    long highest =
        is_one_of(t + 1, "[ (") && is_one_of(t + 3, "] ) : downto") ? strtol(t[2].text, &rest, 10) : 0;
    uint64_t bits =
        rest && rest == t[2].text + t[2].length && highest < 63 ? (UINT64_C(2) << highest) - 1 : UINT64_MAX;
    name_use *use = use_at(c, t);
    c->has_grown |= (bits & ~use->bits) != 0;
    use->bits |= bits;
}

static void reach_all(cone *c, const hdl_token *t, const hdl_token *end, const hdl_token *but) {
    for (; t < end; t++)
        if (is_name(t) && (!but || key_of(t) != key_of(but)))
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

/* Returns whether it assigns something that reaches the pins. */
static bool follow(cone *c, const statement *s) {
    bool is_hot = false;
    for (const hdl_token *t = s->target; t < s->sign && !declares(s, CONSTANTS); t++) {
        if (!is_name(t))
            continue;
        name_use *use = use_at(c, t);
        use->is_assigned = true;
        is_hot |= use->bits != 0;
    }
    if (is_hot)
        reach_all(c, s->target + 1, s->end, is_name(s->target) ? s->target : NULL);
    /* What goes into an instance, a gate or a call is taken to reach them. */
    if (s->target == s->end && is_one_of(s->end - 1, ")") && !declares(s, DECLARATIONS))
        reach_all(c, s->start, s->end, NULL);
    return is_hot;
}

/* Each condition in a block counts for all that the block assigns. */
static void follow_body(cone *c, const rtl_unit *unit, const hdl_token *block) {
    bool is_hot = false;
    for (const hdl_token *t = block; t <= unit->end;) {
        statement s = statement_at(t, unit->end);
        if (s.end == unit->end ||
            has_word(t, s.target, "always always_ff always_comb always_latch process")) {
            for (statement old; is_hot && block < t; block = old.end + 1) {
                old = statement_at(block, unit->end);
                if (old.target < old.end && !declares(&old, DECLARATIONS))
                    reach_all(c, old.start, old.target, NULL);
            }
            block = t;
            is_hot = false;
        }
        is_hot |= follow(c, &s);
        t = s.end + 1;
    }
}

/* An instance reaches its unit's name, and so all of that unit's ports. */
static void follow_unit(cone *c, const rtl_unit *unit, bool is_vhdl, bool is_top) {
    const hdl_token *body = !unit->has_ports ? unit->first
                            : is_vhdl        ? unit->end
                                             : find_outside_brackets(unit->first, ";");
    if (!is_top)
        reach_all(c, unit->first, body, NULL);
    follow_body(c, unit, body);
}

static bool counts(const hdl_token *name) {
    const hdl_token *t = name + 1;
    while (is_one_of(t, ") ( ["))
        t = *t->text == ')' ? t + 1 : find_outside_brackets(t + 1, ") ]") + 1;
    return is_one_of(t, "+ -") || *name[-1].text == '+';
}

void find_counters(const rtl_sources *sources, const rtl_wiring *wiring) {
    cone c = {.has_grown = true, .names = TABLE_OF(name_use)};
    rig_plan *plan = wiring->plan;
    const rtl_unit *units = sources->units, *end = units + sources->unit_count;
    for (unsigned line = 0; line < plan->design.line_count; line++)
        if (!bus_holds_port(&plan->bus, wiring->lines[line].port))
            reach(&c, read_hdl_tokens(wiring->top->ports[wiring->lines[line].port].name, false));
    reach(&c, read_hdl_tokens(wiring->top->name, false));
    while (c.has_grown) {
        c.has_grown = false;
        for (const rtl_unit *unit = units; unit < end; unit++)
            if (use_at(&c, unit->first)->bits)
                follow_unit(&c, unit, sources->is_vhdl, unit == wiring->top->unit);
    }
    plan->design.counter_count = 0;
    for (const rtl_unit *unit = units; unit < end; unit++) {
        for (const hdl_token *t = unit->first + 1; t < unit->end; t++) {
            name_use *use = is_name(t) && counts(t) ? use_at(&c, t) : NULL;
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
    while (t < end && !(counts(t) && key_of(t) == key_of(name)))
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
        if (!is_number && has_word(process, t, "constant"))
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
