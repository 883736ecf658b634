#include "vcd_code_set.h"

#include <stdlib.h>

/* Returns the number of rows. A code that memory does not allow for is left out, which only costs time. */
static size_t gather_rows(const vcd_ids *ids, const bool *wanted, bool has_crlf, vcd_code_row *rows) {
    vcd_ids numbers = {0};
    for (size_t i = 0; i < vcd_ids_slot_count(ids); i++) {
        uint64_t code = ids->keys[i];
        if (!code || code & VCD_LONG_KEY || wanted[ids->nets[i]])
            continue;
        size_t length = (size_t)(71 - __builtin_clzll(code)) / 8;
        if (length + has_crlf > VCD_SHORT_ID)
            continue;
        uint64_t line_end = has_crlf ? '\r' | '\n' << 8 : '\n';
        uint64_t name = code | VCD_IN_ROW | line_end << 8 * length, bytes = htole64(name);
        uint32_t row = vcd_ids_add(&numbers, (token){(const char *)&bytes, length});
        if (row != VCD_NO_NET)
            rows[row] = (vcd_code_row){name, rows[row].members | UINT64_C(1) << (code & VCD_IN_ROW)};
    }
    size_t count = numbers.count;
    vcd_ids_free(&numbers);
    return count;
}

/* Returns how many slots the rows had to step over. */
static size_t fill(const vcd_code_set *set, size_t slot_count, const vcd_code_row *rows, size_t count) {
    size_t steps = 0;
    memset(set->slots, 0, slot_count * sizeof *set->slots);
    for (const vcd_code_row *row = rows; row < rows + count; row++) {
        vcd_code_row *slot = vcd_first_slot(set, row->name);
        for (; slot->members; slot++)
            steps++;
        *slot = *row;
    }
    return steps;
}

/* Each step is a mispredicted branch in the scanner, and some multipliers need none. */
static void fill_best(vcd_code_set *set, size_t slot_count, const vcd_code_row *rows, size_t count) {
    enum { TRIALS = 16 };
    vcd_code_set trial = *set;
    size_t fewest = SIZE_MAX;
    for (unsigned i = 0; i < TRIALS && fewest > 0; i++, trial.multiplier *= VCD_MULTIPLIER) {
        size_t steps = fill(&trial, slot_count, rows, count);
        if (steps < fewest) {
            fewest = steps;
            *set = trial;
        }
    }
    fill(set, slot_count, rows, count);
}

vcd_code_set vcd_unwanted_codes(const vcd_ids *ids, const bool *wanted, bool has_crlf) {
    enum { SPARSE = 8, DENSE = 2, CACHED_SLOTS = 1 << 15 };
    vcd_code_set set = {.multiplier = VCD_MULTIPLIER};
    vcd_code_row *rows = calloc(ids->count + 1, sizeof *rows);
    if (!rows)
        return set;
    size_t count = gather_rows(ids, wanted, has_crlf, rows), slot_count = 2;
    while (slot_count < count * (slot_count < CACHED_SLOTS ? SPARSE : DENSE))
        slot_count *= 2;
    set.offset_mask = (slot_count - 1) * sizeof *set.slots;
    slot_count += count;
    if ((set.slots = malloc(slot_count * sizeof *set.slots)))
        fill_best(&set, slot_count, rows, count);
    free(rows);
    return set;
}
