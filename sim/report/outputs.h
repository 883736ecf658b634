/* The files that a command writes. All appear whole, or none does. */
#ifndef LCDSIM_OUTPUTS_H
#define LCDSIM_OUTPUTS_H

#include "options.h"

/* Outputs are indexed by their options. The GTKWave save file has none, and takes the slot after them. */
#define OUT_SAVE_FILE ((option_id)(OPT_SAVE_ELF + 1))

typedef struct {
    FILE *file;          /* NULL if not asked for */
    char *path;          /* as given */
    char *target;        /* with links resolved; NULL for a device, a pipe or standard output */
    const char *scratch; /* renamed to `target` at the end */
} output;

typedef struct {
    output items[OPT_COUNT];
    bool uses_stdout;
} outputs;

/* Opens every output that the options name, before any work, so that a bad path fails at once. */
bool outputs_open(outputs *out, const options *o, lcdsim_error *error);
bool outputs_commit(outputs *out, lcdsim_error *error);
/* Drops whatever was not committed. */
void outputs_close(outputs *out);

/* Where text for a person goes: standard output, unless a file is written there. */
static inline FILE *outputs_console(const outputs *out) {
    return out->uses_stdout ? stderr : stdout;
}

#endif
