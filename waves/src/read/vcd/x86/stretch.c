/* Cuts the text into stretches, has them checked, and makes runs of the lines left unmarked. */
#include "stretch.h"

#ifdef __x86_64__

VECTOR static size_t count_lines(const stretch *s, size_t start, size_t end) {
    size_t last = (end - 1) / BLOCK, count = 0;
#pragma GCC unroll 4
    for (size_t i = start / BLOCK; i < last; i++)
        count += (size_t)_mm_popcnt_u64(s->line_starts[i]);
    return count + (size_t)(_mm_popcnt_u64(_bzhi_u64(s->line_starts[last], end - last * BLOCK)) -
                            _mm_popcnt_u64(_bzhi_u64(s->line_starts[start / BLOCK], start % BLOCK)));
}

/* The index of the first timestamp at or after `place`. */
static size_t timestamps_before(const place_list *t, size_t place) {
    size_t low = 0;
    for (size_t count = t->count + 1; count > 1; count -= count / 2)
        low += t->at[low + count / 2 - 1] < place ? count / 2 : 0;
    return low;
}

VECTOR static void add_unmarked(const stretch *s, size_t start, size_t end, vcd_runs *runs) {
    if (start == end)
        return;
    vcd_run run = {s->text + start, s->text + end, count_lines(s, start, end), VCD_NO_TICKS, VCD_NO_TICKS};
    const place_list *t = &s->other_lines;
    size_t first = timestamps_before(t, start), past_last = timestamps_before(t, end);
    if (first < past_last) {
        vcd_plain_timestamp(s->text + t->at[first], &run.first_ticks);
        vcd_plain_timestamp(s->text + t->at[past_last - 1], &run.last_ticks);
    }
    vcd_add_run(runs, &run);
}

/* Passes over blocks without marks, four at a time. */
VECTOR static size_t skip_unmarked(const stretch *s, size_t i) {
    while (i + 4 <= s->blocks && is_zero(load(&s->marks[i])))
        i += 4;
    return i;
}

VECTOR static void add_runs(const vcd_scanner *scanner, const stretch *s, vcd_runs *runs) {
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
            add_unmarked(s, done, (size_t)(line - text), runs);
            vcd_scan_lines(scanner, line, next, runs);
            done = (size_t)(next - text);
        }
    }
    add_unmarked(s, done, s->size, runs);
}

void vcd_scan_blocks(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs) {
    stretch s;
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
        bool is_wide = scanner->vectors == WAVES_AVX512;
        (is_wide ? stretch_survey_avx512 : stretch_survey_avx2)(&s);
        (is_wide ? stretch_check_codes_avx512 : stretch_check_codes_avx2)(&s, scanner->unwanted);
        stretch_check_timestamps(&s);
        add_runs(scanner, &s, runs);
    }
}

waves_vectors vcd_usable_vectors(waves_vectors widest) {
    /* Every CPU with these also has BMI and POPCNT. */
    if (widest == WAVES_NO_VECTORS || !__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2"))
        return WAVES_NO_VECTORS;
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi2") ? widest : WAVES_AVX2;
}

#else

void vcd_scan_blocks(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs) {
    vcd_scan_lines(scanner, text, end, runs);
}

waves_vectors vcd_usable_vectors(waves_vectors widest) {
    (void)widest;
    return WAVES_NO_VECTORS;
}

#endif
