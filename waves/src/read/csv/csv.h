/* The parts of the CSV reader: rows and fields, the heading, and the samples. */
#ifndef WAVES_CSV_H
#define WAVES_CSV_H

#include "reader.h"

enum { CSV_MAX_LINE = 1 << 16 };

typedef struct {
    char text[CSV_MAX_LINE + 1];
    char *fields[WAVES_MAX_COLUMNS + 1];
    size_t count; /* above WAVES_MAX_COLUMNS if there are too many */
} csv_row;

typedef enum {
    CSV_ROW_NUMBERS,    /* no time column: a row for each sample */
    CSV_SAMPLE_NUMBERS, /* in steps of `sample_step` */
    CSV_TIMES           /* in 10^time_scale picoseconds */
} csv_timing;

typedef struct {
    char delimiter;
    size_t columns, time_column;
    csv_timing timing;
    int time_scale;
    int64_t sample_step;
    csv_row row;
    char last[WAVES_MAX_COLUMNS]; /* each net's level, to tell a change from a repeat */
} csv_state;

/* The length of the line at `text`, without its end; `next` is NULL if that is not within `end`. */
size_t csv_line(const char *text, const char *end, const char **next);
/* Copies the line, at most CSV_MAX_LINE long, and splits it into trimmed, unquoted fields. */
void csv_split(csv_row *row, const char *line, size_t length, char delimiter);
/* Blank, or a comment. */
bool csv_is_remark(const char *line, size_t length);

/* The number of fields without the empty ones at the end. */
size_t csv_filled_count(const csv_row *row);

static inline bool csv_has_all_fields(const csv_state *csv) {
    return csv->row.count >= csv->columns && csv_filled_count(&csv->row) <= csv->columns;
}

static inline size_t csv_column_of(const csv_state *csv, uint32_t net) {
    return net + (size_t)(csv->timing != CSV_ROW_NUMBERS && net >= csv->time_column);
}

bool csv_read_changes(reader *r);

#endif
