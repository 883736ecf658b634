#include "hierarchy.h"

#include "names.h"
#include "texts.h"
#include "vocabulary.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_same_name(const rtl_sources *sources, const char *a, const char *b) {
    return (sources->is_vhdl ? strcasecmp : strcmp)(a, b) == 0;
}

bool has_unit(const rtl_sources *sources, const char *name) {
    for (size_t i = 0; i < sources->unit_count; i++)
        if (is_same_name(sources, sources->units[i].name, name))
            return true;
    return false;
}

/* The first unit of this name that has ports, or NULL. */
static rtl_unit *unit_named(const rtl_sources *sources, const char *name, size_t length) {
    for (rtl_unit *unit = sources->units; unit < sources->units + sources->unit_count; unit++)
        if (unit->has_ports && (size_t)unit->first->length == length &&
            (sources->is_vhdl ? strncasecmp : strncmp)(unit->name, name, length) == 0)
            return unit;
    return NULL;
}

static bool may_name_an_instance(const rtl_sources *sources, const hdl_token *t) {
    if (sources->is_vhdl)
        return is_one_of(t + 1, "port generic (") && is_one_of(t - 1, ": . component entity");
    return is_one_of(t + 1, "#") || (is_name(t + 1) && is_one_of(t + 2, "( ["));
}

/* Marks all that `unit` holds, and returns how many units were new. */
static size_t mark_parts(const rtl_sources *sources, const rtl_unit *unit, bool *is_part) {
    size_t count = 0;
    for (const rtl_unit *body = sources->units; body < sources->units + sources->unit_count; body++) {
        if (!is_same_name(sources, body->name, unit->name))
            continue;
        for (const hdl_token *t = body->first + 1; t < body->end; t++) {
            const rtl_unit *part =
                may_name_an_instance(sources, t) ? unit_named(sources, t->text, (size_t)t->length) : NULL;
            if (part && part != unit && !is_part[part - sources->units]) {
                is_part[part - sources->units] = true;
                count += 1 + mark_parts(sources, part, is_part);
            }
        }
    }
    return count;
}

static int by_falling_size(const void *a, const void *b) {
    const rtl_unit *first = *(const rtl_unit *const *)a, *second = *(const rtl_unit *const *)b;
    return first->size != second->size ? (first->size < second->size ? 1 : -1) : (first < second ? -1 : 1);
}

/* A unit with no ports is the user's own bench, so it is no top, and what it holds may be. */
const rtl_unit **list_tops(rtl_sources *sources, const char *wanted, lcdsim_error *error) {
    const rtl_unit **tops = arena_take((sources->unit_count + 1) * sizeof(void *));
    if (wanted) {
        tops[0] = unit_named(sources, wanted, strlen(wanted));
        if (!tops[0])
            lcdsim_set_error(error, "the files hold no %s '%s' that has ports; --top names the top",
                             sources->is_vhdl ? "entity" : "module", wanted);
        return tops[0] ? tops : NULL;
    }
    bool *is_part = arena_take(sources->unit_count);
    for (size_t i = 0; i < sources->unit_count; i++)
        if (sources->units[i].has_ports)
            mark_parts(sources, &sources->units[i], is_part);
    size_t count = 0;
    for (rtl_unit *unit = sources->units; unit < sources->units + sources->unit_count; unit++) {
        if (is_part[unit - sources->units] || unit->is_library ||
            unit != unit_named(sources, unit->name, strlen(unit->name)))
            continue;
        unit->size = mark_parts(sources, unit, arena_take(sources->unit_count));
        tops[count++] = unit;
    }
    qsort((void *)tops, count, sizeof(void *), by_falling_size);
    if (count == 0)
        lcdsim_set_error(
            error,
            "%s: no %s with ports was found; to judge a bench of your own, add lcdsim_lcd to it or "
            "give its trace to `lcdsim check`",
            sources->files.items[0], sources->is_vhdl ? "entity" : "module");
    return count ? tops : NULL;
}

/* The port's name that `map` gives for the key, or NULL. */
static const char *mapped_name(const char *map, const char *key) {
    for (char *rest = map ? text_copy(map) : NULL, *entry; (entry = strsep(&rest, ","));) {
        const char *own_key = lcdsim_trim(strsep(&entry, "="));
        if (!entry || strcasecmp(own_key, key) != 0)
            continue;
        const char *path = lcdsim_trim(text_before(entry, "["));
        return strrchr(path, '.') ? strrchr(path, '.') + 1 : path + strspn(path, "!~");
    }
    return NULL;
}

static bool is_named_as_rs(char *name) {
    waves_signal signal = {.width = 1, .scope = WAVES_NO_SCOPE};
    waves_trace trace = {.names = name, .signals = &signal, .signal_count = 1};
    return map_classify(&trace, &signal).pin == WAVES_PIN_RS;
}

static bool may_have_pins(const rtl_unit *unit, bool is_vhdl, const char *mapped, bool has_backpack) {
    const hdl_token *end = is_vhdl ? unit->end : find_outside_brackets(unit->first, ";");
    for (const hdl_token *t = unit->first + 1; t < end; t++) {
        /* These hide the ports, or their names. */
        if (is_one_of(t, "` \\ import *") && (*t->text != '*' || is_one_of(t - 1, ".")))
            return true;
        if (!is_name(t) || is_one_of(t, "input output inout wire reg logic"))
            continue;
        char *name = text_format("%.*s", t->length, t->text);
        if (mapped         ? strcasecmp(name, mapped) == 0
            : has_backpack ? read_i2c_name(name, "sda") != I2C_NAME_IS_NOT
                           : is_named_as_rs(name))
            return true;
    }
    return false;
}

const rtl_unit **likely_tops(const rtl_unit **tops, bool is_vhdl, const char *map, bool has_backpack) {
    const char *mapped = mapped_name(map, has_backpack ? "sda" : "rs");
    size_t all = 0, count = 0;
    while (tops[all])
        all++;
    const rtl_unit **likely = (const rtl_unit **)arena_take((all + 1) * sizeof(void *));
    for (size_t i = 0; i < all && all > 1; i++)
        if (may_have_pins(tops[i], is_vhdl, mapped, has_backpack))
            likely[count++] = tops[i];
    return count ? likely : tops;
}
