/* The questions that are put to DWARF. An index may be NULL, but for find_tail_calls(). */
#ifndef LCDSIM_DEBUG_INFO_H
#define LCDSIM_DEBUG_INFO_H

#include "firmware.h"
#include "scope_index.h"

#include <elfutils/libdw.h>

/* NULL if the file has none, or if its strings are cut off. */
Dwarf *open_debug_info(Elf *elf);

/* How to get from one instruction's frame to its caller's. Offsets are from the frame's base. */
typedef struct {
    enum { RULE_NOT_READ, RULE_NONE, RULE_FROM_SP, RULE_FROM_FP } base;
    int32_t base_offset;
    bool ra_saved, fp_saved;
    int32_t ra_offset, fp_offset;
} unwind_rule;

unwind_rule unwind_rule_at(Dwarf *dwarf, uint32_t pc);

/* 0 if the entry has no such attribute. */
Dwarf_Word attribute_number(Dwarf_Die *die, unsigned name);
/* A unit's file as reports name it, or NULL for one of the board's. The caller frees it. */
char *users_path_of(Dwarf_Die *unit, const char *file);

/* Appends the user's frames at `pc`, inlined ones first. The caller frees each `file`. */
void append_source_frames(Dwarf *dwarf, scope_index *index, uint32_t pc, source_stack *stack);

/* The function, not an inlined one, that holds `pc`. */
bool find_function_at(Dwarf *dwarf, scope_index *index, uint32_t pc, Dwarf_Die *function);

enum { MAX_SCOPES = 64, MAX_TAIL_CALLS = 4 };

/* Fills in the scopes that hold `pc`, from its unit inwards, and returns their number. */
size_t find_scopes(Dwarf *dwarf, scope_index *index, uint32_t pc, Dwarf_Die *scopes);

/* variables.c: whether a volatile variable that `pc` can see begins in one of the `lanes` of a word. */
bool is_volatile_variable(Dwarf *dwarf, uint32_t pc, uint32_t frame_base, uint32_t word, unsigned lanes);

/* tail_calls.c: the jumps that led from the call at `call` to the function at `pc`, the innermost first. */
size_t find_tail_calls(Dwarf *dwarf, scope_index *index, uint32_t pc, uint32_t call, uint32_t *jumps);

#endif
