/* Finds the pins that --map leaves open. RS is the least common of their names, so each likely RS
 * gathers the nearest E, R/W and DB, and the best of those sets wins. */
#include "mapping.h"

#include "grow.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_PROPOSALS = 64, MAX_LISTED = 6 };
/* Each outweighs all below it. */
enum { SAME_SCOPE = 32, SAME_FAMILY = 16, PER_NAMING = 2, PLAIN = 1 };

typedef struct {
    waves_map map;
    int score;
    uint32_t scope;
    bool is_plain;
} proposal;

typedef struct {
    const waves_trace *trace;
    waves_map given;
    bool wants_extras; /* oe, sample and vdd; not when the user has named all the other pins */
    map_candidate *candidates;
    size_t count, capacity;
    proposal best[MAX_PROPOSALS];
    size_t best_count;
    const char *missing;
} search;

static bool same_source(const waves_source *a, const waves_source *b) {
    if (a->kind != WAVES_FROM_SIGNAL || b->kind != WAVES_FROM_SIGNAL)
        return a->kind == b->kind;
    return a->signal->net == b->signal->net &&
           abs(a->bit - a->signal->right) == abs(b->bit - b->signal->right);
}

static bool same_wires(const waves_map *a, const waves_map *b) {
    for (unsigned pin = 0; pin < WAVES_PIN_COUNT; pin++)
        if (!same_source(&a->pins[pin], &b->pins[pin]))
            return false;
    return true;
}

/* 0 if the two cannot belong together. */
static int affinity(const map_candidate *anchor, const map_candidate *other) {
    bool same_scope = anchor->signal && anchor->signal->scope == other->signal->scope;
    bool same_family = anchor->family == other->family;
    if (other->pin > WAVES_PIN_RW ? !same_scope || !same_family
                                  : other->naming == NAMING_OTHER && !same_family)
        return 0;
    if (other->pin == WAVES_PIN_RW && !same_scope && other->naming != NAMING_LCD)
        return 0;
    return 1 + same_scope * SAME_SCOPE + same_family * SAME_FAMILY + (int)other->naming * PER_NAMING +
           other->is_plain * PLAIN;
}

/* Lines 4..7 with or without 0..3; or 0..3 alone, which are then DB4..DB7. */
static bool gather_lines(const search *s, const map_candidate *first, waves_source *db) {
    const waves_signal *lines[8] = {NULL};
    unsigned found = 0;
    for (const map_candidate *c = s->candidates; c < s->candidates + s->count; c++) {
        if (c->pin == MAP_DB && c->line != MAP_NO_LINE && c->stem == first->stem &&
            c->signal->scope == first->signal->scope) {
            lines[c->line] = c->signal;
            found |= 1u << c->line;
        }
    }
    int shift = found == 0x0F ? 4 : 0;
    if ((found << shift & 0xF0) != 0xF0 || first->line != 7 - shift)
        return false;
    for (int line = found == 0xFF ? 0 : 4; line < 8; line++)
        db[line] = map_source(lines[line - shift], lines[line - shift]->left);
    return true;
}

/* False if the candidate is not a whole pin or bus. */
static bool assign(const search *s, const map_candidate *candidate, waves_map *map) {
    const waves_signal *signal = candidate->signal;
    if (candidate->pin != MAP_DB) {
        map->pins[candidate->pin] = map_source(signal, map_lowest_bit(signal));
        return true;
    }
    if (candidate->line != MAP_NO_LINE)
        return (candidate->line == 3 || candidate->line == 7) && gather_lines(s, candidate, map->pins);
    for (uint32_t i = 0; i < signal->width; i++)
        map->pins[8 - signal->width + i] = map_source(signal, map_lowest_bit(signal) + (int32_t)i);
    return true;
}

static bool is_inside(const waves_trace *trace, uint32_t inner, uint32_t outer) {
    while (inner != WAVES_NO_SCOPE && inner != outer) {
        inner = trace->scopes[inner].parent;
        if (inner == outer)
            return true;
    }
    return false;
}

/* Keeps the proposals with the best score, and of those with the same wires the outermost. */
static void add_distinct(const search *s, proposal *list, size_t *count, const proposal *fresh) {
    if (*count > 0 && fresh->score != list[0].score) {
        if (fresh->score < list[0].score)
            return;
        *count = 0;
    }
    for (size_t i = 0; i < *count; i++) {
        if (!same_wires(&list[i].map, &fresh->map))
            continue;
        if (is_inside(s->trace, list[i].scope, fresh->scope))
            list[i] = *fresh;
        return;
    }
    if (*count < MAX_PROPOSALS)
        list[(*count)++] = *fresh;
}

static bool is_given(const waves_map *map, int pin) {
    return map->pins[pin == MAP_DB ? 7 : pin].kind != WAVES_UNMAPPED;
}

/* Extends each of the anchor's proposals by the best candidates for one pin. Ties multiply them. */
static bool add_pin(const search *s, const map_candidate *anchor, int pin, proposal *list, size_t *count) {
    proposal extended[MAX_PROPOSALS];
    size_t extended_count = 0;
    for (const map_candidate *c = s->candidates; c < s->candidates + s->count; c++) {
        int score = c->pin == pin ? affinity(anchor, c) : 0;
        for (size_t i = 0;
             score > 0 && i < *count && (extended_count == 0 || list[i].score + score >= extended[0].score);
             i++) {
            proposal fresh = list[i];
            fresh.score += score;
            if (assign(s, c, &fresh.map))
                add_distinct(s, extended, &extended_count, &fresh);
        }
    }
    if (extended_count == 0)
        return false;
    /* The optional pins add nothing to a set's score. */
    for (size_t i = 0; i < extended_count && pin >= WAVES_PIN_RW; i++)
        extended[i].score = list[0].score;
    memcpy(list, extended, extended_count * sizeof *list);
    *count = extended_count;
    return true;
}

static void propose(search *s, const map_candidate *anchor) {
    static const int pins[] = {WAVES_PIN_E,  MAP_DB,           WAVES_PIN_RW,
                               WAVES_PIN_OE, WAVES_PIN_SAMPLE, WAVES_PIN_VDD};
    proposal list[MAX_PROPOSALS] = {
        {s->given, 0, anchor->signal ? anchor->signal->scope : WAVES_NO_SCOPE, false}};
    size_t count = 1;
    if (!is_given(&s->given, WAVES_PIN_RS))
        assign(s, anchor, &list[0].map);
    for (size_t i = 0; i < sizeof pins / sizeof *pins; i++) {
        /* The user's own choices draw the rest towards them. */
        const waves_source *given = &s->given.pins[pins[i] == MAP_DB ? 7 : pins[i]];
        for (size_t j = 0; given->kind == WAVES_FROM_SIGNAL && j < count; j++)
            list[j].score += given->signal->scope == list[j].scope ? SAME_SCOPE : 0;
        bool wanted = !is_given(&s->given, pins[i]) && (pins[i] <= WAVES_PIN_RW || s->wants_extras);
        if (wanted && !add_pin(s, anchor, pins[i], list, &count) && pins[i] < WAVES_PIN_RW) {
            s->missing = pins[i] == MAP_DB ? "DB (data)" : "E (enable)";
            return;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!is_given(&list[i].map, WAVES_PIN_RW))
            list[i].map.pins[WAVES_PIN_RW].kind = WAVES_TIED_LOW;
        /* Between sets only nearness counts: two that differ in no more than their suffixes are both real. */
        list[i].score /= SAME_FAMILY;
        list[i].is_plain = anchor->is_plain;
        add_distinct(s, s->best, &s->best_count, &list[i]);
    }
}

/* Many simulators give a port and the wire outside it separate nets. The outermost is nearest
 * the module, as lcd_rs is nearer than lcd_rs_reg. */
static void drop_inner_views(search *s) {
    bool is_inner[MAX_PROPOSALS] = {false};
    size_t count = s->best_count;
    for (size_t i = 0; i < count; i++)
        for (const proposal *view = &s->best[i], *other = s->best; other < s->best + count; other++)
            is_inner[i] |= is_inside(s->trace, view->scope, other->scope) ||
                           (view->scope == other->scope && other->is_plain && !view->is_plain);
    s->best_count = 0;
    for (size_t i = 0; i < count; i++)
        if (!is_inner[i])
            s->best[s->best_count++] = s->best[i];
}

static void propose_all(search *s) {
    enum { MAX_ANCHORS = 1000 };
    const waves_source *rs = &s->given.pins[WAVES_PIN_RS];
    if (rs->kind != WAVES_UNMAPPED) {
        map_candidate anchor = rs->kind == WAVES_FROM_SIGNAL ? map_classify(s->trace, rs->signal)
                                                             : (map_candidate){.signal = NULL};
        propose(s, &anchor);
        return;
    }
    /* A better kind of name is never outvoted by a worse one. */
    for (int naming = NAMING_LCD; naming >= NAMING_OTHER && s->best_count == 0; naming--)
        for (size_t i = 0, anchors = 0; i < s->count && anchors < MAX_ANCHORS; i++)
            if (s->candidates[i].pin == WAVES_PIN_RS && (int)s->candidates[i].naming == naming && ++anchors)
                propose(s, &s->candidates[i]);
    drop_inner_views(s);
}

static bool fail_ambiguous(const search *s, lcdsim_error *error) {
    lcdsim_set_error(error, "%s: the pins are ambiguous; add one of these:", s->trace->path);
    for (size_t i = 0; i < s->best_count && i < MAX_LISTED; i++) {
        char *text = waves_map_text(s->trace, &s->best[i].map),
             *quoted = text ? malloc(strlen(text) * 4 + 1) : NULL;
        char *end = quoted;
        for (const char *c = text; quoted && *c; c++)
            end = stpcpy(end, *c == '\'' ? "'\\''" : (char[]){*c, '\0'});
        if (quoted)
            lcdsim_set_error(error, "%s\n  --map '%s'", error->message, quoted);
        free(text);
        free(quoted);
    }
    return s->best_count > MAX_LISTED && LCDSIM_FAIL(error, "%s\n  and more", error->message);
}

static bool check_data_lines(const waves_trace *trace, const waves_map *map, lcdsim_error *error) {
    unsigned given = 0;
    for (unsigned line = 0; line < 8; line++)
        given |= (unsigned)(map->pins[line].kind != WAVES_UNMAPPED) << line;
    return given == 0 || (given & 0xF0) == 0xF0 ||
           LCDSIM_FAIL(error, "%s: --map: give all of db4, db5, db6 and db7", trace->path);
}

static bool run_search(search *s, waves_map *map, lcdsim_error *error) {
    const waves_trace *trace = s->trace;
    s->wants_extras = !is_given(map, WAVES_PIN_E) || !is_given(map, WAVES_PIN_RS) || !is_given(map, MAP_DB);
    for (size_t i = 0; i < trace->signal_count; i++) {
        map_candidate candidate = map_classify(trace, &trace->signals[i]);
        if (candidate.pin == MAP_NO_PIN)
            continue;
        if (!WAVES_GROW(s->candidates, s->capacity, s->count + 1))
            return LCDSIM_FAIL(error, "%s: out of memory", trace->path);
        s->candidates[s->count++] = candidate;
    }
    propose_all(s);
    if (s->best_count == 0)
        return LCDSIM_FAIL(error,
                           "%s: no signal looks like the pin %s; see `lcdsim signals`, and name it as in "
                           "--map e=NAME,rs=NAME,rw=NAME,db=NAME",
                           trace->path, s->missing);
    *map = s->best[0].map;
    return s->best_count == 1 || fail_ambiguous(s, error);
}

bool waves_map_pins(const waves_trace *trace, const char *text, waves_map *map, lcdsim_error *error) {
    *map = (waves_map){0};
    if (text && (!map_parse(trace, text, map, error) || !check_data_lines(trace, map, error)))
        return false;
    search s = {.trace = trace, .given = *map, .missing = "RS (register select)"};
    bool found = run_search(&s, map, error);
    free(s.candidates);
    return found;
}
