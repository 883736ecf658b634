/* A finding can come long after the store that caused it, so every store's call stack is walked at once
 * and numbered. Only the stacks of findings are ever turned into source lines. */
#include "debug_info.h"

#include <stdlib.h>
#include <string.h>

/* When the table is three quarters full, further stacks keep their first frame only. */
enum { TABLE_SIZE = 1 << 16, WORDS = MACHINE_RAM_SIZE / 4 };

typedef struct {
    uint32_t pcs[MAX_FRAMES]; /* ends at the first 0 */
    source_stack *source;
} stack_entry;

struct firmware_stacks {
    Dwarf *dwarf;
    scope_index scopes;
    unwind_rule rules[WORDS];
    bool is_store_known[WORDS], is_store_volatile[WORDS];
    uint16_t slots[TABLE_SIZE]; /* origins, by hash */
    stack_entry entries[TABLE_SIZE];
    uint32_t count;
};

firmware_stacks *firmware_stacks_new(Elf *elf) {
    firmware_stacks *stacks = calloc(1, sizeof *stacks);
    if (stacks)
        stacks->dwarf = open_debug_info(elf);
    return stacks;
}

bool firmware_has_lines(const firmware_stacks *stacks) {
    return stacks->dwarf;
}

static bool restore(const machine_frame *frame, uint32_t address, uint32_t *value) {
    uint32_t index;
    if (!machine_word_index(address, &index))
        return false;
    *value = frame->ram[index];
    return true;
}

/* Moves to the call instruction in the caller. Only the innermost frame can have its return address unsaved.
 */
static bool step_out(firmware_stacks *stacks, machine_frame *frame, bool innermost) {
    uint32_t index;
    if (!machine_word_index(frame->pc, &index))
        return false;
    unwind_rule *rule = &stacks->rules[index];
    if (rule->base == RULE_NOT_READ)
        *rule = unwind_rule_at(stacks->dwarf, frame->pc);
    if (rule->base == RULE_NONE || (!rule->ra_saved && !innermost))
        return false;
    frame->sp = (rule->base == RULE_FROM_SP ? frame->sp : frame->fp) + (uint32_t)rule->base_offset;
    if ((rule->ra_saved && !restore(frame, frame->sp + (uint32_t)rule->ra_offset, &frame->ra)) ||
        (rule->fp_saved && !restore(frame, frame->sp + (uint32_t)rule->fp_offset, &frame->fp)))
        return false;
    frame->pc = frame->ra - 4;
    return true;
}

static uint32_t number_stack(firmware_stacks *stacks, const stack_entry *entry, uint32_t most) {
    uint32_t hash = 0;
    for (size_t i = 0; i < MAX_FRAMES && entry->pcs[i]; i++)
        hash = (hash ^ entry->pcs[i]) * 0x9E3779B1u;
    uint16_t slot = (uint16_t)(hash >> 16);
    for (; stacks->slots[slot]; slot++)
        if (memcmp(stacks->entries[stacks->slots[slot]].pcs, entry->pcs, sizeof entry->pcs) == 0)
            return stacks->slots[slot];
    if (stacks->count >= most)
        return 0;
    stacks->entries[++stacks->count] = *entry;
    return stacks->slots[slot] = (uint16_t)stacks->count;
}

uint32_t firmware_number_stack(firmware_stacks *stacks, const uint32_t *pcs) {
    stack_entry entry = {0};
    memcpy(entry.pcs, pcs, sizeof entry.pcs);
    uint32_t origin = number_stack(stacks, &entry, TABLE_SIZE / 4 * 3);
    return origin ? origin : number_stack(stacks, &(stack_entry){.pcs = {pcs[0]}}, TABLE_SIZE / 8 * 7);
}

const uint32_t *firmware_pcs_of(const firmware_stacks *stacks, uint32_t origin) {
    return stacks->entries[origin].pcs;
}

uint32_t firmware_origin_of(firmware_stacks *stacks, const machine_frame *frame) {
    if (!stacks->dwarf)
        return 0;
    uint32_t pcs[MAX_FRAMES] = {frame->pc};
    machine_frame outer = *frame;
    for (size_t depth = 1; depth < MAX_FRAMES && step_out(stacks, &outer, depth == 1); depth++)
        pcs[depth] = outer.pc;
    return firmware_number_stack(stacks, pcs);
}

bool firmware_stores_volatile(firmware_stacks *stacks, const machine_frame *frame, uint32_t word,
                              unsigned lanes) {
    uint32_t index;
    if (!stacks->dwarf || !machine_word_index(frame->pc, &index))
        return false;
    if (!stacks->is_store_known[index]) {
        unwind_rule rule = unwind_rule_at(stacks->dwarf, frame->pc);
        uint32_t base = (rule.base == RULE_FROM_SP ? frame->sp : frame->fp) + (uint32_t)rule.base_offset;
        stacks->is_store_known[index] = true;
        stacks->is_store_volatile[index] = is_volatile_variable(stacks->dwarf, frame->pc, base, word, lanes);
    }
    return stacks->is_store_volatile[index];
}

static void append_stack(Dwarf *dwarf, scope_index *scopes, const uint32_t *pcs, source_stack *source) {
    for (size_t i = 0; i < MAX_FRAMES && pcs[i]; i++) {
        uint32_t jumps[MAX_TAIL_CALLS];
        size_t count = i > 0 ? find_tail_calls(dwarf, scopes, pcs[i - 1], pcs[i], jumps) : 0;
        for (size_t jump = 0; jump < count; jump++)
            append_source_frames(dwarf, scopes, jumps[jump], source);
        append_source_frames(dwarf, scopes, pcs[i], source);
    }
}

const source_stack *firmware_source_of(void *stacks, uint32_t origin) {
    firmware_stacks *known = stacks;
    stack_entry *entry = &known->entries[origin];
    if (origin != 0 && !entry->source && (entry->source = calloc(1, sizeof *entry->source)))
        append_stack(known->dwarf, &known->scopes, entry->pcs, entry->source);
    return entry->source && entry->source->count > 0 ? entry->source : NULL;
}

void firmware_stacks_free(firmware_stacks *stacks) {
    if (!stacks)
        return;
    for (const stack_entry *entry = stacks->entries; entry <= stacks->entries + stacks->count; entry++) {
        for (size_t i = 0; entry->source && i < entry->source->count; i++)
            free((char *)entry->source->frames[i].file);
        free(entry->source);
    }
    scope_index_free(&stacks->scopes);
    dwarf_end(stacks->dwarf);
    free(stacks);
}
