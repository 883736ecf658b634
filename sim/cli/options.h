/* Options are rows of tables that the parser and the help both read, with a file for each group. */
#ifndef LCDSIM_OPTIONS_H
#define LCDSIM_OPTIONS_H

#include "inputs.h"
#include "settings.h"

enum {
    MANY_RUNS = SWEEP | TUNE,
    SIMULATING = RUN | MANY_RUNS,
    READING = CHECK | DIFF,
    JUDGING = RUN | CHECK | RTL | SWEEP,
    SINGLE = RUN | CHECK | RTL,
    EVERY_COMMAND = 0xFFFF
};

/* What an option does when it is given again. */
typedef enum { KEEPS_LAST, JOINS, READS_EACH, REFUSES } repetition;

typedef struct {
    const char *name;  /* one letter for a short option */
    const char *value; /* NULL for a flag */
    unsigned commands;
    const char *help;
    /* Options are read in the tables' order. `text` lasts as long as the settings; `error` gets the cause
     * alone. */
    bool (*read)(settings *s, const char *text, lcdsim_error *error);
    /* With no `read`, this is the bool that a flag sets, or the pointer that takes the text. For a list, or
     * with READS_EACH, it is a word_list. */
    size_t field;
    unsigned list_in; /* the commands in which it is a list with commas, read an item at a time */
    repetition repeats;
} option;

#define FIELD(name) .field = offsetof(settings, name)

typedef struct {
    const option *options; /* ends in one with no name */
    /* Optional, and called for every command: sets the defaults; completes and checks what was read; frees
     * it. */
    void (*begin)(settings *s);
    bool (*finish)(settings *s, lcdsim_error *error);
    void (*release)(settings *s);
} option_group;

extern const option_group peripheral_options, mcu_options, firmware_options, board_options, sweep_options,
    rtl_options, trace_options, program_options, margin_options, judge_options, project_options,
    output_options;
/* It ends in NULL. */
extern const option_group *const option_groups[];
#define EACH_OPTION(o, group)                                                                                \
    for (const option_group *const *(group) = option_groups; *(group); (group)++)                            \
        for (const option *(o) = (*(group))->options; (o)->name; (o)++)

/* Reads a value that must lie within `least` and `most`. */
bool read_quantity(const char *text, lcdsim_unit unit, int64_t least, int64_t most, int64_t *value,
                   lcdsim_error *error);
/* "4" or "8". */
bool read_width(const char *text, unsigned *width, lcdsim_error *error);
bool read_clock_rate(const char *text, uint32_t *hertz, lcdsim_error *error);

/* One NAME=PIN of --wire, under --mcu. */
bool read_mcu_wire(settings *s, const char *entry, lcdsim_error *error);

/* RTL if a sweep's operands are a design, CHECK if they are a trace, and else 0. */
command_set swept_command(char *const *operands, size_t count);

/* Appends `item` to an array that holds each value once. */
void add_once(void *array, size_t *count, const void *item, size_t size);

#endif
