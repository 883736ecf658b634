/* What the real chip would have done otherwise, as the devices notice it. It is raised when the run has
 * ended. */
#ifndef LCDSIM_CHIP_LOG_H
#define LCDSIM_CHIP_LOG_H

#include "port_bench.h"

#include <lcdsim/model.h>

enum { MOST_CHIP_FINDINGS = 32, MOST_ENABLINGS = 64 };

typedef struct {
    lcdsim_rule rule;
    bool unresolved;
    bool needs_no_move; /* it counts even if no pin moves after it */
    const char *hint;   /* a string constant, or NULL */
    /* The log fills in the rest. */
    char text[200];
    lcdsim_time time;
    uint32_t stack;
    uint64_t moves;
} chip_finding;

/* The firmware has enabled an interrupt. One of the first three is set. */
typedef struct {
    uint32_t function, text; /* the address of its handler, or of a text that names it */
    const char *pattern;     /* of its handlers' names */
    uint32_t stack;
    bool has_run; /* a task may get its turn */
} enabling;

typedef struct {
    port_bench *bench;
    chip_finding findings[MOST_CHIP_FINDINGS];
    size_t finding_count;
    enabling enablings[MOST_ENABLINGS];
    size_t enabling_count;
    uint32_t most_khz, most_khz_stack; /* the fastest clock that the firmware has set */
} chip_log;

/* Each keeps only the first of its kind, with the place of the access that is being answered. */
void chip_log_finding(chip_log *log, chip_finding finding, const char *format, ...) LCDSIM_PRINTF(3, 4);
void chip_log_enabling(chip_log *log, enabling entry);

#endif
