/* What comes before the samples in the CSV exports of Saleae Logic, sigrok and KingstVIS. */
#include "csv.h"
#include "sample_grid.h"

#include <lcdsim/text.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SECONDS = 12, NO_UNIT = -1, SURVEYED_ROWS = 4096 };

typedef struct {
    const char *text;
    size_t length;
} line;

/* All that the lines before the first sample say. */
typedef struct {
    line labels, channels;
    int64_t rate;
    bool by_sigrok;
} heading;

/* The start of the time column. */
typedef struct {
    lcdsim_time times[SURVEYED_ROWS];
    size_t count;
    int decimals;
} survey;

static bool starts_with(const char *text, const char *prefix) {
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

/* Commas come last, as they may be decimal commas. */
static char delimiter_of(line row) {
    static const char delimiters[] = ";\t,";
    const char *found = delimiters;
    while (*found && !memchr(row.text, *found, row.length))
        found++;
    return *found;
}

/* Numbers and nothing else, in two fields or more. A date such as 2026-01-02T03:04:05 passes too. */
static bool is_sample_row(line row) {
    bool has_digit = false;
    for (size_t i = 0; i < row.length; i++) {
        has_digit |= is_digit(row.text[i]);
        if (!row.text[i] || !strchr("0123456789.,;+-eExX\"\t :TZ", row.text[i]))
            return false;
    }
    return has_digit && !csv_is_remark(row.text, row.length) && delimiter_of(row);
}

static bool recognises(const char *bytes, size_t size) {
    for (const char *end = bytes + size, *next; bytes; bytes = next) {
        line row = {bytes, csv_line(bytes, end, &next)};
        if (memchr(row.text, '\0', row.length))
            return false;
        if (is_sample_row(row) || (row.length > 4 && delimiter_of(row) && starts_with(row.text, "time")))
            return true;
    }
    return false;
}

static void read_comment(heading *head, line comment) {
    char text[256];
    snprintf(text, sizeof text, "%.*s", (int)comment.length, comment.text);
    char *words = text + strspn(text, ";# \t\""), *colon = strchr(words, ':');
    head->by_sigrok |= strcasestr(words, "libsigrok") != NULL;
    if (colon && (starts_with(words, "samplerate") || starts_with(words, "sample rate") ||
                  starts_with(words, "META samplerate"))) {
        colon[strcspn(colon, ";\"")] = '\0';
        head->rate = parse_sample_rate(lcdsim_trim(colon + 1));
    } else if (colon && starts_with(words, "channels")) {
        size_t skipped = (size_t)(colon + 1 - text);
        head->channels = (line){comment.text + skipped, comment.length - skipped};
    }
}

/* Leaves the window at the first sample. The labels are the last line before it; any others are titles. */
static bool find_samples(reader *r, heading *head) {
    input *in = &r->in;
    for (;; r->line++) {
        const char *next;
        line row = {in->next, csv_line(in->next, in->end, &next)};
        if (row.length > CSV_MAX_LINE)
            return READER_FAIL(r, "a line is longer than the limit of %d bytes", CSV_MAX_LINE);
        if (is_sample_row(row))
            return true;
        if (!next)
            return READER_FAIL(r, "no samples follow the heading");
        read_comment(head, row);
        if (!csv_is_remark(row.text, row.length) && delimiter_of(row))
            head->labels = row;
        in->next += next - row.text;
    }
}

/* The power of ten of picoseconds that a label such as "Time [ms]" or "nanoseconds" names. */
static int unit_of(const char *label) {
    static const struct {
        const char *word, *symbol;
        int scale;
    } units[] = {{"picosec", "ps", 0},         {"nanosec", "ns", 3},         {"microsec", "us", 6},
                 {"microsec", "\xC2\xB5s", 6}, {"microsec", "\xCE\xBCs", 6}, {"microsec", "\xB5s", 6},
                 {"millisec", "ms", 9},        {"sec", "s", SECONDS}};
    const char *unit = label + (starts_with(label, "timestamp") ? strlen("timestamp")
                                : starts_with(label, "time")    ? strlen("time")
                                                                : 0);
    bool named_time = unit != label;
    unit += strspn(unit, " [(_/");
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (starts_with(unit, units[i].word) || (named_time && starts_with(unit, units[i].symbol) &&
                                                 strchr("]) ", unit[strlen(units[i].symbol)])))
            return units[i].scale;
    return NO_UNIT;
}

static void survey_times(reader *r, int scale, survey *found) {
    csv_state *csv = r->state;
    found->count = 0;
    found->decimals = 0;
    for (const char *text = r->in.next, *next; text && found->count < SURVEYED_ROWS; text = next) {
        size_t length = csv_line(text, r->in.end, &next);
        if (length > CSV_MAX_LINE || (!next && !r->in.at_end))
            break;
        csv_split(&csv->row, text, length, csv->delimiter);
        const char *field = csv->row.fields[0], *point = strpbrk(field, ".,"),
                   *exponent = strpbrk(field, "eE");
        if (csv->row.count != csv->columns ||
            !lcdsim_parse_decimal(field, scale, &found->times[found->count]))
            continue;
        found->count++;
        long shift = exponent ? strtol(exponent + 1, NULL, 10) % 100 : 0;
        long decimals = (point ? (long)strspn(point + 1, "0123456789") : 0) - shift;
        if (decimals > found->decimals)
            found->decimals = (int)decimals;
    }
}

/* sigrok counts time in the largest unit that is no longer than a sample. Up to libsigrok 0.5 it also
 * rounds the period down to that unit and puts the first sample one period in, so its times drift. */
static void read_sigrok_times(reader *r, int64_t rate, const survey *found) {
    csv_state *csv = r->state;
    int64_t per_second = 1;
    for (csv->time_scale = SECONDS; per_second < rate; csv->time_scale -= 3)
        per_second *= 1000;
    int64_t step = per_second / rate;
    bool drifts = found->count > 0 && found->times[0] == step;
    for (size_t i = 0; i < found->count; i++)
        drifts &= found->times[i] % step == 0;
    if (drifts) {
        csv->timing = CSV_SAMPLE_NUMBERS;
        csv->sample_step = step;
    }
}

static bool settle_times(reader *r, const heading *head, int unit, survey *found) {
    csv_state *csv = r->state;
    int64_t rate = head->rate ? head->rate : r->options.sample_rate;
    survey_times(r, 0, found);
    csv->time_scale = unit == NO_UNIT ? SECONDS : unit;
    if (found->decimals == 0 && (unit == NO_UNIT || head->by_sigrok)) {
        if (!rate && unit == NO_UNIT)
            return READER_FAIL(r, "the time column has no unit; label it as in 'Time [s]', or give "
                                  "--sample-rate for a sigrok export");
        if (rate)
            read_sigrok_times(r, rate, found);
        if (unit != NO_UNIT)
            csv->time_scale = unit;
    }
    if (r->trace.sample_rate)
        return true;
    survey_times(r, csv->time_scale, found);
    lcdsim_time precision = 1;
    for (int i = found->decimals; i < csv->time_scale; i++)
        precision *= 10;
    reader_set_sample_rate(r, estimate_sample_rate(found->times, found->count, precision));
    r->trace.rate_is_estimated = true;
    return true;
}

static bool is_generic_label(const char *label) {
    return strcasecmp(label, "logic") == 0 || strcasecmp(label, "V") == 0 || !*label;
}

/* `csv->row` holds the first sample. A channel with no name gets sigrok's default, D0 and so on. */
static bool add_channels(reader *r, const heading *head, const csv_row *labels, csv_row *listed) {
    const csv_state *csv = r->state;
    size_t first = csv->timing != CSV_ROW_NUMBERS;
    csv_split(listed, head->channels.text, head->channels.length, ',');
    for (size_t column = first; column < csv->columns; column++) {
        const char *name = column < labels->count ? labels->fields[column] : "";
        char numbered[32];
        snprintf(numbered, sizeof numbered, "D%zu", column - first);
        if (column > 0 && starts_with(name, "time") && unit_of(name) != NO_UNIT)
            return READER_FAIL(r, "column %zu is a time; export with one time column, the first", column + 1);
        if (is_generic_label(name))
            name = head->channels.length && listed->count == csv->columns - first
                       ? listed->fields[column - first]
                       : numbered;
        waves_kind kind = strpbrk(csv->row.fields[column], ".,") ? WAVES_REAL : WAVES_LOGIC;
        if (!reader_add_signal(r, name, 1, kind, (uint32_t)(column - first)))
            return false;
    }
    return true;
}

typedef struct {
    csv_row labels, listed;
    survey found;
} scratch;

static bool read_columns(reader *r, const heading *head, scratch *space) {
    csv_state *csv = r->state;
    const char *next;
    line first = {r->in.next, csv_line(r->in.next, r->in.end, &next)};
    csv->delimiter = delimiter_of(first);
    csv_split(&csv->row, first.text, first.length, csv->delimiter);
    csv_split(&space->labels, head->labels.text, head->labels.length, csv->delimiter);
    csv->columns = head->labels.length ? space->labels.count : csv->row.count;
    if (csv->columns > WAVES_MAX_COLUMNS)
        return READER_FAIL(r, "more columns than the limit of %d", WAVES_MAX_COLUMNS);
    if (csv->row.count != csv->columns)
        return READER_FAIL(r, "expected %zu fields, as in the heading, found %zu", csv->columns,
                           csv->row.count);

    const char *label = space->labels.fields[0];
    int unit = unit_of(label);
    bool has_time = unit != NO_UNIT || starts_with(label, "time") || strpbrk(csv->row.fields[0], ".,");
    csv->timing = has_time ? CSV_TIMES : starts_with(label, "sample") ? CSV_SAMPLE_NUMBERS : CSV_ROW_NUMBERS;
    csv->sample_step = 1;
    reader_set_sample_rate(r, head->rate);
    if (!add_channels(r, head, &space->labels, &space->listed))
        return false;
    if (has_time)
        return settle_times(r, head, unit, &space->found);
    return r->trace.sample_rate ||
           READER_FAIL(r, "there is no time column and no sample rate; give --sample-rate");
}

static bool read_header(reader *r) {
    heading head = {.labels = {"", 0}, .channels = {"", 0}};
    if (!find_samples(r, &head))
        return false;
    scratch *space = malloc(sizeof *space);
    bool read = space ? read_columns(r, &head, space) : READER_FAIL(r, "out of memory");
    free(space);
    return read;
}

const trace_format csv_format = {"CSV", true, sizeof(csv_state), recognises, read_header, csv_read_changes,
                                 NULL};
