#include "i2c_lines.h"

#include "vocabulary.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const keys[I2C_LINES] = {"sda", "scl"};

static bool is_named_as(const waves_trace *trace, const waves_signal *signal, unsigned line) {
    bool is_line = signal->kind == WAVES_REAL || (signal->kind == WAVES_LOGIC && signal->width == 1);
    return is_line && !signal->is_alias &&
           read_i2c_name(waves_leaf_name(trace, signal), keys[line]) >= I2C_NAME_MAY_BE;
}

/* The outer signal is nearer the wire, as sda is nearer than sda_sync. */
static bool is_nearer(const waves_trace *trace, const waves_signal *a, const waves_signal *b) {
    unsigned depth_a = waves_depth_of(trace, a), depth_b = waves_depth_of(trace, b);
    return depth_a != depth_b ? depth_a < depth_b
                              : strlen(waves_leaf_name(trace, a)) < strlen(waves_leaf_name(trace, b));
}

/* Keeps the suspects in order, nearest first, and each wire once. False if there is no room. */
static bool add_suspect(const waves_trace *trace, i2c_suspects *suspects, waves_source source,
                        unsigned line) {
    i2c_suspect fresh = {.source = source}, *list = suspects->items;
    size_t place = 0;
    while (place < suspects->count &&
           (list[place].source.signal->net != source.signal->net || list[place].source.bit != source.bit))
        place++;
    if (place == MAX_I2C_SUSPECTS)
        return false;
    if (place == suspects->count)
        suspects->count++;
    else
        fresh = list[place];
    if (is_nearer(trace, source.signal, fresh.source.signal))
        fresh.source = source;
    fresh.may_be[line] = true;
    for (; place > 0 && is_nearer(trace, fresh.source.signal, list[place - 1].source.signal); place--)
        list[place] = list[place - 1];
    list[place] = fresh;
    return true;
}

static bool any_is_named_as(const waves_trace *trace, unsigned line) {
    for (size_t i = 0; i < trace->signal_count; i++)
        if (is_named_as(trace, &trace->signals[i], line))
            return true;
    return false;
}

static bool add_suspects(const waves_trace *trace, i2c_suspects *suspects, unsigned line, bool by_name) {
    for (const waves_signal *signal = trace->signals; signal < trace->signals + trace->signal_count;
         signal++) {
        if (by_name ? !is_named_as(trace, signal, line) : signal->is_alias || signal->kind == WAVES_STRING)
            continue;
        int32_t lowest = signal->left < signal->right ? signal->left : signal->right;
        for (uint32_t i = 0; i < (signal->kind == WAVES_LOGIC ? signal->width : 1); i++)
            if (!add_suspect(
                    trace, suspects,
                    (waves_source){.kind = WAVES_FROM_SIGNAL, .signal = signal, .bit = lowest + (int32_t)i},
                    line))
                return false;
    }
    return true;
}

static bool fail_unknown(const waves_trace *trace, const char *cause, lcdsim_error *error) {
    return LCDSIM_FAIL(error, "%s: %s; see `lcdsim signals`, and name them as in --map sda=NAME,scl=NAME",
                       trace->path, cause);
}

static bool fail_ambiguous(const waves_trace *trace, const waves_source *one, const waves_source *other,
                           lcdsim_error *error) {
    char *first = backpack_lines_text(trace, one), *second = backpack_lines_text(trace, other);
    lcdsim_set_error(error, "%s: more than one I2C bus fits; choose with --map, as %s or %s", trace->path,
                     first ? first : "", second ? second : "");
    free(first);
    free(second);
    return false;
}

bool backpack_find_lines(waves_trace *trace, const char *map, const lcdsim_profile *profile,
                         lcdsim_expander expander, waves_source lines[I2C_LINES], lcdsim_error *error) {
    if (!waves_map_lines(trace, map, keys, I2C_LINES, lines, error))
        return false;
    bool ignores_names = map && strcasecmp(map, "auto") == 0, all_named = true;
    i2c_suspects suspects = {.count = 0};
    for (unsigned line = 0; line < I2C_LINES; line++) {
        bool given = lines[line].kind != WAVES_UNMAPPED;
        bool by_name = !given && !ignores_names && any_is_named_as(trace, line);
        if (given && lines[line].kind != WAVES_FROM_SIGNAL)
            return LCDSIM_FAIL(error, "%s: --map: %s needs a signal", trace->path, keys[line]);
        if (given ? !add_suspect(trace, &suspects, lines[line], line)
                  : !add_suspects(trace, &suspects, line, by_name))
            return fail_unknown(trace, "too many signals could be SDA and SCL", error);
        all_named &= given || by_name;
        for (size_t i = suspects.count; i-- > 0;)
            if (suspects.items[i].may_be[line])
                lines[line] = suspects.items[i].source;
    }
    if (suspects.count < I2C_LINES)
        return fail_unknown(trace, "SDA and SCL must be two signals", error);
    if (all_named && suspects.count == I2C_LINES)
        return true;

    i2c_finding found;
    if (!backpack_find_activity(trace, &suspects, profile, expander, &found, error))
        return false;
    if (found.count > 1)
        return fail_ambiguous(trace, found.buses[0], found.buses[1], error);
    if (found.count == 1)
        memcpy(lines, found.buses[0], sizeof found.buses[0]);
    return found.count == 1 || all_named ||
           fail_unknown(trace, "no two signals are named as SDA and SCL, or carry I2C messages", error);
}

char *backpack_lines_text(const waves_trace *trace, const waves_source lines[I2C_LINES]) {
    return waves_lines_text(trace, keys, I2C_LINES, lines);
}

void backpack_suggest(const waves_trace *trace, lcdsim_error *error) {
    if (any_is_named_as(trace, I2C_SDA) && any_is_named_as(trace, I2C_SCL))
        lcdsim_set_error(error,
                         "%s\n  the trace has SDA and SCL; if the LCD is behind an I2C expander, give "
                         "--backpack pcf8574 or --backpack mcp23008",
                         error->message);
}
