/* Timestamps of one length are in order if their text is, so only a new length needs parsing. */
#include "stretch.h"

#ifdef __x86_64__

/* The bytes that a timestamp of one length may have: `least`, and up to `range` more. */
typedef struct {
    __m256i least, range;
    uint32_t span;
} shape;

VECTOR static inline shape shape_of(__m256i line, size_t length) {
    __m256i indices = _mm256_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19,
                                       20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31);
    __m256i beyond = _mm256_cmpgt_epi8(indices, _mm256_set1_epi8((char)(length - 1)));
    __m256i digits = _mm256_cmpgt_epi8(line, _mm256_set1_epi8('0' - 1));
    return (shape){_mm256_min_epu8(line, _mm256_set1_epi8('0')),
                   _mm256_or_si256(beyond, _mm256_and_si256(digits, _mm256_set1_epi8(9))), ~bits_of(beyond)};
}

VECTOR void stretch_check_timestamps(stretch *s) {
    const char *text = s->text;
    uint16_t *places = s->other_lines.at, *kept = places;
    __m256i before = _mm256_setzero_si256();
    shape usual = {before, before, 0};
    for (const uint16_t *place = places, *end = places + s->other_lines.count; place < end; place++) {
        __m256i line = load(text + *place);
        __m256i excess = _mm256_subs_epu8(_mm256_sub_epi8(line, usual.least), usual.range);
        uint32_t up_to_greater = _blsmsk_u32(bits_of(_mm256_cmpgt_epi8(line, before)));
        uint32_t less = bits_of(_mm256_cmpgt_epi8(before, line)) & usual.span & up_to_greater;
        if (__builtin_expect(usual.span && is_zero(excess) && !less, 1)) {
            *kept++ = *place;
            before = line;
            continue;
        }
        mark(s, *place);
        int64_t ticks;
        const char *next = vcd_plain_timestamp(text + *place, &ticks);
        if (next) {
            usual = shape_of(line, (size_t)(next - text) - *place);
            before = line;
        }
    }
    s->other_lines.count = (size_t)(kept - places);
}

#endif
