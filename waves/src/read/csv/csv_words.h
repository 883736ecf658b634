/* The words that headings use for time, units and radixes. Letter case never matters. */
#ifndef WAVES_CSV_WORDS_H
#define WAVES_CSV_WORDS_H

#include <stdbool.h>
#include <stddef.h>

/* A time unit is a power of ten of picoseconds, and a voltage's is one of volts. Or it is one of these. */
enum { CSV_SECONDS = 12, CSV_NO_UNIT = 100, CSV_UNKNOWN_UNIT, CSV_SAMPLES };
enum { CSV_ASCII = 256 };

bool csv_starts_with(const char *text, const char *prefix);
/* `words` has a | after each. */
bool csv_is_one_of(const char *text, const char *words);

/* Each takes a word with or without brackets, such as "usec" or "(mV)". */
int csv_time_unit(const char *word);
int csv_volt_unit(const char *word);
unsigned csv_radix(const char *word); /* 0 if it is none */

/* Where the "(V)" or "[Hex]" that ends `name` begins, or NULL. */
const char *csv_suffix(const char *name);

/* Whether `label` heads times or sample numbers. Many words do so only in the first column. */
bool csv_is_time_label(const char *label, bool is_first, int *unit);

#endif
