/* Source lines for a trace of somebody else's SoC, from its CPU's program counter and its firmware's ELF
 * file. */
#ifndef LCDSIM_PROGRAM_H
#define LCDSIM_PROGRAM_H

#include "trace_source.h"

typedef struct {
    const char *elf; /* NULL for no source lines */
    const char *pc;  /* a signal's name; NULL to look for a known CPU's */
} program_settings;

/* Reads the ELF file, and makes `trace`, which is not yet open, name its lines. */
bool program_attach(trace_source *trace, const program_settings *settings, lcdsim_error *error);

#endif
