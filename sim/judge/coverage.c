#include "coverage.h"

#include <string.h>

typedef struct {
    uint64_t key;
    const source_stack *stack;
} seen_stack;

static void on_check(void *c, const lcdsim_check *check) {
    digest_check(&((coverage *)c)->digest, check);
}

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    (void)time, (void)pins;
    coverage *c = context;
    pin_source *source = c->judgement->source;
    uint32_t origin = lcdsim_step_origin(c->judgement->model);
    const source_stack *stack = origin != c->last_origin ? source->source_of(source, origin) : NULL;
    seen_stack *seen = stack ? lcdsim_table_item(&c->stacks, &stack->identity) : NULL;
    if (seen)
        seen->stack = stack;
    c->last_origin = origin;
}

void coverage_attach(coverage *c, judgement *j) {
    *c = (coverage){.judgement = j, .stacks = TABLE_OF(seen_stack)};
    lcdsim_judgement_observe(
        j, (observer){.context = c, .on_check = on_check, .on_pins = j->source->source_of ? on_pins : NULL});
}

bool coverage_saw_at_pins(const coverage *c, const char *file, const char *function) {
    EACH_ITEM (const seen_stack, seen, &c->stacks)
        for (size_t i = 0; i < seen->stack->count; i++) {
            const source_frame *frame = &seen->stack->frames[i];
            if (frame->function && strcmp(frame->function, function) == 0 && strcmp(frame->file, file) == 0)
                return true;
        }
    return false;
}

void coverage_free(coverage *c) {
    lcdsim_table_free(&c->stacks);
}
