/* The program counter in a trace: which signal it is, and the addresses that it holds. */
#ifndef LCDSIM_COUNTER_H
#define LCDSIM_COUNTER_H

#include "known_cpus.h"
#include "trace_source.h"

enum { COUNTER_BITS = 32 };

typedef struct {
    const known_cpu *cpu; /* NULL unless the counter is sure to show just the instructions carried out */
    char *name;
    /* The counter's own nets, and last that of the signal that says when it is valid, if there is one. */
    uint32_t nets[COUNTER_BITS + 1], masks[COUNTER_BITS + 1];
    unsigned shifts[COUNTER_BITS + 1];
    size_t net_count;
    bool has_valid, is_valid;
    uint32_t value, unknown;
} program_counter;

/* `name` may be NULL. The caller frees the counter's name. */
bool counter_find(program_counter *counter, const waves_trace *trace, const char *name, lcdsim_error *error);
void counter_change(program_counter *counter, uint32_t net, const char *value, size_t length);

static inline bool counter_holds_address(const program_counter *counter) {
    return !counter->unknown && (!counter->has_valid || counter->is_valid);
}

#endif
