/* Looks up the id codes of a stretch, four at a time. */
#include "stretch.h"

#ifdef __x86_64__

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
    __m256i words = four_words(text, at);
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

VECTOR static inline bool are_in_first_slots(const lookup *l, const vcd_code_set *set) {
    __m256i even = two_rows(set, l->offsets[0], l->offsets[2]),
            odd = two_rows(set, l->offsets[1], l->offsets[3]);
    __m256i is_named = _mm256_cmpeq_epi64(_mm256_unpacklo_epi64(even, odd), l->names);
    return _mm256_testc_si256(_mm256_and_si256(is_named, _mm256_unpackhi_epi64(even, odd)), l->members);
}

VECTOR void stretch_check_codes_avx2(stretch *s, vcd_code_set unwanted) {
    /* Two short loops overlap their loads better than one long one. */
    enum { BATCH = 32 };
    const char *codes = s->text + 1;
    const uint16_t *places = s->before_codes.at, *end = places + s->before_codes.count;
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
