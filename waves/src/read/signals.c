/* The table of a trace's scopes and signals. */
#include "reader.h"

#include "grow.h"

#include <stdlib.h>
#include <string.h>

uint64_t hash_bytes(const char *bytes, size_t size, uint64_t seed) {
    uint64_t hash = seed;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * UINT64_C(0x9E3779B97F4A7C15);
    return hash >> 32;
}

static bool add_name(reader *r, const char *name, size_t length, uint32_t *offset) {
    if (length > WAVES_MAX_NAME)
        return READER_FAIL(r, "a name is longer than the limit of %d bytes", WAVES_MAX_NAME);
    if (r->names_size + length >= WAVES_MAX_NAME_BYTES)
        return READER_FAIL(r, "the names are together longer than the limit of %d MiB",
                           WAVES_MAX_NAME_BYTES >> 20);
    if (!WAVES_GROW(r->trace.names, r->names_capacity, r->names_size + length + 1))
        return READER_FAIL(r, "out of memory");
    *offset = (uint32_t)r->names_size;
    memcpy(r->trace.names + *offset, name, length);
    r->trace.names[*offset + length] = '\0';
    r->names_size += length + 1;
    return true;
}

/* A slot holds a scope's index plus one. */
static uint32_t *scope_slot(const reader *r, uint32_t parent, const char *name) {
    for (size_t i = hash_bytes(name, strlen(name), (uint64_t)parent << 8);; i++) {
        uint32_t *slot = &r->scope_slots[i % r->scope_slot_count];
        if (!*slot || (r->trace.scopes[*slot - 1].parent == parent &&
                       strcmp(r->trace.names + r->trace.scopes[*slot - 1].name, name) == 0))
            return slot;
    }
}

static bool make_room_for_scope(reader *r) {
    waves_trace *trace = &r->trace;
    if (!WAVES_GROW(trace->scopes, r->scope_capacity, trace->scope_count + 1))
        return false;
    if (trace->scope_count * 2 < r->scope_slot_count)
        return true;
    free(r->scope_slots);
    r->scope_slot_count = trace->scope_count * 4 + 64;
    r->scope_slots = calloc(r->scope_slot_count, sizeof *r->scope_slots);
    for (uint32_t i = 0; r->scope_slots && i < trace->scope_count; i++)
        *scope_slot(r, trace->scopes[i].parent, trace->names + trace->scopes[i].name) = i + 1;
    return r->scope_slots;
}

bool reader_enter_scope(reader *r, const char *name) {
    if (r->depth == WAVES_MAX_DEPTH)
        return READER_FAIL(r, "scopes are nested deeper than the limit of %d", WAVES_MAX_DEPTH);
    if (r->trace.scope_count == WAVES_MAX_SIGNALS)
        return READER_FAIL(r, "more scopes than the limit of %d", WAVES_MAX_SIGNALS);
    if (!make_room_for_scope(r))
        return READER_FAIL(r, "out of memory");
    uint32_t *slot = scope_slot(r, r->scope, name);
    if (!*slot) {
        waves_scope *scope = &r->trace.scopes[r->trace.scope_count];
        scope->parent = r->scope;
        if (!add_name(r, name, strlen(name), &scope->name))
            return false;
        *slot = (uint32_t)++r->trace.scope_count;
    }
    r->scope = *slot - 1;
    r->depth++;
    return true;
}

void reader_leave_scope(reader *r) {
    if (r->depth == 0)
        return;
    r->depth--;
    r->scope = r->trace.scopes[r->scope].parent;
}

size_t waves_split_range(const char *name, int32_t *left, int32_t *right) {
    enum { MAX_BIT_NUMBER = 1 << 30 };
    const char *bracket = strrchr(name, '[');
    if (!bracket || bracket == name)
        return 0;
    char *rest;
    long first = strtol(bracket + 1, &rest, 10), last = first;
    bool has_digits = rest > bracket + 1;
    rest += strspn(rest, " ");
    if (*rest == ':')
        last = strtol(rest + 1, &rest, 10);
    if (!has_digits || strcmp(rest, "]") != 0 || first < -MAX_BIT_NUMBER || first > MAX_BIT_NUMBER ||
        last < -MAX_BIT_NUMBER || last > MAX_BIT_NUMBER)
        return 0;
    *left = (int32_t)first;
    *right = (int32_t)last;
    while (bracket > name + 1 && bracket[-1] == ' ')
        bracket--;
    return (size_t)(bracket - name);
}

/* Returns the length of the name without its range. Brackets that do not match the width index an array. */
static size_t split_range(const char *name, waves_signal *signal) {
    int32_t left, right;
    size_t length = waves_split_range(name, &left, &right);
    if (length == 0 || llabs((long long)left - right) + 1 != signal->width)
        return strlen(name);
    signal->left = left;
    signal->right = right;
    signal->has_range = true;
    return length;
}

bool reader_add_signal(reader *r, const char *name, uint32_t width, waves_kind kind, uint32_t net) {
    waves_trace *trace = &r->trace;
    if (trace->signal_count == WAVES_MAX_SIGNALS)
        return READER_FAIL(r, "more signals than the limit of %d", WAVES_MAX_SIGNALS);
    if (width > WAVES_MAX_WIDTH)
        return READER_FAIL(r, "a signal is wider than the limit of %d bits", WAVES_MAX_WIDTH);
    if (!WAVES_GROW(trace->signals, r->signal_capacity, trace->signal_count + 1))
        return READER_FAIL(r, "out of memory");
    waves_signal signal = {.scope = r->scope,
                           .net = net,
                           .width = width,
                           .left = width ? (int32_t)width - 1 : 0,
                           .kind = (uint8_t)kind};
    if (!add_name(r, name, split_range(name, &signal), &signal.name))
        return false;
    trace->signals[trace->signal_count++] = signal;
    if (net >= trace->net_count)
        trace->net_count = (size_t)net + 1;
    return true;
}

char *waves_full_name(const waves_trace *trace, const waves_signal *signal) {
    const char *parts[WAVES_MAX_DEPTH + 1] = {waves_leaf_name(trace, signal)};
    size_t count = 1, size = strlen(parts[0]) + 1;
    for (uint32_t scope = signal->scope; scope != WAVES_NO_SCOPE; scope = trace->scopes[scope].parent) {
        parts[count] = trace->names + trace->scopes[scope].name;
        size += strlen(parts[count]) + 1;
        count += parts[count][0] != '\0';
    }
    char *name = malloc(size);
    for (char *end = name; name && count-- > 0;)
        end = stpcpy(stpcpy(end, parts[count]), count ? "." : "");
    return name;
}
