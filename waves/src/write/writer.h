/* Writing the module's pins, and any other signals, as VCD or FST. Equal changes give equal bytes. */
#ifndef WAVES_WRITER_H
#define WAVES_WRITER_H

#include "trace.h"
#include <lcdsim/model.h>

#include <stdio.h>

#define WAVES_SCOPE "lcdsim"

typedef struct {
    const char *name; /* in a VCD it may have scopes, with dots, and end in its own range */
    unsigned width;   /* 0 for a string */
} waves_column;

typedef struct waves_writer waves_writer;

/* Times never decrease. Errors in writing to the FILE are left in it for the caller to find. */
struct waves_writer {
    void (*change)(waves_writer *writer, lcdsim_time time, size_t column, const char *value);
    /* Frees the writer, also when it fails. */
    bool (*close)(waves_writer *writer, lcdsim_time end, lcdsim_error *error);
};

/* `columns` must outlive the writer. A `sample_rate` other than 0 marks the file as a capture. NULL on
 * failure. */
waves_writer *waves_vcd_writer(FILE *file, const waves_column *columns, size_t count, int64_t sample_rate,
                               lcdsim_error *error);
waves_writer *waves_fst_writer(FILE *file, const waves_column *columns, size_t count, lcdsim_error *error);

/* These are false, with errno set, if reading fails or finds more than `most` bytes. */
bool waves_copy_stream(FILE *from, FILE *to, size_t most);
bool waves_copy_file(const char *path, FILE *to, size_t most);

/* In a VCD: nothing is known until the next change. */
void waves_vcd_gap(waves_writer *writer, lcdsim_time time);

enum { WAVES_MAX_PIN_COLUMNS = 7 };

/* Turns pins into the changes of the first columns. */
typedef struct {
    waves_column columns[WAVES_MAX_PIN_COLUMNS];
    size_t count;
    size_t offsets[WAVES_MAX_PIN_COLUMNS];
    char last[WAVES_MAX_PIN_COLUMNS][9]; /* zero these to have every pin written again */
} waves_pin_columns;

waves_pin_columns waves_pin_columns_for(const lcdsim_config *config);
void waves_write_pins(waves_pin_columns *pin_columns, waves_writer *writer, lcdsim_time time,
                      const lcdsim_pins *pins);

#endif
