/* The id codes that the scanner may pass over, looked up straight from the text. */
#ifndef WAVES_VCD_CODE_SET_H
#define WAVES_VCD_CODE_SET_H

#include "vcd.h"

#include <endian.h>

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

/* A key is a code and its line end, if they fit in a word. Simulators count their codes up, so the keys that
 * differ only in their low six bits share a row, and 100,000 of them fit the cache. */
typedef struct {
    uint64_t name;    /* any of the keys, with those bits set */
    uint64_t members; /* 0 in a free slot */
} vcd_code_row;
enum { VCD_IN_ROW = 63, VCD_HASH_SHIFT = 24 };

/* Probing runs on to a free slot, and never wraps. */
typedef struct {
    vcd_code_row *slots;
    uint64_t multiplier;
    uint64_t offset_mask; /* in bytes */
} vcd_code_set;

/* The caller frees `slots`, which is NULL if memory runs out. */
vcd_code_set vcd_unwanted_codes(const vcd_ids *ids, const bool *wanted, bool has_crlf);

/* Eight bytes, with the first as the lowest. */
static inline uint64_t word_at(const char *text) {
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return le64toh(word);
}

static inline vcd_code_row *vcd_slot_at(const vcd_code_set *set, uint64_t offset) {
    return (vcd_code_row *)((char *)set->slots + offset);
}

/* In halves, which vector instructions can multiply too. */
static inline vcd_code_row *vcd_first_slot(const vcd_code_set *set, uint64_t name) {
    uint64_t hash =
        (name & UINT32_MAX) * (set->multiplier & UINT32_MAX) + (name >> 32) * (set->multiplier >> 32);
    return vcd_slot_at(set, hash >> VCD_HASH_SHIFT & set->offset_mask);
}

/* The lowest bit that is set lies in the first newline, or in an earlier byte that ends no key of the set. */
static inline uint64_t vcd_key_ends(uint64_t word) {
    return (word - EACH_BYTE('\n' + 1)) & EACH_BYTE(0x80);
}

/* Whether the rest of the line is a code in the set. */
static inline bool vcd_set_has(const vcd_code_set *set, const char *code) {
    uint64_t word = word_at(code), ends = vcd_key_ends(word);
    uint64_t name = (word & (ends ^ (ends - 1))) | VCD_IN_ROW;
    const vcd_code_row *row = vcd_first_slot(set, name);
    while (__builtin_expect(row->name != name, 0) && row->members)
        row++;
    return row->members >> (word & VCD_IN_ROW) & 1;
}

#endif
