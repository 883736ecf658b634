/* Lists the sets of signals that may be the pins which --map leaves open, and ranks them by their names. */
#include "proposals.h"

#include "grow.h"

#include <string.h>

enum { MAX_ANCHORS = 1000 };

typedef struct {
    const waves_trace *trace;
    const waves_map *given;
    map_candidates all;
    map_candidate given_rs, given_e, given_db;
    proposals found, fresh;
    const char *missing;
} search;

static uint32_t scope_of(const proposal *p) {
    return p->anchor->signal ? p->anchor->signal->scope : WAVES_NO_SCOPE;
}

static bool is_inside(const waves_trace *trace, uint32_t inner, uint32_t outer) {
    while (inner != WAVES_NO_SCOPE && inner != outer) {
        inner = trace->scopes[inner].parent;
        if (inner == outer)
            return true;
    }
    return false;
}

static bool is_kin(const map_candidate *anchor, const map_candidate *given) {
    return given->pin != MAP_NO_PIN && anchor->signal && anchor->signal->scope == given->signal->scope &&
           anchor->family == given->family && anchor->instance == given->instance;
}

/* The user's own choices draw the rest towards them. */
static unsigned rank_of(const search *s, const proposal *p) {
    unsigned kin = (unsigned)(is_kin(p->anchor, &s->given_e) + is_kin(p->anchor, &s->given_db));
    return (unsigned)!p->set.is_guess << 6 | kin << 4 | p->anchor->naming << 2 | p->nearness;
}

/* The outermost set is nearest the module, as lcd_rs is nearer than lcd_rs_reg and lcd_rs_copy. */
static bool is_better(const search *s, const proposal *a, const proposal *b) {
    if (rank_of(s, a) != rank_of(s, b))
        return rank_of(s, a) > rank_of(s, b);
    if (scope_of(a) != scope_of(b))
        return is_inside(s->trace, scope_of(b), scope_of(a));
    if (a->anchor->has_suffix != b->anchor->has_suffix)
        return b->anchor->has_suffix;
    return a->anchor->mark > b->anchor->mark && a->anchor->instance == b->anchor->instance;
}

/* Of those with the same wires the best named stays. A full list loses one that is worse named. */
static void keep(search *s, const proposal *fresh) {
    proposals *list = &s->found;
    proposal *worst = list->items;
    for (proposal *p = list->items; p < list->items + list->count; p++) {
        if (map_same_wires(&p->set.map, &fresh->set.map)) {
            if (is_better(s, fresh, p))
                *p = *fresh;
            return;
        }
        worst = is_better(s, worst, p) ? p : worst;
    }
    if (list->count < MAP_MAX_SETS)
        list->items[list->count++] = *fresh;
    else if (is_better(s, fresh, worst))
        *worst = *fresh;
}

static void propose(search *s, const map_candidate *anchor) {
    const char *missing = map_propose(&s->all, s->given, anchor, &s->fresh);
    s->missing = s->missing ? s->missing : missing;
    for (size_t i = 0; !missing && i < s->fresh.count; i++)
        keep(s, &s->fresh.items[i]);
}

static map_candidate classify_source(const search *s, const waves_source *source) {
    return source->signal ? map_classify(s->trace, source->signal)
                          : (map_candidate){.pin = MAP_NO_PIN, .naming = NAMING_BARE, .mark = MARK_NONE};
}

static void propose_all(search *s) {
    s->given_rs = classify_source(s, &s->given->pins[WAVES_PIN_RS]);
    s->given_e = classify_source(s, &s->given->pins[WAVES_PIN_E]);
    s->given_db = classify_source(s, &s->given->pins[7]);
    if (s->given->pins[WAVES_PIN_RS].kind != WAVES_UNMAPPED) {
        propose(s, &s->given_rs);
        return;
    }
    for (int naming = NAMING_LCD; naming >= NAMING_OTHER; naming--)
        for (size_t i = 0, anchors = 0; i < s->all.count && anchors < MAX_ANCHORS; i++)
            if (s->all.items[i].pin == WAVES_PIN_RS && (int)s->all.items[i].naming == naming && ++anchors)
                propose(s, &s->all.items[i]);
}

static bool leads(const search *s, const proposal *p) {
    for (size_t i = 0; i < s->found.count; i++)
        if (is_better(s, &s->found.items[i], p))
            return false;
    return true;
}

static bool has_enable(const waves_sets *sets, size_t count, const waves_source *enable) {
    for (size_t i = 0; i < count; i++)
        if (map_same_wire(&sets->items[i].map.pins[WAVES_PIN_E], enable))
            return true;
    return false;
}

static map_role role_of(const proposal *p, const proposal *leader) {
    const waves_signal *rw = p->set.map.pins[WAVES_PIN_RW].signal;
    bool has_rw = rw && rw->scope == scope_of(p) && !p->set.rw_is_guess;
    bool is_stage = p->anchor->mark < MARK_OUT || (p->anchor->has_suffix && scope_of(p) == scope_of(leader));
    return !is_stage && !p->set.is_guess && (p->anchor->naming >= leader->anchor->naming || has_rw)
               ? SET_MODULE
               : SET_STAGE;
}

static void add_other_enables(const search *s, waves_sets *sets) {
    map_candidate e = classify_source(s, &sets->items[0].map.pins[WAVES_PIN_E]);
    for (const map_candidate *c = s->all.items; e.pin == WAVES_PIN_E && c < s->all.items + s->all.count;
         c++) {
        waves_source other = map_source(c->signal, map_lowest_bit(c->signal));
        bool is_sibling = c->family == e.family && c->instance != e.instance,
             may_be_one = c->family != e.family && !c->has_suffix &&
                          (c->naming == NAMING_LCD || (c->naming == NAMING_BARE && c->instance));
        if (c->pin != WAVES_PIN_E || c->certainty != NAME_IS_USUAL || !(is_sibling || may_be_one) ||
            c->signal->scope != e.signal->scope || c->mark == MARK_IN ||
            has_enable(sets, sets->count, &other))
            continue;
        if (s->given->pins[WAVES_PIN_E].kind != WAVES_UNMAPPED || sets->count == MAP_MAX_SETS) {
            sets->other_enable = is_sibling ? other : sets->other_enable;
            continue;
        }
        map_set *set = &sets->items[sets->count++];
        *set = sets->items[0];
        set->role = is_sibling ? SET_ENABLE : SET_STROBE;
        set->map.pins[WAVES_PIN_E] = other;
        set->enable_instance = c->instance;
    }
}

static void find_likely_rw(const search *s, const proposal *leader, waves_sets *sets) {
    int best = 0;
    for (const map_candidate *c = s->all.items; c < s->all.items + s->all.count; c++) {
        bool is_beside = c->signal->scope == scope_of(leader), is_lcd = c->naming == NAMING_LCD;
        bool is_likely = c->certainty == NAME_IS_USUAL
                             ? is_beside || is_lcd
                             : is_beside && (is_lcd || c->family == leader->anchor->family);
        int score = c->pin == WAVES_PIN_RW && is_likely ? 1 + (int)c->certainty * 2 + is_lcd : 0;
        if (score > best) {
            best = score;
            sets->likely_rw = map_source(c->signal, map_lowest_bit(c->signal));
        }
    }
}

static void list_sets(const search *s, waves_sets *sets) {
    const proposal *leader = NULL, *end = s->found.items + s->found.count;
    for (int mark = MARK_PAD; mark >= MARK_IN; mark--) {
        for (const proposal *p = s->found.items; p < end; p++) {
            if ((int)p->bus_mark == mark && leads(s, p)) {
                leader = leader ? leader : p;
                sets->items[sets->count++] = p->set;
            }
        }
    }
    if (!leader)
        return;
    sets->leading = sets->count;
    /* A user who names a pin has chosen the module. One strobe is one module. */
    bool is_chosen = false;
    for (unsigned pin = 0; pin <= WAVES_PIN_RW; pin++)
        is_chosen |= s->given->pins[pin].kind == WAVES_FROM_SIGNAL;
    for (const proposal *p = s->found.items; p < end && !is_chosen; p++) {
        if (!has_enable(sets, sets->count, &p->set.map.pins[WAVES_PIN_E]) &&
            (p->nearness == 2 || p->anchor->naming == NAMING_LCD)) {
            sets->items[sets->count] = p->set;
            sets->items[sets->count++].role = role_of(p, leader);
        }
    }
    sets->is_settled = sets->leading == 1 && !leader->set.is_guess &&
                       (sets->count == 1 || leader->anchor->naming == NAMING_LCD);
    add_other_enables(s, sets);
    find_likely_rw(s, leader, sets);
}

/* No --map could tell two signals of one name apart. */
static bool check_namesakes(const search *s, const waves_map *map, lcdsim_error *error) {
    for (const waves_source *pin = map->pins; pin <= &map->pins[WAVES_PIN_RW]; pin++) {
        const waves_signal *used = pin->signal;
        for (const map_candidate *c = s->all.items; used && c < s->all.items + s->all.count; c++)
            if (c->signal->scope == used->scope && c->signal->net != used->net &&
                c->signal->kind == used->kind && c->signal->left == used->left &&
                strcmp(waves_leaf_name(s->trace, c->signal), waves_leaf_name(s->trace, used)) == 0)
                return LCDSIM_FAIL(error, "%s: two signals are named %s; rename one of them in the file",
                                   s->trace->path, map_name_of(s->trace, pin).text);
    }
    return true;
}

static bool run_search(search *s, waves_sets *sets, bool *may_infer, lcdsim_error *error) {
    const waves_trace *trace = s->trace;
    for (size_t i = 0; i < trace->signal_count; i++) {
        map_candidate candidate = map_classify(trace, &trace->signals[i]);
        if (candidate.pin == MAP_NO_PIN)
            continue;
        if (!WAVES_GROW(s->all.items, s->all.capacity, s->all.count + 1))
            return LCDSIM_FAIL(error, "%s: out of memory", trace->path);
        s->all.items[s->all.count++] = candidate;
    }
    propose_all(s);
    list_sets(s, sets);
    *may_infer = sets->count == 0;
    if (sets->count == 0)
        return LCDSIM_FAIL(error,
                           "%s: no signal looks like the pin %s; see `lcdsim signals`, and name it as in "
                           "--map e=NAME,rs=NAME,rw=NAME,db=NAME",
                           trace->path, s->missing ? s->missing : "RS (register select)");
    return check_namesakes(s, &sets->items[0].map, error);
}

bool map_search(const waves_trace *trace, const waves_map *given, waves_sets *sets, bool *may_infer,
                lcdsim_error *error) {
    search *s = calloc(1, sizeof *s);
    *may_infer = false;
    if (!s)
        return LCDSIM_FAIL(error, "%s: out of memory", trace->path);
    s->trace = trace;
    s->given = given;
    bool found = run_search(s, sets, may_infer, error);
    free(s->all.items);
    free(s);
    return found;
}
