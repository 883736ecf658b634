/* The portable scanner: a line at a time, and eight bytes at a time within it. */
#include "vcd_scan.h"

/* The index of the first byte that is not zero, or 8. */
static unsigned first_set_byte(uint64_t word) {
    return word ? (unsigned)__builtin_ctzll(word) / 8 : 8;
}

static const char *past_line_end(const char *text) {
    text += *text == '\r';
    return *text == '\n' ? text + 1 : NULL;
}

static const char *past_word(const char *text) {
    while (!is_space(*text))
        text++;
    return text;
}

static const char *past_logic_digits(const char *text) {
    for (;; text++) {
        uint64_t others;
        while (!(others = (word_at(text) & ~EACH_BYTE(1)) ^ EACH_BYTE('0')))
            text += 8;
        text += first_set_byte(others);
        if (!is_logic_digit(*text))
            return text;
    }
}

/* Each byte holds 0 to 9, and the lowest counts most. */
static uint64_t decimal_value(uint64_t digits) {
    uint64_t pairs = digits * (10 << 8 | 1) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    uint64_t fours = pairs * (100 << 16 | 1) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return fours * (UINT64_C(10000) << 32 | 1) >> 32;
}

const char *vcd_plain_timestamp(const char *line, int64_t *ticks) {
    enum { MOST_DIGITS = 18 };
    static const uint32_t powers_of_ten[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    const char *text = line + 1;
    uint64_t value = 0;
    for (unsigned count = 8; count == 8; text += count) {
        uint64_t digits = word_at(text) ^ EACH_BYTE('0');
        count = first_set_byte(((digits + EACH_BYTE(0x80 - 10)) | digits) & EACH_BYTE(0x80));
        if (count > 0)
            value = value * powers_of_ten[count] + decimal_value(digits << (64 - 8 * count));
    }
    *ticks = (int64_t)value;
    return *line == '#' && text > line + 1 && text <= line + 1 + MOST_DIGITS ? past_line_end(text) : NULL;
}

/* For a code that the set cannot hold, as it is long or has the other line end. */
static const char *past_unusual_code(const vcd_scanner *scanner, const char *code) {
    const char *end = past_word(code);
    uint32_t net = end > code ? vcd_ids_find(scanner->ids, (token){code, (size_t)(end - code)}) : VCD_NO_NET;
    return net != VCD_NO_NET && !scanner->wanted[net] ? past_line_end(end) : NULL;
}

/* Returns the start of the next line, or NULL if this one is not a plain change of an unwanted net. */
static const char *past_unwanted_change(const vcd_scanner *scanner, const char *line) {
    const char *code = line + 1;
    if (!is_logic_digit(*line)) {
        char kind = (char)(*line | ('a' - 'A'));
        const char *blank = kind == 'b'                  ? past_logic_digits(line + 1)
                            : kind == 'r' || kind == 's' ? past_word(line)
                                                         : line;
        if (blank == line || *blank != ' ')
            return NULL;
        code = blank + 1;
    }
    if (!vcd_set_has(&scanner->unwanted, code))
        return past_unusual_code(scanner, code);
    return code + first_set_byte(vcd_key_ends(word_at(code))) + 1;
}

/* Empty if the first line is not plain. */
static vcd_run run_from(const vcd_scanner *scanner, const char *text, const char *end) {
    vcd_run run = {text, text, 0, VCD_NO_TICKS, VCD_NO_TICKS};
    while (run.end < end) {
        const char *next;
        if (*run.end == '#') {
            int64_t ticks;
            if (!(next = vcd_plain_timestamp(run.end, &ticks)) || ticks < run.last_ticks)
                break;
            run.first_ticks = run.first_ticks == VCD_NO_TICKS ? ticks : run.first_ticks;
            run.last_ticks = ticks;
        } else if (!(next = past_unwanted_change(scanner, run.end))) {
            break;
        }
        run.end = next;
        run.lines++;
    }
    return run;
}

void vcd_add_run(vcd_runs *runs, const vcd_run *run) {
    vcd_run *last = runs->count > 0 ? &runs->items[runs->count - 1] : NULL;
    bool has_ticks = run->first_ticks != VCD_NO_TICKS;
    if (last && last->end == run->start && (!has_ticks || run->first_ticks >= last->last_ticks)) {
        last->end = run->end;
        last->lines += run->lines;
        last->first_ticks = last->first_ticks == VCD_NO_TICKS ? run->first_ticks : last->first_ticks;
        last->last_ticks = has_ticks ? run->last_ticks : last->last_ticks;
    } else if (run->lines > 0 && runs->count < VCD_MAX_RUNS) {
        runs->items[runs->count++] = *run;
    }
}

void vcd_scan_lines(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs) {
    while (text < end && runs->count < VCD_MAX_RUNS) {
        vcd_run run = run_from(scanner, text, end);
        vcd_add_run(runs, &run);
        if (run.end == end)
            return;
        text = (const char *)memchr(run.end, '\n', (size_t)(end - run.end)) + 1;
    }
}

void vcd_scan(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs) {
    const char *first = memchr(text, '\n', (size_t)(end - text));
    const char *last = memrchr(text, '\n', (size_t)(end - text));
    runs->count = 0;
    if (first)
        (scanner->vectors == WAVES_NO_VECTORS ? vcd_scan_lines : vcd_scan_blocks)(scanner, first + 1,
                                                                                  last + 1, runs);
}
