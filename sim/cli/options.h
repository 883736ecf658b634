/* The command line: one table of options that the parser and the help both read. */
#ifndef LCDSIM_OPTIONS_H
#define LCDSIM_OPTIONS_H

#include <lcdsim/units.h>

#include <stdio.h>

typedef enum { RUN = 1, CHECK = 2, SIGNALS = 4, DIFF = 8, SWEEP = 16, LISTING = 32 } command_set;

typedef enum {
    OPT_DEFINE,
    OPT_INCLUDE,
    OPT_LEVEL,
    OPT_CPU,
    OPT_CLOCK,
    OPT_FIND_LIMIT,
    OPT_BUS,
    OPT_TIME,
    OPT_DELAY,
    OPT_EDGE,
    OPT_SUPPLY_RISE,
    OPT_NO_SKIP,
    OPT_JOBS,
    OPT_SHARD,
    OPT_MAP,
    OPT_MAP_NEW,
    OPT_POWER_ON,
    OPT_SAMPLE_RATE,
    OPT_TIMESCALE,
    OPT_START_MODE,
    OPT_TOLERANCE,
    OPT_PROFILE,
    OPT_GEOMETRY,
    OPT_FOSC,
    OPT_CORNER,
    OPT_STRICT,
    OPT_WAIVE,
    OPT_WAIVERS,
    OPT_EXPECT_SCREEN,
    OPT_BRIEF,
    OPT_LOG,
    OPT_JSON,
    OPT_JUNIT,
    OPT_HTML,
    OPT_PNG,
    OPT_ANNOTATE,
    OPT_TRACE,
    OPT_SAVE_ELF,
    OPT_HELP,
    OPT_COUNT
} option_id;

typedef struct {
    char *values[OPT_COUNT]; /* NULL if not given, "" for a flag; a repeated list is joined with commas */
    char **compiler_flags;   /* -D and -I, in order */
    size_t compiler_flag_count;
    char **operands;
    size_t operand_count;
} options;

/* `argv[0]` is the command's name. */
bool options_parse(options *o, command_set command, int argc, char **argv, lcdsim_error *error);
void options_free(options *o);
void options_write_help(command_set command, FILE *out);

/* "--clock" or "-O". */
lcdsim_label option_name(option_id id);

/* Reads `text` as the option's value, which must lie within `least` and `most`. NULL leaves `value` alone. */
bool option_quantity(option_id id, const char *text, lcdsim_unit unit, int64_t least, int64_t most,
                     int64_t *value, lcdsim_error *error);
/* "4" or "8". */
bool option_width(const options *o, option_id id, unsigned *width, lcdsim_error *error);

enum { MAX_LIST_ITEMS = 1024 };

typedef struct {
    char *storage;
    const char *items[MAX_LIST_ITEMS];
    size_t count;
} option_list;

/* Splits the option, or else `fallback`, at its commas. The caller frees `storage`. */
bool option_split(const options *o, option_id id, const char *fallback, option_list *list,
                  lcdsim_error *error);

#endif
