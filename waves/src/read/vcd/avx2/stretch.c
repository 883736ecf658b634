/* Cuts the text into stretches, finds the parts of their lines, and makes runs of the lines left unmarked. */
#include "stretch.h"

#ifdef __x86_64__

typedef struct {
    __m256i low, high;
} block;

/* The places of the unmarked timestamps, in order. */
typedef struct {
    const uint16_t *places;
    size_t count;
} timestamps;

VECTOR static inline block block_at(const char *text) {
    return (block){load(text), load(text + BLOCK / 2)};
}

VECTOR static inline uint64_t equal_to(block bytes, char c) {
    __m256i wanted = _mm256_set1_epi8(c);
    return bits_of(_mm256_cmpeq_epi8(bytes.low, wanted)) |
           (uint64_t)bits_of(_mm256_cmpeq_epi8(bytes.high, wanted)) << 32;
}

/* A byte's low four bits choose the digit that it must equal, and the bits that do not matter: the case, and
 * the one that tells h from x. */
VECTOR static inline uint64_t logic_digits(__m256i bytes) {
    __m256i digits = _mm256_broadcastsi128_si256(
        _mm_setr_epi8('0', '1', 0, 0, 0, 'u', 0, 'w', 'x', 0, 'z', 0, 'l', '-', 0, 0));
    __m256i ignored = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 0, 0, 0, 0, 0x20, 0, 0x20, 0x30, 0, 0x20, 0, 0x20, 0, 0, 0));
    return bits_of(_mm256_cmpeq_epi8(_mm256_or_si256(bytes, _mm256_shuffle_epi8(ignored, bytes)),
                                     _mm256_shuffle_epi8(digits, bytes)));
}

VECTOR static void classify(stretch *s) {
    unsigned char in_value = 0;
    const char *text = s->text;
    for (size_t i = 0, blocks = s->blocks; i < blocks; i++, text += BLOCK) {
        block bytes = block_at(text);
        uint64_t starts = equal_to(block_at(text - 1), '\n'), spaces = equal_to(bytes, ' ');
        uint64_t digits = logic_digits(bytes.low) | logic_digits(bytes.high) << 32;
        uint64_t vectors = starts & equal_to(bytes, 'b'), values = digits | vectors;
        /* Adding a bit at the start of a run of ones carries it to the byte after the run. */
        unsigned long long past_values;
        in_value = _addcarry_u64(in_value, values, vectors, &past_values);
        past_values &= ~values;
        s->line_starts[i] = starts;
        s->marks[i] = past_values & ~spaces;
        s->before_codes[i] = (past_values & spaces) | (starts & digits);
        s->other_lines[i] = starts & ~values;
    }
    size_t last = s->blocks - 1;
    uint64_t within = UINT64_MAX >> (s->blocks * BLOCK - s->size);
    s->marks[last] &= within;
    s->before_codes[last] &= within;
    s->other_lines[last] &= within;
    for (size_t i = s->blocks; i % 4 != 0; i++)
        s->before_codes[i] = 0;
}

VECTOR static size_t count_lines(const stretch *s, size_t start, size_t end) {
    size_t last = (end - 1) / BLOCK, count = 0;
#pragma GCC unroll 4
    for (size_t i = start / BLOCK; i < last; i++)
        count += (size_t)_mm_popcnt_u64(s->line_starts[i]);
    return count + (size_t)(_mm_popcnt_u64(_bzhi_u64(s->line_starts[last], end - last * BLOCK)) -
                            _mm_popcnt_u64(_bzhi_u64(s->line_starts[start / BLOCK], start % BLOCK)));
}

/* The index of the first timestamp at or after `place`. */
static size_t timestamps_before(timestamps t, size_t place) {
    size_t low = 0;
    for (size_t count = t.count + 1; count > 1; count -= count / 2)
        low += t.places[low + count / 2 - 1] < place ? count / 2 : 0;
    return low;
}

VECTOR static void add_unmarked(const stretch *s, timestamps t, size_t start, size_t end, vcd_runs *runs) {
    if (start == end)
        return;
    vcd_run run = {s->text + start, s->text + end, count_lines(s, start, end), VCD_NO_TICKS, VCD_NO_TICKS};
    size_t first = timestamps_before(t, start), past_last = timestamps_before(t, end);
    if (first < past_last) {
        vcd_plain_timestamp(s->text + t.places[first], &run.first_ticks);
        vcd_plain_timestamp(s->text + t.places[past_last - 1], &run.last_ticks);
    }
    vcd_add_run(runs, &run);
}

/* Passes over blocks without marks, four at a time. */
VECTOR static size_t skip_unmarked(const stretch *s, size_t i) {
    while (i + 4 <= s->blocks && is_zero(load(&s->marks[i])))
        i += 4;
    return i;
}

VECTOR static void add_runs(const vcd_scanner *scanner, const stretch *s, timestamps t, vcd_runs *runs) {
    const char *text = s->text;
    size_t done = 0;
    for (size_t i = 0; (i = skip_unmarked(s, i)) < s->blocks; i++) {
        for (uint64_t marks = s->marks[i]; marks; marks = _blsr_u64(marks)) {
            size_t place = i * BLOCK + _tzcnt_u64(marks);
            if (place < done)
                continue;
            const char *newline = memrchr(text + done, '\n', place - done);
            const char *line = newline ? newline + 1 : text + done;
            const char *next = (const char *)memchr(text + place, '\n', s->size - place) + 1;
            add_unmarked(s, t, done, (size_t)(line - text), runs);
            vcd_scan_lines(scanner, line, next, runs);
            done = (size_t)(next - text);
        }
    }
    add_unmarked(s, t, done, s->size, runs);
}

void vcd_scan_blocks(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs) {
    stretch s = {0};
    uint16_t places[PLACES];
    for (const char *last; text < end && runs->count < VCD_MAX_RUNS; text = last + 1) {
        last = memrchr(text, '\n', end - text < STRETCH ? (size_t)(end - text) : STRETCH);
        if (!last) {
            last = memchr(text, '\n', (size_t)(end - text));
            vcd_scan_lines(scanner, text, last + 1, runs);
            continue;
        }
        s.text = text;
        s.size = (size_t)(last + 1 - text);
        s.blocks = (s.size + BLOCK - 1) / BLOCK;
        classify(&s);
        stretch_check_codes(&s, scanner->unwanted, places);
        add_runs(scanner, &s, (timestamps){places, stretch_check_timestamps(&s, places)}, runs);
    }
}

bool vcd_has_avx2(void) {
    /* Every CPU with these also has BMI and POPCNT. */
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}

#else

void vcd_scan_blocks(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs) {
    vcd_scan_lines(scanner, text, end, runs);
}

bool vcd_has_avx2(void) {
    return false;
}

#endif
