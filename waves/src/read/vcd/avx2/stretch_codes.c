/* Looks up the id codes of a stretch, four at a time. */
#include "stretch.h"

#ifdef __x86_64__

#include <pthread.h>

/* For each set of eight 16-bit lanes, the shuffle that brings them to the front. */
static uint16_t packings[256][8];

static void fill_packings(void) {
    for (unsigned set = 0; set < 256; set++)
        for (unsigned lane = 0, count = 0; lane < 8; lane++)
            if (set >> lane & 1)
                packings[set][count++] = (uint16_t)(2 * lane | (2 * lane + 1) << 8);
}

/* Moves the lowest bit of each of eight masks to the list, and returns the list's new end. */
VECTOR static inline uint16_t *take_lowest(__m256i *masks, __m256i first_places, uint16_t *end) {
    enum { EXPONENT_BIAS = 127 };
    __m256i negated = _mm256_sub_epi32(_mm256_setzero_si256(), *masks);
    unsigned not_empty = (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_or_si256(*masks, negated)));
    /* As a float, a lone bit has its number in the exponent. */
    __m256i floats = _mm256_castps_si256(_mm256_cvtepi32_ps(_mm256_and_si256(*masks, negated)));
    __m256i places = _mm256_add_epi32(_mm256_srli_epi32(_mm256_add_epi32(floats, floats), 24),
                                      _mm256_sub_epi32(first_places, _mm256_set1_epi32(EXPONENT_BIAS)));
    __m128i narrow = _mm_packus_epi32(_mm256_castsi256_si128(places), _mm256_extracti128_si256(places, 1));
    _mm_storeu_si128((__m128i *)end,
                     _mm_shuffle_epi8(narrow, _mm_loadu_si128((const __m128i *)packings[not_empty])));
    *masks = _mm256_andnot_si256(negated, *masks);
    return end + _mm_popcnt_u32(not_empty);
}

/* In no order. Returns the list's end. */
VECTOR static uint16_t *list_codes(const stretch *s, uint16_t *end) {
    enum { ROUNDS = 3 }; /* needed or not, as that costs less than a branch for each */
    __m256i first_places = _mm256_setr_epi32(0, 32, 64, 96, 128, 160, 192, 224);
    for (size_t i = 0, blocks = s->blocks; i < blocks; i += 4) {
        __m256i masks = load(&s->before_codes[i]);
        do {
            for (int round = 0; round < ROUNDS; round++)
                end = take_lowest(&masks, first_places, end);
        } while (!is_zero(masks));
        first_places = _mm256_add_epi32(first_places, _mm256_set1_epi32(4 * BLOCK));
    }
    return end;
}

VECTOR static inline __m256i each_word(uint64_t word) {
    return _mm256_set1_epi64x((int64_t)word);
}

/* Four codes on their way through the steps of vcd_set_has(). */
typedef struct {
    __m256i names, members;
    uint64_t offsets[4]; /* of their first slots */
} lookup;

VECTOR static inline void begin_lookup(lookup *l, const vcd_code_set *set, const char *text,
                                       const uint16_t *at) {
    __m256i words = _mm256_setr_epi64x((int64_t)word_at(text + at[0]), (int64_t)word_at(text + at[1]),
                                       (int64_t)word_at(text + at[2]), (int64_t)word_at(text + at[3]));
    __m256i ends =
        _mm256_and_si256(_mm256_sub_epi64(words, each_word(EACH_BYTE('\n' + 1))), each_word(EACH_BYTE(0x80)));
    __m256i keys = _mm256_and_si256(words, _mm256_xor_si256(ends, _mm256_sub_epi64(ends, each_word(1))));
    l->names = _mm256_or_si256(keys, each_word(VCD_IN_ROW));
    l->members = _mm256_sllv_epi64(each_word(1), _mm256_and_si256(words, each_word(VCD_IN_ROW)));
    __m256i hashes =
        _mm256_add_epi64(_mm256_mul_epu32(l->names, each_word(set->multiplier)),
                         _mm256_mul_epu32(_mm256_srli_epi64(l->names, 32), each_word(set->multiplier >> 32)));
    _mm256_storeu_si256((__m256i *)l->offsets, _mm256_and_si256(_mm256_srli_epi64(hashes, VCD_HASH_SHIFT),
                                                                each_word(set->offset_mask)));
}

VECTOR static inline __m256i two_rows(const vcd_code_set *set, uint64_t low, uint64_t high) {
    return _mm256_loadu2_m128i((const __m128i *)vcd_slot_at(set, high),
                               (const __m128i *)vcd_slot_at(set, low));
}

VECTOR static inline bool are_in_first_slots(const lookup *l, const vcd_code_set *set) {
    __m256i even = two_rows(set, l->offsets[0], l->offsets[2]),
            odd = two_rows(set, l->offsets[1], l->offsets[3]);
    __m256i is_named = _mm256_cmpeq_epi64(_mm256_unpacklo_epi64(even, odd), l->names);
    return _mm256_testc_si256(_mm256_and_si256(is_named, _mm256_unpackhi_epi64(even, odd)), l->members);
}

static void check_one_by_one(stretch *s, vcd_code_set unwanted, const uint16_t *place, const uint16_t *end) {
    for (; place < end; place++)
        if (!vcd_set_has(&unwanted, s->text + *place + 1))
            mark(s, *place);
}

VECTOR void stretch_check_codes(stretch *s, vcd_code_set unwanted, uint16_t *places) {
    /* Two short loops overlap their loads better than one long one. */
    enum { BATCH = 32 };
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_packings);
    const char *codes = s->text + 1;
    const uint16_t *end = list_codes(s, places);
    for (size_t count; (count = (size_t)(end - places) / 4) > 0;) {
        lookup lookups[BATCH];
        count = count < BATCH ? count : BATCH;
        for (size_t i = 0; i < count; i++)
            begin_lookup(&lookups[i], &unwanted, codes, places + 4 * i);
        for (size_t i = 0; i < count; i++, places += 4)
            if (__builtin_expect(!are_in_first_slots(&lookups[i], &unwanted), 0))
                check_one_by_one(s, unwanted, places, places + 4);
    }
    check_one_by_one(s, unwanted, places, end);
}

#endif
