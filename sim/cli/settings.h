/* All that a command line says, typed. Each room gets its own part. */
#ifndef LCDSIM_CLI_SETTINGS_H
#define LCDSIM_CLI_SETTINGS_H

#include "chips.h"
#include "comparison.h"
#include "outputs.h"
#include "program/program.h"
#include "rtl.h"
#include "sweep.h"
#include "trace_source.h"

typedef enum {
    RUN = 1,
    CHECK = 2,
    SIGNALS = 4,
    DIFF = 8,
    SWEEP = 16,
    LISTING = 32,
    TUNE = 64,
    RTL = 128,
    SIGNOFF = 256
} command_set;

enum { MAX_LIST_ITEMS = 1024, MAX_OPTIONS = 96 };

/* An option as it was written, from which a command line can be made again. */
typedef struct {
    const char *name, *value; /* a flag has "" */
    bool is_common;           /* it stands above a project's first job */
} given_option;

typedef struct {
    given_option *items;
    size_t count;
} given_options;

static inline void given_add(given_options *list, given_option item) {
    ARENA_APPEND(list->items, list->count, item);
}

typedef struct {
    command_set command; /* a sweep of a design has RTL too, and one of a trace has CHECK */
    char **operands;
    size_t operand_count;
    bool help;
    word_list files; /* the operands, as they were typed */
    given_options given;
    const char *job, *save_job; /* with a `job` still to be joined, nothing below has been read */

    judge_settings judge; /* with the first of the sweep's modules */
    trace_settings trace;
    rtl_settings rtl;
    peripheral_settings peripheral;
    program_settings program;
    run_settings run; /* with the sweep's CPU, clock and level, where there is one of each */
    mcu_chip mcu;     /* has no name unless it takes the soft CPU's place */
    sweep_settings sweep;
    output_settings outputs;
    const char *new_map;
    diff_tolerance tolerance;

    /* Only for the groups of options, until they have finished. */
    word_list profiles, corners, oscillators;
    const char *geometry, *waive, *waivers, *expect_screen;
    bool any_cpu, wires_bus;
    unsigned pins_with_own_delay;
    char *texts[MAX_OPTIONS];
} settings;

/* `argv[0]` is the command's name. Call settings_free() whatever it returns. */
bool settings_read(settings *s, command_set command, int argc, char **argv, lcdsim_error *error);
void settings_free(settings *s);
void write_options_help(command_set command, FILE *out);

#endif
