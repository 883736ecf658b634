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
        if ((starts_with(unit, units[i].word) && (named_time || strcasestr(unit, "seconds"))) ||
            (named_time && starts_with(unit, units[i].symbol) &&
             strchr("]) ", unit[strlen(units[i].symbol)])))
            return units[i].scale;
    return NO_UNIT;
}

static bool is_time_label(const char *label) {
    return unit_of(label) != NO_UNIT || strcasecmp(label, "time") == 0 || strcasecmp(label, "timestamp") == 0;
}

typedef enum { OTHER_ROW, LABEL_ROW, TIMED_LABEL_ROW, SAMPLE_ROW } row_kind;

/* Samples are rows of mostly numbers, so that a column of remarks does no harm. */
static row_kind kind_of(line text, csv_row *row) {
    if (text.length > CSV_MAX_LINE || csv_is_remark(text.text, text.length) || !delimiter_of(text))
        return OTHER_ROW;
    csv_split(row, text.text, text.length, delimiter_of(text));
    size_t numbers = 0, words = 0;
    for (size_t i = 0; i < row->count; i++) {
        const char *field = row->fields[i];
        if (is_time_label(field))
            return TIMED_LABEL_ROW;
        if (*field)
            ++*(strchr("0123456789+-.", *field) || strcasecmp(field, "X") == 0 ? &numbers : &words);
    }
    return numbers > words && numbers > 1 ? SAMPLE_ROW : LABEL_ROW;
}

static bool recognises(const char *bytes, size_t size) {
    csv_row *row = malloc(sizeof *row);
    bool found = false;
    for (const char *end = bytes + size, *next; row && bytes && !found; bytes = next) {
        line text = {bytes, csv_line(bytes, end, &next)};
        if (memchr(text.text, '\0', text.length))
            break;
        found = kind_of(text, row) >= TIMED_LABEL_ROW;
    }
    free(row);
    return found;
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

/* Leaves the window at the first sample. The labels are the last row that names a time, or failing
 * that the last row of all; the others are titles. */
static bool find_samples(reader *r, heading *head) {
    input *in = &r->in;
    for (row_kind best = LABEL_ROW;; r->line++) {
        const char *next;
        line row = {in->next, csv_line(in->next, in->end, &next)};
        if (row.length > CSV_MAX_LINE)
            return READER_FAIL(r, "a line is longer than the limit of %d bytes", CSV_MAX_LINE);
        row_kind kind = kind_of(row, &((csv_state *)r->state)->row);
        if (kind == SAMPLE_ROW)
            return true;
        if (!next)
            return READER_FAIL(r, "no samples follow the heading");
        read_comment(head, row);
        if (kind >= best) {
            best = kind;
            head->labels = row;
        }
        in->next += next - row.text;
    }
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
        if (!csv_has_all_fields(csv))
            continue;
        const char *field = csv->row.fields[csv->time_column], *point = strpbrk(field, ".,"),
                   *exponent = strpbrk(field, "eE");
        if (!lcdsim_parse_decimal(field, scale, &found->times[found->count]))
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

/* `csv->row` holds the first sample. A channel with no name gets sigrok's default, D0 and so on.
 * sigrok's list of channels is not trusted once the columns have been moved. */
static bool add_channels(reader *r, const heading *head, const csv_row *labels, csv_row *listed) {
    const csv_state *csv = r->state;
    size_t channels = csv->columns - (csv->timing != CSV_ROW_NUMBERS);
    /* A spreadsheet that saved the file again has split and quoted the comment like any other row. */
    char list[CSV_MAX_LINE];
    size_t length = 0;
    for (size_t i = 0; i < head->channels.length; i++)
        if (head->channels.text[i] != '"')
            list[length++] = strchr(";\t", head->channels.text[i]) ? ',' : head->channels.text[i];
    csv_split(listed, list, length, ',');
    for (uint32_t net = 0; net < channels; net++) {
        size_t column = csv_column_of(csv, net);
        const char *name = column < labels->count ? labels->fields[column] : "";
        char numbered[32];
        snprintf(numbered, sizeof numbered, "D%u", (unsigned)net);
        if (is_time_label(name))
            return READER_FAIL(r, "column %zu is a second time; export with one time column", column + 1);
        if (is_generic_label(name))
            name = csv_filled_count(listed) == channels && csv->time_column == 0 ? listed->fields[net]
                                                                                 : numbered;
        waves_kind kind = strpbrk(csv->row.fields[column], ".,") ? WAVES_REAL : WAVES_LOGIC;
        if (!reader_add_signal(r, name, 1, kind, net))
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
    const csv_row *labels = &space->labels;
    csv->columns = csv_filled_count(head->labels.length ? labels : &csv->row);
    if (labels->count > WAVES_MAX_COLUMNS || csv->row.count > WAVES_MAX_COLUMNS)
        return READER_FAIL(r, "more columns than the limit of %d", WAVES_MAX_COLUMNS);
    if (csv->columns == 0 || !csv_has_all_fields(csv))
        return READER_FAIL(r, "expected %zu fields, as in the heading, found %zu", csv->columns,
                           csv->row.count);

    for (size_t column = labels->count; column-- > 0;)
        if (is_time_label(labels->fields[column]))
            csv->time_column = column;
    const char *label = labels->fields[csv->time_column];
    int unit = unit_of(label);
    bool has_time =
        starts_with(label, "time") || unit != NO_UNIT || (!*label && strpbrk(csv->row.fields[0], ".,"));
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
