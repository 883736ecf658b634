/* Passes over the parts of a VCD body that change nothing wanted, 64 bytes at a time with AVX2.
 *
 * A block is passed over only if each line in it is plainly "#123", "1!" or "b01xz !", no timestamp goes
 * back, and each id code is declared, short and unwanted. Any other block goes to vcd_parse(), so both paths
 * give the same changes and the same errors. */
#include "vcd.h"

#ifdef __x86_64__

#include <immintrin.h>

#define VECTOR __attribute__((target("avx2,bmi,bmi2,popcnt")))

enum { BLOCK = 64, MAX_DIGITS = 16 };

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

/* What one block carries to the next. */
typedef struct {
    uint64_t at_line_start, after_b, at_code;
    unsigned char in_value;
} carry;

/* A bit for each byte. */
typedef struct {
    uint64_t newlines, code_starts, timestamp_starts;
    uint64_t odd; /* bytes that a plain line would not have */
} layout;

VECTOR static inline layout classify(const char *text, carry *state) {
    block bytes = {_mm256_loadu_si256((const __m256i *)text),
                   _mm256_loadu_si256((const __m256i *)(text + 32))};
    __m256i space = _mm256_set1_epi8(' ');
    uint64_t printable = bits_of(_mm256_cmpgt_epi8(bytes.low, space), _mm256_cmpgt_epi8(bytes.high, space));
    uint64_t newlines = equal_to(bytes, '\n'), spaces = equal_to(bytes, ' ');
    uint64_t digits = member_of(bytes, _mm_setr_epi8('0', '1', 0, 0, 0, 0, 0, 0, 'x', 0, 'z', 0, 0, 0, 0, 0));
    uint64_t starts = newlines << 1 | state->at_line_start;
    uint64_t vectors = starts & equal_to(bytes, 'b'), timestamps = starts & equal_to(bytes, '#');

    /* Adding a bit at the start of a run of ones carries it to the byte after the run. */
    unsigned long long past_values;
    state->in_value = _addcarry_u64(state->in_value, digits, vectors << 1 | state->after_b, &past_values);
    uint64_t before_codes = spaces | (starts & digits), codes = before_codes << 1 | state->at_code;
    state->at_code = before_codes >> 63;
    state->at_line_start = newlines >> 63;
    state->after_b = vectors >> 63;
    uint64_t odd = ~(printable | newlines | spaces) | ((past_values & ~digits) ^ spaces) |
                   (starts & ~(digits | vectors | timestamps));
    return (layout){newlines, codes, timestamps, odd};
}

/* The number that follows the '#' and ends the line, or -1 if that is not 1 to MAX_DIGITS digits. */
VECTOR static inline int64_t parse_timestamp(const char *hash) {
    __m128i after_first = _mm_loadu_si128((const __m128i *)(hash + 2));
    unsigned count =
        1 + _tzcnt_u32((unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(after_first, _mm_set1_epi8('\n'))));
    __m128i places = _mm_setr_epi8(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    __m128i digits =
        _mm_sub_epi8(_mm_loadu_si128((const __m128i *)(hash + 1 + count - MAX_DIGITS)), _mm_set1_epi8('0'));
    digits = _mm_and_si128(digits, _mm_cmpgt_epi8(_mm_set1_epi8((char)count), places));
    __m128i excess = _mm_subs_epu8(digits, _mm_set1_epi8(9));
    __m128i pairs = _mm_maddubs_epi16(digits, _mm_set1_epi16(0x010A));
    __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(0x00010064));
    uint64_t eights = (uint64_t)_mm_cvtsi128_si64(
        _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(0x00012710)));
    return count <= MAX_DIGITS && _mm_testz_si128(excess, excess)
               ? (int64_t)((eights & UINT32_MAX) * 100000000 + (eights >> 32))
               : -1;
}

/* Whether the text up to the first blank is a short, unwanted id code and a newline. */
VECTOR static inline bool is_unwanted(const char *code, vcd_code_set set) {
    uint64_t bytes;
    memcpy(&bytes, code, sizeof bytes);
    uint64_t blanks = (bytes - UINT64_C(0x2121212121212121)) & ~bytes & UINT64_C(0x8080808080808080);
    uint64_t key = bytes & _blsmsk_u64(blanks);
    for (const uint64_t *slot = set.keys + vcd_slot(key, set.shift); __builtin_expect(*slot != key, 0);
         slot++)
        if (!*slot)
            return false;
    return true;
}

/* Whether a block may be skipped with no change of state but the time. */
static bool is_steady(const vcd_state *vcd) {
    return vcd->expects == VCD_EXPECT_ANY && vcd->has_ticks && !vcd->in_dump_block;
}

/* Moves `text` to the first block that needs the parser, or to `end`. Returns the number of newlines passed.
 */
VECTOR static uint64_t skip_blocks(vcd_state *vcd, const char **text, const char *end) {
    const vcd_code_set unwanted = vcd->unwanted;
    uint64_t lines = 0;
    int64_t latest = vcd->ticks;
    const int64_t most = vcd->max_ticks;
    carry state = {.at_line_start = 1};
    const char *start = *text;
    for (; end - start >= BLOCK; start += BLOCK) {
        layout found = classify(start, &state);
        uint64_t codes = found.code_starts, timestamps = found.timestamp_starts;
        while (codes && is_unwanted(start + _tzcnt_u64(codes), unwanted))
            codes = _blsr_u64(codes);
        int64_t newest = latest;
        for (int64_t ticks; timestamps && (ticks = parse_timestamp(start + _tzcnt_u64(timestamps))) >= newest;
             timestamps = _blsr_u64(timestamps))
            newest = ticks;
        if (found.odd || codes || timestamps || newest > most)
            break;
        latest = newest;
        lines += (uint64_t)_mm_popcnt_u64(found.newlines);
    }
    vcd->ticks_pending |= latest != vcd->ticks;
    vcd->ticks = latest;
    *text = start;
    return lines;
}

bool vcd_scan(reader *r, const char *text, const char *end) {
    vcd_state *vcd = r->state;
    /* The parser goes first, as the text may begin in the middle of a line. */
    for (const char *stop = text; text < end;) {
        const char *next = (const char *)memchr(stop, '\n', (size_t)(end - stop)) + 1;
        if (!vcd_parse(r, text, next))
            return false;
        text = stop = next;
        if (is_steady(vcd))
            r->line += skip_blocks(vcd, &stop, end);
        /* Back to the start of the line that reaches into the block, and on to the block's last byte. */
        text = (const char *)memrchr(text - 1, '\n', (size_t)(stop - text + 1)) + 1;
        stop = end - stop > BLOCK ? stop + BLOCK - 1 : end - 1;
    }
    return true;
}

bool vcd_can_scan(void) {
    /* Every CPU with these also has BMI and POPCNT. */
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
