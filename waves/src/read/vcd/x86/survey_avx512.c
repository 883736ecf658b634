/* Surveys a stretch with AVX-512, which turns a mask into a list in one instruction. */
#include "stretch.h"

#ifdef __x86_64__

WIDE static inline uint64_t equal_to(__m512i bytes, char c) {
    return _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(c));
}

WIDE static inline uint64_t logic_digits(__m512i bytes) {
    __m512i ignored = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(LOGIC_IGNORED), bytes);
    return _mm512_cmpeq_epi8_mask(_mm512_or_si512(bytes, ignored),
                                  _mm512_shuffle_epi8(_mm512_broadcast_i32x4(LOGIC_DIGITS), bytes));
}

/* Every lane of `start` is the block's first place. Returns the list's new end. */
WIDE static inline uint16_t *append(uint16_t *end, uint64_t mask, __m256i start) {
    enum { STEP = 16 };
    __m512i indices =
        _mm512_setr_epi64(0x0706050403020100, 0x0F0E0D0C0B0A0908, 0x1716151413121110, 0x1F1E1D1C1B1A1918,
                          0x2726252423222120, 0x2F2E2D2C2B2A2928, 0x3736353433323130, 0x3F3E3D3C3B3A3938);
    /* The form that fills with zeros waits for its last result on AMD's CPUs. */
    __m512i set = _mm512_mask_compress_epi8(indices, mask, indices);
    size_t count = (size_t)_mm_popcnt_u64(mask);
    for (size_t done = 0;; set = _mm512_alignr_epi64(set, set, STEP / 8)) {
        __m256i places = _mm256_add_epi16(start, _mm256_cvtepu8_epi16(_mm512_castsi512_si128(set)));
        _mm256_storeu_si256((__m256i *)(end + done), places);
        if (__builtin_expect((done += STEP) >= count, 1))
            return end + count;
    }
}

static void close_list(place_list *list, const uint16_t *end, size_t size) {
    while (end > list->at && end[-1] >= size)
        end--;
    list->count = (size_t)(end - list->at);
}

WIDE void stretch_survey_avx512(stretch *s) {
    uint16_t *codes = s->before_codes.at, *others = s->other_lines.at;
    unsigned char in_value = 0;
    const char *text = s->text;
    block_parts parts[BLOCKS];
    for (size_t i = 0, blocks = s->blocks; i < blocks; i++, text += BLOCK) {
        __m512i bytes = _mm512_loadu_si512(text);
        block_bytes kinds = {equal_to(_mm512_loadu_si512(text - 1), '\n'), equal_to(bytes, ' '),
                             logic_digits(bytes), equal_to(bytes, 'b')};
        parts[i] = survey_block(s, i, kinds, &in_value);
    }
    /* In one loop with the masks, each block would wait for a long chain of results. */
    __m256i start = _mm256_setzero_si256();
    for (size_t i = 0, blocks = s->blocks; i < blocks; i++) {
        codes = append(codes, parts[i].before_codes, start);
        others = append(others, parts[i].other_lines, start);
        start = _mm256_add_epi16(start, _mm256_set1_epi16(BLOCK));
    }
    s->marks[s->blocks - 1] &= within_last_block(s);
    close_list(&s->before_codes, codes, s->size);
    close_list(&s->other_lines, others, s->size);
}

#endif
