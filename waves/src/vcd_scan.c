/* Passes over the lines of a VCD body that change nothing wanted, with AVX2.
 *
 * The first stage finds the line ends 64 bytes at a time, and flags each line that is not plainly
 * "#123", "1!" or "b01xz !". The second looks up each plain line's id code, and checks each timestamp.
 * Whatever either cannot vouch for goes to vcd_parse(), so both paths give the same changes and errors. */
#include "vcd.h"

#ifdef __x86_64__

#include <immintrin.h>

#define VECTOR __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))

enum { BLOCK = 64, STRETCH = 8192, FLAGGED = 0x8000, UNROLLED = 8 };

/* What the first stage carries from one block to the next. */
typedef struct {
    uint64_t at_line_start, after_b;
    unsigned char in_value, in_flagged_line;
} carry;

typedef struct {
    __m256i low, high;
} block;

VECTOR static inline uint64_t bits_of(__m256i low, __m256i high) {
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high) << 32;
}

VECTOR static inline uint64_t equal_to(block bytes, char c) {
    __m256i wanted = _mm256_set1_epi8(c);
    return bits_of(_mm256_cmpeq_epi8(bytes.low, wanted), _mm256_cmpeq_epi8(bytes.high, wanted));
}

/* `set` holds each member at the index of its low four bits. */
VECTOR static inline uint64_t member_of(block bytes, __m128i set) {
    __m256i table = _mm256_broadcastsi128_si256(set);
    return bits_of(_mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, bytes.low), bytes.low),
                   _mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, bytes.high), bytes.high));
}

/* Returns the newlines, and in `flagged` those that end a line that is not plain. */
VECTOR static inline uint64_t classify(const char *text, carry *state, uint64_t *flagged) {
    block bytes = {_mm256_loadu_si256((const __m256i *)text),
                   _mm256_loadu_si256((const __m256i *)(text + 32))};
    __m256i first_printable = _mm256_set1_epi8('!');
    uint64_t blanks = bits_of(_mm256_cmpgt_epi8(first_printable, bytes.low),
                              _mm256_cmpgt_epi8(first_printable, bytes.high));
    uint64_t newlines = equal_to(bytes, '\n'), spaces = equal_to(bytes, ' ');
    uint64_t digits = member_of(bytes, _mm_setr_epi8('0', '1', 0, 0, 0, 0, 0, 0, 'x', 0, 'z', 0, 0, 0, 0, 0));
    uint64_t starts = newlines << 1 | state->at_line_start;
    uint64_t vectors = starts & equal_to(bytes, 'b');

    /* Adding a bit at the start of a run of digits carries it to the byte after the run. */
    unsigned long long sum;
    state->in_value = _addcarry_u64(state->in_value, digits, vectors << 1 | state->after_b, &sum);
    uint64_t after_values = sum & ~digits;
    uint64_t odd = (blanks & ~newlines & ~spaces) | (after_values ^ spaces) | (starts & ~(digits | vectors));
    state->in_flagged_line = _addcarry_u64(state->in_flagged_line, ~newlines, odd & ~newlines, &sum);
    *flagged = (sum | odd) & newlines;
    state->at_line_start = newlines >> 63;
    state->after_b = vectors >> 63;
    return newlines;
}

/* Stores the offset of each newline in a stretch, and returns their number. */
VECTOR static size_t find_lines(const char *text, size_t size, carry *saved, uint16_t *ends) {
    carry state = *saved;
    size_t count = 0;
    for (size_t offset = 0; offset < size; offset += BLOCK) {
        uint64_t flagged, newlines = classify(text + offset, &state, &flagged);
        if (size - offset < BLOCK)
            newlines = _bzhi_u64(newlines, (unsigned)(size - offset));
        /* Always a whole group, as a branch for each line would be mispredicted. */
        uint64_t rest = newlines;
        uint16_t *out = ends + count;
        do {
#pragma GCC unroll 8
            for (int i = 0; i < UNROLLED; i++, rest = _blsr_u64(rest))
                *out++ = (uint16_t)(offset + _tzcnt_u64(rest));
        } while (rest);
        for (flagged &= newlines; flagged; flagged = _blsr_u64(flagged))
            ends[count + (size_t)_mm_popcnt_u64(_bzhi_u64(newlines, (unsigned)_tzcnt_u64(flagged)))] |=
                FLAGGED;
        count += (size_t)_mm_popcnt_u64(newlines);
    }
    *saved = state;
    return count;
}

/* The key of a plain line's id code, or one that is in no table. */
VECTOR static inline uint64_t key_of(const char *line, const char *newline) {
    uint64_t tail;
    memcpy(&tail, newline - sizeof tail, sizeof tail);
    uint64_t spaces = ~((tail | UINT64_C(0x8080808080808080)) - UINT64_C(0x2121212121212121)) &
                      UINT64_C(0x8080808080808080);
    /* The bits of the last word, less a scalar's value. */
    uint64_t bits = _lzcnt_u64(spaces) - (*line != 'b' ? 8 : 0);
    return bits - 8 < 48 ? tail >> (64 - bits) : UINT64_MAX;
}

/* The value of up to 16 digits, or -1. */
VECTOR static inline int64_t parse_digits(const char *end, size_t count) {
    if (count - 1 >= 16)
        return -1;
    __m128i places = _mm_setr_epi8(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    __m128i digits = _mm_sub_epi8(_mm_loadu_si128((const __m128i *)(end - 16)), _mm_set1_epi8('0'));
    digits = _mm_and_si128(digits, _mm_cmpgt_epi8(_mm_set1_epi8((char)count), places));
    __m128i excess = _mm_subs_epu8(digits, _mm_set1_epi8(9));
    __m128i pairs = _mm_maddubs_epi16(digits, _mm_set1_epi16(0x010A));
    __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(0x00010064));
    uint64_t eights = (uint64_t)_mm_cvtsi128_si64(
        _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(0x00012710)));
    return _mm_testz_si128(excess, excess) ? (int64_t)((eights & UINT32_MAX) * 100000000 + (eights >> 32))
                                           : -1;
}

/* Whether a line may be skipped with no change of state but the time. */
static bool is_steady(const vcd_state *vcd) {
    return vcd->expects == VCD_EXPECT_ANY && vcd->has_ticks && !vcd->in_dump_block;
}

VECTOR static inline bool take_timestamp(vcd_state *vcd, const char *line, const char *newline) {
    int64_t ticks = *line == '#' ? parse_digits(newline, (size_t)(newline - line - 1)) : -1;
    if (ticks < vcd->ticks || ticks > vcd->max_ticks)
        return false;
    vcd->ticks = ticks;
    vcd->ticks_pending = true;
    return true;
}

/* Returns the index of the first line from `i` that needs the parser. `line` moves to its start. */
VECTOR static size_t skip_lines(vcd_state *vcd, const char *text, const uint16_t *ends, size_t i,
                                size_t count, const char **line) {
    const uint64_t *keys = vcd->ids.keys;
    unsigned shift = vcd->ids.shift;
    const char *start = *line;
    for (; i < count; i++) {
        const char *newline = text + (ends[i] & ~FLAGGED);
        if (ends[i] & FLAGGED) {
            if (!take_timestamp(vcd, start, newline))
                break;
        } else {
            uint64_t key = key_of(start, newline);
            size_t slot = vcd_slot(key, shift);
            if (keys[slot] != key && keys[(slot + 1) & (UINT64_MAX >> shift)] != key)
                break;
        }
        start = newline + 1;
    }
    *line = start;
    return i;
}

bool vcd_scan(reader *r, const char *text, const char *end) {
    vcd_state *vcd = r->state;
    uint16_t ends[STRETCH + UNROLLED];
    /* key_of() looks back to the blank before the line, which the first line may lack. */
    const char *line = (const char *)memchr(text, '\n', (size_t)(end - text)) + 1;
    if (!vcd_parse(r, text, line))
        return false;
    carry state = {.at_line_start = 1};
    for (text = line; text < end; text += STRETCH) {
        size_t count = find_lines(text, end - text < STRETCH ? (size_t)(end - text) : STRETCH, &state, ends);
        for (size_t i = 0; i < count; i++) {
            size_t stop = is_steady(vcd) ? skip_lines(vcd, text, ends, i, count, &line) : i;
            r->line += stop - i;
            i = stop;
            if (i == count)
                break;
            const char *next = text + (ends[i] & ~FLAGGED) + 1;
            if (!vcd_parse(r, line, next))
                return false;
            line = next;
        }
        if (end - text <= STRETCH)
            break;
    }
    return true;
}

bool vcd_can_scan(void) {
    /* Every CPU with these also has LZCNT and POPCNT. */
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}

#else

bool vcd_scan(reader *r, const char *text, const char *end) {
    return vcd_parse(r, text, end);
}

bool vcd_can_scan(void) {
    return false;
}

#endif
