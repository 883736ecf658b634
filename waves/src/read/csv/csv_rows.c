/* The rows of a logic analyser's CSV export. */
#include "csv.h"

#include <lcdsim/text.h>

#include <string.h>
#include <strings.h>

size_t csv_line(const char *text, const char *end, const char **next) {
    const char *stop = text;
    while (stop < end && *stop != '\n' && *stop != '\r')
        stop++;
    *next = stop == end ? NULL : stop + 1 + (*stop == '\r' && stop + 1 < end && stop[1] == '\n');
    return (size_t)(stop - text);
}

bool csv_is_remark(const char *line, size_t length) {
    size_t i = 0;
    while (i < length && (is_space(line[i]) || line[i] == ',' || line[i] == '"'))
        i++;
    return i == length || line[i] == ';' || line[i] == '#';
}

void csv_split(csv_row *row, const char *line, size_t length, char delimiter) {
    char *out = row->text, *field = out;
    bool quoted = false;
    row->count = 0;
    for (size_t i = 0; i <= length && row->count <= WAVES_MAX_COLUMNS; i++) {
        if (i == length || (line[i] == delimiter && !quoted)) {
            *out++ = '\0';
            row->fields[row->count++] = lcdsim_trim(field);
            field = out;
        } else if (line[i] != '"') {
            *out++ = (char)(line[i] ? line[i] : '?');
        } else if (quoted && i + 1 < length && line[i + 1] == '"') {
            *out++ = line[i++];
        } else {
            quoted = !quoted;
        }
    }
}

size_t csv_filled_count(const csv_row *row) {
    size_t count = row->count;
    while (count > 0 && !row->fields[count - 1][0])
        count--;
    return count;
}

static bool time_of_row(reader *r, int64_t row_number, lcdsim_time *time) {
    const csv_state *csv = r->state;
    if (csv->timing == CSV_ROW_NUMBERS)
        return reader_time_of_sample(r, row_number, time);
    const char *field = csv->row.fields[csv->time_column];
    const char *rest = lcdsim_parse_decimal(field, csv->timing == CSV_TIMES ? csv->time_scale : 0, time);
    if (!rest && lcdsim_parse_decimal(field, -100000, time))
        return READER_FAIL(r, "time overflows at '%.40s': the limit is 26 days", field);
    if (!rest || *rest)
        return READER_FAIL(r, "'%.40s' is not a time", field);
    return csv->timing == CSV_TIMES || reader_time_of_sample(r, *time / csv->sample_step, time);
}

static bool is_number(const char *field) {
    int64_t ignored;
    const char *rest = lcdsim_parse_decimal(field, 0, &ignored);
    return rest && !*rest;
}

static bool take_row(reader *r, int64_t row_number) {
    csv_state *csv = r->state;
    lcdsim_time time;
    if (!csv_has_all_fields(csv))
        return READER_FAIL(r, "expected %zu fields, found %zu", csv->columns, csv->row.count);
    if (!time_of_row(r, row_number, &time) || !reader_advance(r, time))
        return false;
    /* Saleae writes X where it has no data. */
    for (uint32_t net = 0; net < r->trace.net_count; net++) {
        if (r->wanted[net] && strcasecmp(csv->row.fields[csv_column_of(csv, net)], "X") == 0) {
            r->sink.gap(r->sink.context, time);
            memset(csv->last, 0, r->trace.net_count);
            return true;
        }
    }
    for (uint32_t net = 0; net < r->trace.net_count; net++) {
        const char *field = csv->row.fields[csv_column_of(csv, net)];
        if (!r->wanted[net])
            continue;
        bool is_analogue = r->trace.signals[net].kind == WAVES_REAL;
        if (is_analogue ? !is_number(field) : (field[0] != '0' && field[0] != '1') || field[1])
            return READER_FAIL(r, "'%.40s' in column '%.40s' is not %s", field,
                               waves_leaf_name(&r->trace, &r->trace.signals[net]),
                               is_analogue ? "a number" : "0 or 1");
        if (is_analogue || csv->last[net] != field[0])
            r->sink.change(r->sink.context, time, net, is_analogue ? WAVES_REAL : WAVES_LOGIC, field,
                           strlen(field));
        csv->last[net] = field[0];
    }
    return true;
}

bool csv_read_changes(reader *r) {
    csv_state *csv = r->state;
    input *in = &r->in;
    memset(csv->last, 0, sizeof csv->last);
    for (int64_t row_number = 0; input_size(in) > 0 || !in->at_end;) {
        const char *line = in->next, *next;
        size_t length = csv_line(line, in->end, &next);
        if (length > CSV_MAX_LINE)
            return READER_FAIL(r, "a line is longer than the limit of %d bytes", CSV_MAX_LINE);
        /* Also when the line just fits, as "\r\n" may be split. */
        if ((!next || next == in->end) && !in->at_end) {
            if (!input_fill(in, r->error))
                return false;
            continue;
        }
        in->next += next ? (size_t)(next - line) : length;
        if (!csv_is_remark(line, length)) {
            csv_split(&csv->row, line, length, csv->delimiter);
            if (!next && csv_filled_count(&csv->row) < csv->columns)
                return reader_cut(r);
            if (!take_row(r, row_number++))
                return false;
        }
        r->line += next != NULL;
    }
    return true;
}
