/* The scanner for CPUs with AVX2. It takes a stretch that fits the level 1 cache, finds where the id codes
 * and the timestamps are, and checks each kind in loops of its own, so that few branches depend on the text.
 * A line that fails a check is marked, and left to the portable scanner. */
#ifndef WAVES_VCD_STRETCH_H
#define WAVES_VCD_STRETCH_H

#include "vcd/vcd_scan.h"

#ifdef __x86_64__

#include <immintrin.h>

#define VECTOR __attribute__((target("avx2,bmi,bmi2,popcnt")))

/* A list of places needs room for a few more than there can be. */
enum { BLOCK = 64, STRETCH = 1 << 14, BLOCKS = STRETCH / BLOCK, PLACES = STRETCH + BLOCK };

/* Whole lines. A place is an offset in `text`, and a mask has a bit for each byte of a block. */
typedef struct {
    const char *text;
    size_t size, blocks;
    uint64_t line_starts[BLOCKS], marks[BLOCKS];
    uint64_t before_codes[BLOCKS]; /* zeros follow, up to a whole vector */
    uint64_t other_lines[BLOCKS];  /* the starts of those that are not changes of logic */
} stretch;

/* Marks each code that is not in the set. `places` is room to work in. */
void stretch_check_codes(stretch *s, vcd_code_set unwanted, uint16_t *places);
/* Marks each of the other lines, unless it is a timestamp that follows one as long and no later. Lists the
 * places of the rest, and returns their number. */
size_t stretch_check_timestamps(stretch *s, uint16_t *places);

static inline void mark(stretch *s, size_t place) {
    s->marks[place / BLOCK] |= UINT64_C(1) << place % BLOCK;
}

VECTOR static inline __m256i load(const void *bytes) {
    return _mm256_loadu_si256(bytes);
}

VECTOR static inline uint32_t bits_of(__m256i flags) {
    return (uint32_t)_mm256_movemask_epi8(flags);
}

VECTOR static inline bool is_zero(__m256i bits) {
    return _mm256_testz_si256(bits, bits);
}

#endif
#endif
