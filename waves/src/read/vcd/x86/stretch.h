/* The scanner for CPUs with AVX2. It takes a stretch that fits the level 1 cache, lists where the id codes
 * and the timestamps are, and checks each kind in loops of its own, so that few branches depend on the text.
 * A line that fails a check is marked, and left to the portable scanner. */
#ifndef WAVES_VCD_STRETCH_H
#define WAVES_VCD_STRETCH_H

#include "vcd/vcd_scan.h"

#ifdef __x86_64__

#include <immintrin.h>

#define VECTOR __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define WIDE __attribute__((target("avx512bw,avx512vbmi2,bmi,bmi2,popcnt")))

/* A list of places needs room for a few more than there can be. */
enum { BLOCK = 64, STRETCH = 1 << 14, BLOCKS = STRETCH / BLOCK, PLACES = STRETCH + 2 * BLOCK };

typedef struct {
    size_t count;
    uint16_t at[PLACES];
} place_list;

/* Whole lines. A place is an offset in `text`, and a mask has a bit for each byte of a block. */
typedef struct {
    const char *text;
    size_t size, blocks;
    uint64_t line_starts[BLOCKS], marks[BLOCKS];
    place_list before_codes; /* in no order */
    place_list other_lines;  /* the starts of those that are not changes of logic, in order */
} stretch;

/* Each fills the masks and the lists from the text. */
void stretch_survey_avx2(stretch *s);
void stretch_survey_avx512(stretch *s);
/* Marks each code that is not in the set. */
void stretch_check_codes_avx2(stretch *s, vcd_code_set unwanted);
void stretch_check_codes_avx512(stretch *s, vcd_code_set unwanted);
/* Marks each of the other lines and takes it off their list, unless it is a timestamp that follows one as
 * long and no later. */
void stretch_check_timestamps(stretch *s);

/* A byte is a digit of logic if, with the bits that do not matter set, it equals the digit that its low four
 * bits choose. Those bits are the case, and the one that tells h from x. */
#define LOGIC_DIGITS _mm_setr_epi8('0', '1', 0, 0, 0, 'u', 0, 'w', 'x', 0, 'z', 0, 'l', '-', 0, 0)
#define LOGIC_IGNORED _mm_setr_epi8(0, 0, 0, 0, 0, 0x20, 0, 0x20, 0x30, 0, 0x20, 0, 0x20, 0, 0, 0)

typedef struct {
    uint64_t line_starts, spaces, digits, letter_b;
} block_bytes;

typedef struct {
    uint64_t before_codes, other_lines;
} block_parts;

/* Fills the masks of block `i`. `in_value` carries a vector's value on to the next block. */
static inline block_parts survey_block(stretch *s, size_t i, block_bytes bytes, unsigned char *in_value) {
    uint64_t vectors = bytes.line_starts & bytes.letter_b, values = bytes.digits | vectors;
    /* Adding a bit at the start of a run of ones carries it to the byte after the run. */
    unsigned long long past_values;
    *in_value = _addcarry_u64(*in_value, values, vectors, &past_values);
    past_values &= ~values;
    s->line_starts[i] = bytes.line_starts;
    s->marks[i] = past_values & ~bytes.spaces;
    return (block_parts){(past_values & bytes.spaces) | (bytes.line_starts & bytes.digits),
                         bytes.line_starts & ~values};
}

/* The bytes of the last block that belong to the stretch. */
static inline uint64_t within_last_block(const stretch *s) {
    return UINT64_MAX >> (s->blocks * BLOCK - s->size);
}

static inline void mark(stretch *s, size_t place) {
    s->marks[place / BLOCK] |= UINT64_C(1) << place % BLOCK;
}

static inline void check_one_by_one(stretch *s, vcd_code_set unwanted, const uint16_t *place,
                                    const uint16_t *end) {
    for (; place < end; place++)
        if (!vcd_set_has(&unwanted, s->text + *place + 1))
            mark(s, *place);
}

VECTOR static inline __m256i four_words(const char *text, const uint16_t *at) {
    return _mm256_setr_epi64x((int64_t)word_at(text + at[0]), (int64_t)word_at(text + at[1]),
                              (int64_t)word_at(text + at[2]), (int64_t)word_at(text + at[3]));
}

VECTOR static inline __m256i two_rows(const vcd_code_set *set, uint64_t low, uint64_t high) {
    return _mm256_loadu2_m128i((const __m128i *)vcd_slot_at(set, high),
                               (const __m128i *)vcd_slot_at(set, low));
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
