/* Lines and fields. */
#ifndef WAVES_CSV_TEXT_H
#define WAVES_CSV_TEXT_H

#include "reader.h"

enum { CSV_MAX_LINE = 1 << 16 };

typedef struct {
    const char *text;
    size_t length;
} csv_line;

typedef struct {
    char delimiter;
    size_t margin; /* fields at the start of each line that are not part of the table */
} csv_dialect;

typedef struct {
    char text[CSV_MAX_LINE + 1];
    char *fields[WAVES_MAX_COLUMNS + 1];
    size_t count; /* above WAVES_MAX_COLUMNS if there are too many */
} csv_row;

/* The line at `text`, without its end; `next` is NULL if that is not within `end`. */
csv_line csv_line_at(const char *text, const char *end, const char **next);
char csv_delimiter_of(csv_line line);
/* Copies the line, at most CSV_MAX_LINE long, and splits it into trimmed, unquoted fields. */
void csv_split(csv_row *row, csv_line line, csv_dialect dialect);

/* Empty beyond the row's end. */
static inline const char *csv_field(const csv_row *row, size_t index) {
    return index < row->count ? row->fields[index] : "";
}

/* The number of fields without the empty ones at the end. */
size_t csv_filled_count(const csv_row *row);

/* How many fields look like values, and how many like words. */
typedef struct {
    size_t values, words;
} csv_makeup;
csv_makeup csv_makeup_of(const csv_row *row);

/* Blank, or a comment. `row` is the line, split. A damaged sample that starts with # is neither. */
bool csv_is_remark(csv_line line, const csv_row *row);

#endif
