/* Surveys a stretch in three passes: one finds the masks, and two turn them into lists. */
#include "stretch.h"

#ifdef __x86_64__

#include <pthread.h>

typedef struct {
    __m256i low, high;
} block;

VECTOR static inline block block_at(const char *text) {
    return (block){load(text), load(text + BLOCK / 2)};
}

VECTOR static inline uint64_t equal_to(block bytes, char c) {
    __m256i wanted = _mm256_set1_epi8(c);
    return bits_of(_mm256_cmpeq_epi8(bytes.low, wanted)) |
           (uint64_t)bits_of(_mm256_cmpeq_epi8(bytes.high, wanted)) << 32;
}

VECTOR static inline uint64_t logic_digits(__m256i bytes) {
    __m256i ignored = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(LOGIC_IGNORED), bytes);
    return bits_of(_mm256_cmpeq_epi8(_mm256_or_si256(bytes, ignored),
                                     _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(LOGIC_DIGITS), bytes)));
}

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

/* Zeros follow the masks, up to a whole vector. */
VECTOR static void list_codes(stretch *s, const uint64_t *before_codes) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_packings);
    uint16_t *end = s->before_codes.at;
    enum { ROUNDS = 3 }; /* needed or not, as that costs less than a branch for each */
    __m256i first_places = _mm256_setr_epi32(0, 32, 64, 96, 128, 160, 192, 224);
    for (size_t i = 0, blocks = s->blocks; i < blocks; i += 4) {
        __m256i masks = load(&before_codes[i]);
        do {
            for (int round = 0; round < ROUNDS; round++)
                end = take_lowest(&masks, first_places, end);
        } while (!is_zero(masks));
        first_places = _mm256_add_epi32(first_places, _mm256_set1_epi32(4 * BLOCK));
    }
    s->before_codes.count = (size_t)(end - s->before_codes.at);
}

VECTOR static void list_other_lines(stretch *s, const uint64_t *other_lines) {
    uint16_t *end = s->other_lines.at;
    enum { BATCH = 2 }; /* needed or not, as that costs less than a branch for each */
    for (size_t i = 0, blocks = s->blocks; i < blocks; i++) {
        uint64_t mask = other_lines[i];
        volatile uint16_t *next = end; /* or GCC packs the batch into one store, which is slower */
        end += _mm_popcnt_u64(mask);
        do {
            for (int k = 0; k < BATCH; k++, mask = _blsr_u64(mask))
                *next++ = (uint16_t)(i * BLOCK + _tzcnt_u64(mask));
        } while (__builtin_expect(next < end, 0));
    }
    s->other_lines.count = (size_t)(end - s->other_lines.at);
}

VECTOR void stretch_survey_avx2(stretch *s) {
    uint64_t before_codes[BLOCKS] = {0}, other_lines[BLOCKS] = {0};
    unsigned char in_value = 0;
    const char *text = s->text;
    for (size_t i = 0, blocks = s->blocks; i < blocks; i++, text += BLOCK) {
        block bytes = block_at(text);
        block_bytes kinds = {equal_to(block_at(text - 1), '\n'), equal_to(bytes, ' '),
                             logic_digits(bytes.low) | logic_digits(bytes.high) << 32, equal_to(bytes, 'b')};
        block_parts parts = survey_block(s, i, kinds, &in_value);
        before_codes[i] = parts.before_codes;
        other_lines[i] = parts.other_lines;
    }
    size_t last = s->blocks - 1;
    s->marks[last] &= within_last_block(s);
    before_codes[last] &= within_last_block(s);
    other_lines[last] &= within_last_block(s);
    list_codes(s, before_codes);
    list_other_lines(s, other_lines);
}

#endif
