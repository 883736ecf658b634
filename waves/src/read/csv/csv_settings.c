/* What an instrument says of itself above the names: its rate, its units, and the user's labels. */
#include "csv.h"

#include <lcdsim/text.h>

#include <string.h>

/* What is truly a tool's own: a text in its heading, and the radix of its buses. */
static const struct {
    const char *sign;
    unsigned radix;
} tools[] = {{"Digilent WaveForms", 10},
             {"Sample in Buffer", 16},
             {"time unit:", 16},
             {"scope_clk", 2},
             {"scope clk", 2}};

/* Siglent writes "CH1:2e-9". */
static const char *after_channel(const char *value) {
    const char *colon = strrchr(value, ':');
    return colon ? colon + 1 + strspn(colon + 1, " ") : value;
}

/* Settings that stand in a row, as "Sample Interval,1e-9", or in a comment, as "; Samplerate: 1 MHz". */
static bool take_setting(csv_heading *head, const char *key, const char *value) {
    value = after_channel(value);
    if (csv_is_one_of(key, "samplerate|sample rate|sampling rate|META samplerate|"))
        head->rate = parse_sample_rate(value);
    else if (csv_is_one_of(key, "sample interval|sample period|sampling period|"))
        head->rate = parse_sample_period(value);
    else if (csv_is_one_of(key, "horizontal units|horizontal unit|"))
        head->time_scale = csv_time_unit(value);
    else
        return false;
    return true;
}

void csv_take_comment(csv_heading *head, csv_line comment) {
    /* A spreadsheet that saved the file again has split and quoted the comment like any other row. */
    char text[CSV_MAX_LINE + 1];
    size_t length = 0;
    for (size_t i = 0; i < comment.length; i++)
        if (comment.text[i] != '"')
            text[length++] = (char)(strchr(";\t", comment.text[i]) ? ',' : comment.text[i]);
    while (length > 0 && text[length - 1] == ',')
        length--;
    text[length] = '\0';
    char *key = text + strspn(text, ",# "), *colon = strchr(key, ':');
    head->by_sigrok |= strcasestr(key, "libsigrok") != NULL;
    for (size_t i = 0; i < sizeof tools / sizeof *tools; i++)
        if (strcasestr(key, tools[i].sign))
            head->usual_radix = tools[i].radix;
    if (!colon)
        return;
    *colon = '\0';
    if (csv_starts_with(key, "channels"))
        csv_split(&head->channels, (csv_line){colon + 1, strlen(colon + 1)}, (csv_dialect){',', 0});
    else
        take_setting(head, lcdsim_trim(key), lcdsim_trim(colon + 1));
}

/* Rows of settings that have a field for each column. */
static bool take_channel_settings(csv_heading *head, const char *key, csv_line line, csv_dialect dialect) {
    csv_row *row = csv_is_one_of(key, "label|labels|")                   ? &head->labels
                   : csv_is_one_of(key, "vertical units|vertical unit|") ? &head->units
                                                                         : NULL;
    if (!row)
        return false;
    csv_split(row, line, dialect);
    row->fields[0][0] = '\0';
    for (size_t i = 1; row == &head->units && i < row->count; i++)
        row->fields[i] += after_channel(row->fields[i]) - row->fields[i];
    return true;
}

bool csv_take_settings(csv_heading *head, const csv_row *row, csv_line line, csv_dialect dialect) {
    return take_setting(head, row->fields[0], csv_field(row, 1)) ||
           take_channel_settings(head, row->fields[0], line, dialect);
}
