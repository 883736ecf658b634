#include "csv_text.h"

#include <lcdsim/text.h>

#include <string.h>
#include <strings.h>

csv_line csv_line_at(const char *text, const char *end, const char **next) {
    const char *stop = text;
    while (stop < end && *stop != '\n' && *stop != '\r')
        stop++;
    *next = stop == end ? NULL : stop + 1 + (*stop == '\r' && stop + 1 < end && stop[1] == '\n');
    return (csv_line){text, (size_t)(stop - text)};
}

/* Commas come last, as they may be decimal commas. */
char csv_delimiter_of(csv_line line) {
    char found = ',';
    bool quoted = false;
    for (size_t i = 0; i < line.length && found != ';'; i++) {
        quoted ^= line.text[i] == '"';
        if (!quoted && (line.text[i] == ';' || line.text[i] == '\t'))
            found = line.text[i];
    }
    return found;
}

void csv_split(csv_row *row, csv_line line, csv_dialect dialect) {
    char *out = row->text, *field = out;
    bool quoted = false;
    row->count = 0;
    for (size_t i = 0; i <= line.length && row->count <= WAVES_MAX_COLUMNS; i++) {
        if (i == line.length || (line.text[i] == dialect.delimiter && !quoted)) {
            *out++ = '\0';
            if (dialect.margin > 0)
                dialect.margin--;
            else
                row->fields[row->count++] = lcdsim_trim(field);
            field = out;
        } else if (line.text[i] != '"') {
            *out++ = (char)(line.text[i] ? line.text[i] : '?');
        } else if (quoted && i + 1 < line.length && line.text[i + 1] == '"') {
            *out++ = line.text[i++];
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

csv_makeup csv_makeup_of(const csv_row *row) {
    csv_makeup found = {0, 0};
    for (size_t i = 0; i < row->count; i++) {
        const char *field = row->fields[i];
        if (*field && strcmp(field, "-") != 0)
            ++*(strchr("0123456789+-.", *field) || strcasecmp(field, "X") == 0 ? &found.values
                                                                               : &found.words);
    }
    return found;
}

/* As in #VALUE!, #NAME?, #N/A, and the ##### of a narrow column. */
static bool is_spreadsheet_error(const char *field, size_t field_count) {
    size_t length = strlen(field);
    return field[0] == '#' && !strchr(field, ' ') &&
           (strchr("!?", field[length - 1]) || strcasecmp(field, "#N/A") == 0 ||
            (field_count > 1 && length > 1 && field[length - 1] == '#'));
}

bool csv_is_remark(csv_line line, const csv_row *row) {
    size_t i = 0;
    while (i < line.length && (is_space(line.text[i]) || line.text[i] == ',' || line.text[i] == '"'))
        i++;
    if (i == line.length || csv_filled_count(row) == 0)
        return true;
    if (line.text[i] != ';' && line.text[i] != '#')
        return false;
    csv_makeup found = csv_makeup_of(row);
    bool is_sample = found.values > 0 && found.values >= found.words && !memchr(line.text, ':', line.length);
    return !is_sample && !is_spreadsheet_error(row->fields[0], csv_filled_count(row));
}
