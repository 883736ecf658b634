/* Looks up the id codes of a stretch, eight at a time. */
#include "stretch.h"

#ifdef __x86_64__

typedef uint64_t words __attribute__((vector_size(64)));

/* Eight codes on their way through the steps of vcd_set_has(). */
typedef struct {
    words names, members;
    uint64_t offsets[8]; /* of their first slots */
} lookup;

WIDE static inline __m512i joined(__m256i low, __m256i high) {
    return _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
}

WIDE static inline words low_halves_times(words each, uint64_t factor) {
    return (words)_mm512_mul_epu32((__m512i)each, _mm512_set1_epi64((int64_t)factor));
}

WIDE static inline void begin_lookup(lookup *l, const vcd_code_set *set, const char *text,
                                     const uint16_t *at) {
    words each = (words)joined(four_words(text, at), four_words(text, at + 4));
    words ends = (each - EACH_BYTE('\n' + 1)) & EACH_BYTE(0x80);
    l->names = (each & (ends ^ (ends - 1))) | (uint64_t)VCD_IN_ROW;
    l->members = (words)_mm512_rolv_epi64(_mm512_set1_epi64(1), (__m512i)each);
    words hashes =
        low_halves_times(l->names, set->multiplier) + low_halves_times(l->names >> 32, set->multiplier >> 32);
    _mm512_storeu_si512(l->offsets, (__m512i)(hashes >> (uint64_t)VCD_HASH_SHIFT & set->offset_mask));
}

WIDE static inline bool are_in_first_slots(const lookup *l, const vcd_code_set *set) {
    const uint64_t *at = l->offsets;
    __m512i even = joined(two_rows(set, at[0], at[2]), two_rows(set, at[4], at[6]));
    __m512i odd = joined(two_rows(set, at[1], at[3]), two_rows(set, at[5], at[7]));
    __mmask8 is_named = _mm512_cmpeq_epi64_mask(_mm512_unpacklo_epi64(even, odd), (__m512i)l->names);
    return _mm512_mask_test_epi64_mask(is_named, _mm512_unpackhi_epi64(even, odd), (__m512i)l->members) ==
           UINT8_MAX;
}

WIDE void stretch_check_codes_avx512(stretch *s, vcd_code_set unwanted) {
    enum { BATCH = 32 };
    const uint16_t *places = s->before_codes.at, *end = places + s->before_codes.count;
    for (size_t count; (count = (size_t)(end - places) / 8) > 0;) {
        lookup lookups[BATCH];
        count = count < BATCH ? count : BATCH;
        for (size_t i = 0; i < count; i++)
            begin_lookup(&lookups[i], &unwanted, s->text + 1, places + 8 * i);
        for (size_t i = 0; i < count; i++, places += 8)
            if (__builtin_expect(!are_in_first_slots(&lookups[i], &unwanted), 0))
                check_one_by_one(s, unwanted, places, places + 8);
    }
    check_one_by_one(s, unwanted, places, end);
}

#endif
