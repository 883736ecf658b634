/* Reading and writing the value of --map. */
#include "mapping.h"

#include <lcdsim/text.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *const map_pin_names[WAVES_PIN_COUNT] = {"db0", "db1", "db2", "db3", "db4", "db5",    "db6",
                                                    "db7", "e",   "rs",  "rw",  "oe",  "sample", "vdd"};

/* From the best to the worst. */
typedef enum { WHOLE_PATH, TAIL, PATH_IN_OTHER_CASE, TAIL_IN_OTHER_CASE, NO_MATCH } match;

/* Compares from the end, a scope at a time, so that no full name need be built. */
static match match_name(const waves_trace *trace, const waves_signal *signal, const char *name) {
    size_t rest = strlen(name);
    const char *part = waves_leaf_name(trace, signal);
    bool other_case = false;
    for (uint32_t scope = signal->scope;; scope = trace->scopes[scope].parent) {
        size_t length = strlen(part), compared = length < rest ? length : rest;
        const char *tail = part + length - compared;
        if (strncasecmp(tail, name + rest - compared, compared) != 0 ||
            (tail > part && tail[-1] != '.' && tail[-1] != '/'))
            return NO_MATCH;
        other_case |= strncmp(tail, name + rest - compared, compared) != 0;
        rest -= compared;
        if (rest == 0)
            return (other_case ? PATH_IN_OTHER_CASE : WHOLE_PATH) + (scope != WAVES_NO_SCOPE || tail > part);
        if (scope == WAVES_NO_SCOPE || (length > 0 && (name[--rest] != '.' || rest == 0)))
            return NO_MATCH;
        part = trace->names + trace->scopes[scope].name;
    }
}

/* The signals that a name means: one, several views of one net, or a bus dumped bit by bit. */
typedef struct {
    const waves_trace *trace;
    const char *name;
    match quality;
    int32_t highest, lowest;
} selection;

static bool select_signals(const waves_trace *trace, const char *name, selection *found) {
    *found = (selection){trace, name, NO_MATCH, 0, 0};
    for (size_t i = 0; *name && i < trace->signal_count; i++) {
        const waves_signal *signal = &trace->signals[i];
        match quality = match_name(trace, signal, name);
        int32_t lowest = map_lowest_bit(signal),
                highest = signal->kind == WAVES_LOGIC ? signal->left + signal->right - lowest : lowest;
        if (quality < found->quality)
            *found = (selection){trace, name, quality, highest, lowest};
        if (quality == found->quality) {
            found->highest = highest > found->highest ? highest : found->highest;
            found->lowest = lowest < found->lowest ? lowest : found->lowest;
        }
    }
    return found->quality != NO_MATCH;
}

static bool fail_ambiguous(const selection *found, const waves_signal *one, const waves_signal *other,
                           lcdsim_error *error) {
    char *first = waves_full_name(found->trace, one), *second = waves_full_name(found->trace, other);
    lcdsim_set_error(error, "'%s' is ambiguous: it could be %s or %s", found->name, first ? first : "",
                     second ? second : "");
    free(first);
    free(second);
    return false;
}

static bool select_bit(const selection *found, int32_t bit, waves_source *source, lcdsim_error *error) {
    const waves_trace *trace = found->trace;
    const waves_signal *chosen = NULL;
    for (const waves_signal *signal = trace->signals; signal < trace->signals + trace->signal_count;
         signal++) {
        if (bit < map_lowest_bit(signal) || (int64_t)bit - map_lowest_bit(signal) >= signal->width ||
            match_name(trace, signal, found->name) != found->quality)
            continue;
        if (chosen && chosen->net != signal->net)
            return fail_ambiguous(found, chosen, signal, error);
        if (!chosen)
            chosen = signal;
    }
    *source = map_source(chosen, bit);
    return chosen || LCDSIM_FAIL(error, "'%s' has no bit %d", found->name, (int)bit);
}

/* Cuts "[7:4]" or "[3]" from the end of `name`. */
static bool cut_slice(char *name, int32_t *left, int32_t *right) {
    size_t length = waves_split_range(name, left, right);
    if (length > 0)
        name[length] = '\0';
    return length > 0;
}

/* `top` is the pin that takes the leftmost bit. */
static bool map_signal(const waves_trace *trace, char *name, unsigned top, bool is_bus, waves_map *map,
                       lcdsim_error *error) {
    selection found;
    int32_t left = 0, right = 0;
    if (select_signals(trace, name, &found)) {
        left = found.highest;
        right = found.lowest;
    } else if (!cut_slice(name, &left, &right) || !select_signals(trace, name, &found)) {
        return LCDSIM_FAIL(error, "no signal is named '%s'; `lcdsim signals` lists them", name);
    }
    long long width = llabs((long long)left - right) + 1;
    if (is_bus ? width != 4 && width != 8 : width != 1)
        return LCDSIM_FAIL(error, "'%s' gives %lld bit%s, not %s; choose some, as in %s[%s]", name, width,
                           width == 1 ? "" : "s", is_bus ? "4 or 8" : "1", name, is_bus ? "7:4" : "0");
    for (int i = 0; i < width; i++) {
        waves_source *source = &map->pins[top - (unsigned)i];
        if (!select_bit(&found, left > right ? left - i : left + i, source, error))
            return false;
        if (source->signal->kind != WAVES_LOGIC &&
            (source->signal->kind != WAVES_REAL || top != WAVES_PIN_VDD))
            return LCDSIM_FAIL(error, "'%s' is not a logic signal", name);
    }
    return true;
}

/* Analysers may name their channels 0 and 1. Those win, except for R/W, which is often tied; quotes force
 * them. */
static bool is_constant(const waves_trace *trace, unsigned pin, const char *value) {
    selection found;
    return (strcmp(value, "0") == 0 || strcmp(value, "1") == 0) &&
           (pin == WAVES_PIN_RW || !select_signals(trace, value, &found));
}

static bool parse_entry(const waves_trace *trace, char *entry, waves_map *map, lcdsim_error *error) {
    char *equals = strchr(entry, '=');
    if (!equals)
        return LCDSIM_FAIL(error, "expected PIN=SIGNAL, not '%s'", entry);
    *equals = '\0';
    char *key = lcdsim_trim(entry), *value = lcdsim_trim(equals + 1);
    bool is_bus = strcasecmp(key, "db") == 0;
    unsigned pin = is_bus ? 7 : 0;
    while (!is_bus && pin < WAVES_PIN_COUNT && strcasecmp(key, map_pin_names[pin]) != 0)
        pin++;
    if (pin == WAVES_PIN_COUNT)
        return LCDSIM_FAIL(error, "unknown pin '%s'; use e, rs, rw, db, db0 to db7, oe, sample or vdd", key);
    if (map->pins[pin].kind != WAVES_UNMAPPED)
        return LCDSIM_FAIL(error, "%s is given twice", map_pin_names[pin]);
    if (pin > WAVES_PIN_RW && strcasecmp(value, "none") == 0) {
        map->pins[pin].kind = WAVES_ABSENT;
        return true;
    }
    if (!is_bus && is_constant(trace, pin, value)) {
        map->pins[pin].kind = *value == '0' ? WAVES_TIED_LOW : WAVES_TIED_HIGH;
        return true;
    }
    size_t length = strlen(value);
    if (length > 2 && value[0] == '"' && value[length - 1] == '"')
        (value++)[length - 1] = '\0';
    return map_signal(trace, value, pin, is_bus, map, error) ||
           LCDSIM_FAIL(error, "%s: %s", key, error->message);
}

bool map_parse(const waves_trace *trace, const char *text, waves_map *map, lcdsim_error *error) {
    char *copy = strdup(text), *entry = copy;
    bool parsed = copy || LCDSIM_FAIL(error, "out of memory"), quoted = false;
    for (char *c = copy; parsed && entry; c++) {
        quoted ^= *c == '"';
        if (*c && (*c != ',' || quoted))
            continue;
        char *next = *c ? c + 1 : NULL;
        *c = '\0';
        parsed = parse_entry(trace, entry, map, error);
        entry = next;
    }
    free(copy);
    return parsed || LCDSIM_FAIL(error, "%s: --map: %s", trace->path, error->message);
}

static void write_source(FILE *out, const waves_trace *trace, const char *key, const waves_source *top,
                         const waves_source *bottom) {
    fprintf(out, "%s%s=", ftell(out) > 0 ? "," : "", key);
    if (top->kind != WAVES_FROM_SIGNAL) {
        fputc(top->kind == WAVES_TIED_LOW ? '0' : '1', out);
        return;
    }
    const waves_signal *signal = top->signal;
    char *name = waves_full_name(trace, signal);
    const char *quote =
        name && (strchr(name, ',') || strcmp(name, "0") == 0 || strcmp(name, "1") == 0) ? "\"" : "";
    fprintf(out, "%s%s", quote, name ? name : "");
    free(name);
    bool is_whole = top->bit == signal->left && bottom->bit == signal->right && top->bit >= bottom->bit &&
                    signal == bottom->signal;
    if (top != bottom && !is_whole)
        fprintf(out, "[%d:%d]", (int)top->bit, (int)bottom->bit);
    else if (top == bottom && signal->kind == WAVES_LOGIC && (signal->has_range || !is_whole))
        fprintf(out, "[%d]", (int)top->bit);
    fputs(quote, out);
}

/* Whether DB7 down to `lowest` are neighbouring bits of one signal. */
static bool is_one_slice(const waves_source *db, int lowest) {
    for (int line = lowest; line < 8; line++)
        if (db[line].kind != WAVES_FROM_SIGNAL || db[line].signal != db[7].signal ||
            (line < 7 &&
             (abs(db[7].bit - db[6].bit) != 1 || db[line + 1].bit - db[line].bit != db[7].bit - db[6].bit)))
            return false;
    return true;
}

char *waves_map_text(const waves_trace *trace, const waves_map *map) {
    static const unsigned order[] = {WAVES_PIN_E,  WAVES_PIN_RS,     WAVES_PIN_RW, 0, 1, 2, 3, 4, 5, 6, 7,
                                     WAVES_PIN_OE, WAVES_PIN_SAMPLE, WAVES_PIN_VDD};
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return NULL;
    unsigned slice = is_one_slice(map->pins, 0) ? 0 : is_one_slice(map->pins, 4) ? 4 : 8;
    for (size_t i = 0; i < WAVES_PIN_COUNT; i++) {
        unsigned pin = order[i];
        if (pin == slice && pin < 8)
            write_source(out, trace, "db", &map->pins[7], &map->pins[pin]);
        else if (map->pins[pin].kind > WAVES_ABSENT && (pin < slice || pin >= 8))
            write_source(out, trace, map_pin_names[pin], &map->pins[pin], &map->pins[pin]);
    }
    fclose(out);
    return text;
}
