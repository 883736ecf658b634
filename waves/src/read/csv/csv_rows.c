/* The rows of samples, and the changes that they hold. */
#include "csv.h"

#include <stdio.h>
#include <string.h>

static bool take_line(reader *r, csv_line line, bool is_ended, bool (*take)(reader *r)) {
    csv_state *csv = r->state;
    csv_split(&csv->row, line, csv->dialect);
    if (csv_is_remark(line, &csv->row))
        return true;
    size_t filled = csv_filled_count(&csv->row);
    if (!is_ended && filled < csv->column_count)
        return reader_cut(r);
    if (csv->row.count < csv->column_count || filled > csv->column_count)
        return READER_FAIL(r, "expected %zu fields, found %zu, in '%.*s'", csv->column_count, csv->row.count,
                           (int)(line.length < 40 ? line.length : 40), line.text);
    /* LiteScope writes each sample twice, beside the two halves of a clock. */
    if (csv->clock_column != CSV_NO_COLUMN && csv_level(csv->row.fields[csv->clock_column]) == '0')
        return true;
    bool taken = take(r);
    csv->samples++;
    return taken;
}

bool csv_each_row(reader *r, bool (*take)(reader *r)) {
    ((csv_state *)r->state)->samples = 0;
    for (input *in = &r->in; input_size(in) > 0 || !in->at_end;) {
        const char *next;
        csv_line line = csv_line_at(in->next, in->end, &next);
        if (line.length > CSV_MAX_LINE)
            return READER_FAIL(r, "a line is longer than the limit of %d bytes", CSV_MAX_LINE);
        /* Also when the line just fits, as "\r\n" may be split. */
        if ((!next || next == in->end) && !in->at_end) {
            if (!input_fill(in, r->error))
                return false;
            continue;
        }
        in->next += next ? (size_t)(next - line.text) : line.length;
        if (!take_line(r, line, next, take))
            return false;
        r->line += next != NULL;
    }
    return true;
}

static bool is_wanted(const reader *r, const csv_column *column) {
    bool wanted = false;
    for (uint32_t i = 0; column->role != CSV_UNUSED && i < (column->is_pod ? column->width : 1); i++)
        wanted |= r->wanted[column->net + i];
    return wanted;
}

static bool refuse_cell(reader *r, const csv_column *column, const char *cell) {
    const waves_signal *signal = r->trace.signals;
    while (signal->net != column->net)
        signal++;
    const char *radix = column->radix == 2    ? "binary"
                        : column->radix == 8  ? "octal"
                        : column->radix == 10 ? "decimal"
                        : column->radix == 16 ? "hexadecimal"
                                              : "ASCII";
    char bus[64];
    snprintf(bus, sizeof bus, "%u bits in %s", (unsigned)column->width, radix);
    return READER_FAIL(r, "'%.40s' in column '%.40s' is not %s", cell, waves_leaf_name(&r->trace, signal),
                       column->role == CSV_VOLTS ? "a number"
                       : column->width == 1      ? "0 or 1"
                                                 : bus);
}

static bool send_volts(reader *r, const csv_column *column, const char *cell) {
    enum { NANO = 9 };
    int64_t nanovolts;
    if (!csv_number(cell, NANO + column->volt_scale, &nanovolts))
        return false;
    char text[32];
    int length = snprintf(text, sizeof text, "%llde-%d", (long long)nanovolts, NANO);
    r->sink.change(r->sink.context, r->trace.end, column->net, WAVES_REAL, text, (size_t)length);
    return true;
}

static bool bits_of(const csv_column *column, const char *cell, csv_bits *bits) {
    bits->count = 1;
    if (column->radix == CSV_ASCII && column->width > 1)
        return csv_bits_of(cell, CSV_ASCII, column->width, bits);
    bits->digits[0] = (char)(*cell && !cell[strspn(cell, "zZ")] ? 'z' : csv_level(cell));
    return bits->digits[0] || csv_bits_of(cell, column->radix ? column->radix : 16, column->width, bits);
}

static char digit_at(const csv_bits *bits, uint32_t from_right) {
    return (char)(from_right < bits->count ? bits->digits[bits->count - 1 - from_right]
                  : bits->digits[0] == 'z' ? 'z'
                                           : '0');
}

static bool send_bits(reader *r, const csv_column *column, const char *cell) {
    csv_bits bits, before;
    if (!bits_of(column, cell, &bits))
        return false;
    if (column->radix == CSV_ASCII && csv_is_one_of(cell, "|.|?|"))
        reader_remark(
            r, true,
            "a bus in ASCII cannot show every byte, and this one may hide some; export it in hexadecimal");
    if (!column->is_pod)
        r->sink.change(r->sink.context, r->trace.end, column->net, WAVES_LOGIC, bits.digits, bits.count);
    bool had_value = column->is_pod && *column->last && bits_of(column, column->last, &before);
    for (uint32_t i = 0; column->is_pod && i < column->width; i++) {
        char digit = digit_at(&bits, column->width - 1 - i);
        if (r->wanted[column->net + i] && (!had_value || digit != digit_at(&before, column->width - 1 - i)))
            r->sink.change(r->sink.context, r->trace.end, column->net + i, WAVES_LOGIC, &digit, 1);
    }
    return true;
}

static bool send_cell(reader *r, csv_column *column, const char *cell) {
    bool repeats = *cell && strcmp(cell, column->last) == 0;
    if (repeats && !(column->role == CSV_VOLTS && r->trace.reals_are_samples))
        return true;
    size_t length = strlen(cell);
    if (column->role == CSV_TEXT)
        r->sink.change(r->sink.context, r->trace.end, column->net, WAVES_STRING, cell, length);
    else if (!(column->role == CSV_VOLTS ? send_volts : send_bits)(r, column, cell))
        return refuse_cell(r, column, cell);
    memcpy(column->last, length < sizeof column->last ? cell : "",
           length < sizeof column->last ? length + 1 : 1);
    return true;
}

/* Analysers write X where they have no data, and oscilloscopes nothing. */
static bool lacks_data(const reader *r) {
    const csv_state *csv = r->state;
    for (size_t i = 0; i < csv->column_count; i++) {
        const csv_column *column = &csv->columns[i];
        const char *cell = csv->row.fields[i];
        bool may_lack = column->tally.missing > 0 && column->role != CSV_TEXT && column->radix != CSV_ASCII;
        if (may_lack && is_wanted(r, column) && (*cell ? csv_is_missing(cell) : column->role == CSV_VOLTS))
            return true;
    }
    return csv_level(csv_field(&csv->row, csv->gap_column)) == '1';
}

static void begin_gap(reader *r) {
    csv_state *csv = r->state;
    if (csv->has_begun && !csv->in_gap)
        r->sink.gap(r->sink.context, r->trace.end);
    csv->in_gap = true;
    for (size_t i = 0; i < csv->column_count; i++)
        csv->columns[i].last[0] = '\0';
}

/* Each of Vivado's windows is a capture of its own, and counts its samples afresh. */
static bool look_for_new_window(reader *r) {
    csv_state *csv = r->state;
    int64_t before = csv->window_sample;
    if (csv->window_column == CSV_NO_COLUMN)
        return true;
    const char *cell = csv->row.fields[csv->window_column];
    if (!csv_number(cell, 0, &csv->window_sample))
        return READER_FAIL(r, "'%.40s' is not the number of a sample", cell);
    if (csv->window_sample <= before)
        begin_gap(r);
    return true;
}

static bool take_row(reader *r) {
    csv_state *csv = r->state;
    lcdsim_time time, before = r->trace.end;
    if (!csv_time_of_row(r, &time) || !reader_advance(r, time) || !look_for_new_window(r))
        return false;
    if (lacks_data(r)) {
        begin_gap(r);
        return true;
    }
    if (!csv->has_begun)
        r->trace.start = time;
    else if (csv->longest_step && !csv->in_gap && time - before > csv->longest_step)
        reader_remark(r, true, "the file has a row for each sample, but some rows are missing");
    csv->has_begun = true;
    csv->in_gap = false;
    for (size_t i = 0; i < csv->column_count; i++)
        if (is_wanted(r, &csv->columns[i]) && !send_cell(r, &csv->columns[i], csv->row.fields[i]))
            return false;
    return true;
}

bool csv_read_changes(reader *r) {
    csv_state *csv = r->state;
    csv->has_begun = false;
    begin_gap(r);
    for (size_t i = 0; !r->only_counts && i < csv->column_count; i++)
        if (csv->columns[i].doubt && is_wanted(r, &csv->columns[i]))
            return READER_FAIL(r, "%s", csv->columns[i].doubt);
    return csv_each_row(r, take_row);
}
