/* The scanner for CPUs with AVX2. It takes a stretch that fits the level 1 cache, lists where the id codes
 * and the timestamps are, and checks each list in a loop of its own, so that few branches depend on the text.
 * A line that fails a check is marked, and left to the portable scanner. */
#include "vcd_scan.h"

#ifdef __x86_64__

#include <immintrin.h>

#define VECTOR __attribute__((target("avx2,bmi,bmi2,popcnt")))

enum { BLOCK = 64, STRETCH = 1 << 14, BLOCKS = STRETCH / BLOCK };

/* Some of a stretch's bytes: first as a bit for each byte, then as a list of their offsets. */
typedef struct {
    uint64_t masks[BLOCKS];
    uint16_t list[STRETCH + BLOCK];
    size_t count;
} places;

/* Whole lines. */
typedef struct {
    const char *text;
    size_t size, blocks;
    uint64_t marks[BLOCKS], line_starts[BLOCKS];
    places codes;      /* the byte before each */
    places timestamps; /* at first, the start of every line that is not a change of logic */
} stretch;

typedef struct {
    __m256i low, high;
} block;

VECTOR static inline __m256i load(const char *text) {
    return _mm256_loadu_si256((const __m256i *)text);
}

VECTOR static inline block block_at(const char *text) {
    return (block){load(text), load(text + BLOCK / 2)};
}

VECTOR static inline uint32_t bits_of(__m256i flags) {
    return (uint32_t)_mm256_movemask_epi8(flags);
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
        s->codes.masks[i] = (past_values & spaces) | (starts & digits);
        s->timestamps.masks[i] = starts & ~values;
    }
    size_t last = s->blocks - 1;
    uint64_t within = UINT64_MAX >> (s->blocks * BLOCK - s->size);
    s->marks[last] &= within;
    s->codes.masks[last] &= within;
    s->timestamps.masks[last] &= within;
}

/* Writes `batch` places at a time, needed or not, as that costs less than a branch for each. */
VECTOR static inline void list_in_batches(places *p, size_t blocks, unsigned batch) {
    uint16_t *end = p->list;
    for (size_t i = 0; i < blocks; i++) {
        uint64_t mask = p->masks[i];
        volatile uint16_t *next = end; /* or GCC packs the batch into one store, which is slower */
        end += _mm_popcnt_u64(mask);
        do {
            for (unsigned k = 0; k < batch; k++, mask = _blsr_u64(mask))
                *next++ = (uint16_t)(i * BLOCK + _tzcnt_u64(mask));
        } while (__builtin_expect(next < end, 0));
    }
    p->count = (size_t)(end - p->list);
}

/* The batch suits the stretch before, as the next is much like it. */
VECTOR static void list_places(places *p, size_t blocks) {
    size_t in_two_blocks = 2 * p->count / BLOCKS;
    if (in_two_blocks < 1)
        list_in_batches(p, blocks, 1);
    else if (in_two_blocks < 3)
        list_in_batches(p, blocks, 2);
    else if (in_two_blocks < 6)
        list_in_batches(p, blocks, 4);
    else if (in_two_blocks < 10)
        list_in_batches(p, blocks, 7);
    else
        list_in_batches(p, blocks, 11);
}

static void mark(stretch *s, size_t place) {
    s->marks[place / BLOCK] |= UINT64_C(1) << place % BLOCK;
}

VECTOR static void check_codes(stretch *s, vcd_code_set unwanted) {
    const char *text = s->text;
    for (const uint16_t *place = s->codes.list, *end = place + s->codes.count; place < end; place++)
        if (!vcd_set_has(&unwanted, text + *place + 1))
            mark(s, *place);
}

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

/* Timestamps of one length are in order if their text is, so only a new length needs parsing. Leaves the
 * unmarked ones in the list. */
VECTOR static void check_timestamps(stretch *s) {
    const char *text = s->text;
    uint16_t *kept = s->timestamps.list;
    __m256i before = _mm256_setzero_si256();
    shape usual = {before, before, 0};
    for (const uint16_t *place = s->timestamps.list, *end = place + s->timestamps.count; place < end;
         place++) {
        __m256i line = load(text + *place);
        __m256i excess = _mm256_subs_epu8(_mm256_sub_epi8(line, usual.least), usual.range);
        uint32_t up_to_greater = _blsmsk_u32(bits_of(_mm256_cmpgt_epi8(line, before)));
        uint32_t less = bits_of(_mm256_cmpgt_epi8(before, line)) & usual.span & up_to_greater;
        if (__builtin_expect(usual.span && _mm256_testz_si256(excess, excess) && !less, 1)) {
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
    s->timestamps.count = (size_t)(kept - s->timestamps.list);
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
static size_t timestamps_before(const stretch *s, size_t place) {
    size_t low = 0;
    for (size_t count = s->timestamps.count + 1; count > 1; count -= count / 2)
        low += s->timestamps.list[low + count / 2 - 1] < place ? count / 2 : 0;
    return low;
}

VECTOR static void add_unmarked(const stretch *s, size_t start, size_t end, vcd_runs *runs) {
    if (start == end)
        return;
    vcd_run run = {s->text + start, s->text + end, count_lines(s, start, end), VCD_NO_TICKS, VCD_NO_TICKS};
    size_t first = timestamps_before(s, start), past_last = timestamps_before(s, end);
    if (first < past_last) {
        vcd_plain_timestamp(s->text + s->timestamps.list[first], &run.first_ticks);
        vcd_plain_timestamp(s->text + s->timestamps.list[past_last - 1], &run.last_ticks);
    }
    vcd_add_run(runs, &run);
}

VECTOR static size_t next_marked_block(const stretch *s, size_t i) {
    for (; i + 4 <= s->blocks; i += 4) {
        __m256i marks = load((const char *)&s->marks[i]);
        if (!_mm256_testz_si256(marks, marks))
            break;
    }
    return i;
}

VECTOR static void add_runs(const vcd_scanner *scanner, const stretch *s, vcd_runs *runs) {
    const char *text = s->text;
    size_t done = 0;
    for (size_t i = 0; (i = next_marked_block(s, i)) < s->blocks; i++) {
        for (uint64_t marks = s->marks[i]; marks; marks = _blsr_u64(marks)) {
            size_t place = i * BLOCK + _tzcnt_u64(marks);
            if (place < done)
                continue;
            const char *newline = memrchr(text + done, '\n', place - done);
            const char *line = newline ? newline + 1 : text + done;
            const char *next = (const char *)memchr(text + place, '\n', s->size - place) + 1;
            add_unmarked(s, done, (size_t)(line - text), runs);
            vcd_scan_lines(scanner, line, next, runs);
            done = (size_t)(next - text);
        }
    }
    add_unmarked(s, done, s->size, runs);
}

void vcd_scan_blocks(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs) {
    stretch s = {.codes.count = BLOCKS, .timestamps.count = BLOCKS};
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
        list_places(&s.codes, s.blocks);
        list_places(&s.timestamps, s.blocks);
        check_codes(&s, scanner->unwanted);
        check_timestamps(&s);
        add_runs(scanner, &s, runs);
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
