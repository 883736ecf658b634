/* What run and sweep share: the options of the SoC and board, the firmware, and one simulation. */
#ifndef LCDSIM_SIMULATION_H
#define LCDSIM_SIMULATION_H

#include "compile.h"
#include "cosim.h"
#include "firmware.h"
#include "options.h"
#include "report.h"

#define DEFAULT_CPU "picorv32"
#define DEFAULT_CLOCK "50MHz"
#define DEFAULT_LEVEL "2"

extern const char *const cpu_names[COSIM_CPU_COUNT];

/* bench_options.c */
bool parse_cpu(const char *text, cosim_cpu *cpu, lcdsim_error *error);
bool parse_clock(option_id id, const char *text, uint32_t *hertz, lcdsim_error *error);
/* "s" from "s", "Os" or "-Os". NULL on failure. */
const char *parse_level(const char *text, lcdsim_error *error);
/* The board, the time limit and skipping. */
bool parse_bench(const options *o, cosim_setup *setup, lcdsim_error *error);

/* simulation.c */
/* The ELF file among the operands, or NULL if they are sources. */
const char *given_elf(const options *o);
/* An ELF file cannot take the compiler's options. */
bool check_elf_options(const options *o, lcdsim_error *error);
const char *firmware_name(const options *o);
/* Returns the path of a scratch file to compile into, or NULL. */
const char *new_elf_path(lcdsim_error *error);
bool compile_operands(const options *o, const char *level, const char *elf_path, lcdsim_error *error);

typedef struct {
    const options *options;
    cosim_setup setup;
    const char *level; /* NULL for a given ELF file */
    firmware_image *image;
    firmware_stacks *stacks;
    FILE *console; /* NULL to drop the firmware's output and show no progress */
} simulation;

/* Loads the firmware and completes the report's configuration. Call simulation_close() whatever it returns.
 */
bool simulation_open(simulation *s, const char *elf_path, report *r, lcdsim_error *error);
/* Runs the started report's model, and finishes the report. */
bool simulation_run(simulation *s, report *r, lcdsim_error *error);
void simulation_close(simulation *s);

#endif
