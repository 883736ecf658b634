/* From a name that a user typed to the bits that it means. */
#include "mapping.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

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
            (tail > part && !strchr("./|", tail[-1])))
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
    if (first && second && strcmp(first, second) == 0)
        lcdsim_set_error(error, "two signals are named %s; rename one of them in the file", first);
    else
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
        /* An analyser may record one probe both ways, under one name. */
        if (chosen && chosen->kind == signal->kind && chosen->net != signal->net)
            return fail_ambiguous(found, chosen, signal, error);
        if (!chosen || signal->kind < chosen->kind)
            chosen = signal;
    }
    *source = map_source(chosen, bit);
    return chosen || LCDSIM_FAIL(error, "'%s' has no bit %d", found->name, (int)bit);
}

bool waves_select_bits(const waves_trace *trace, const char *name, waves_source *bits, size_t room,
                       size_t *count, lcdsim_error *error) {
    selection found;
    int32_t left, right;
    char without_slice[2 * WAVES_MAX_NAME];
    if (select_signals(trace, name, &found)) {
        left = found.highest;
        right = found.lowest;
    } else {
        size_t length = waves_split_range(name, &left, &right);
        snprintf(without_slice, sizeof without_slice, "%.*s", (int)length, name);
        if (!select_signals(trace, without_slice, &found))
            return LCDSIM_FAIL(error, "no signal is named '%s'; `lcdsim signals` lists them",
                               length ? without_slice : name);
    }
    *count = (size_t)llabs((long long)left - right) + 1;
    for (size_t i = 0; *count <= room && i < *count; i++)
        if (!select_bit(&found, left > right ? left - (int32_t)i : left + (int32_t)i, &bits[i], error))
            return false;
    return true;
}
