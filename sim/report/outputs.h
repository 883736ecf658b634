/* The files that a command writes. All appear whole, or none does. None replaces a source, a file that
 * the command reads, or a read-only file. */
#ifndef LCDSIM_OUTPUTS_H
#define LCDSIM_OUTPUTS_H

#include <lcdsim/error.h>

#include <stdio.h>

/* The GTKWave save file has no option, and lies beside the annotated trace. */
typedef enum {
    OUT_JSON,
    OUT_JUNIT,
    OUT_HTML,
    OUT_PNG,
    OUT_ANNOTATE,
    OUT_TRACE,
    OUT_ELF,
    OUT_COVERAGE,
    OUT_SDC,
    OUT_SAVE_FILE,
    OUT_COUNT
} output_id;

typedef struct {
    const char *paths[OUT_COUNT]; /* NULL if not asked for */
    bool brief, all_rules, log, no_source;
    bool is_for_signoff; /* so the JSON holds the whole coverage, to be merged */
} output_settings;

typedef struct {
    FILE *file;          /* NULL if not asked for */
    char *path;          /* as given */
    char *target;        /* with links resolved; NULL for a device, a pipe or standard output */
    const char *scratch; /* renamed to `target` at the end */
} output;

typedef struct {
    const output_settings *settings;
    output items[OUT_COUNT];
    bool uses_stdout;
} outputs;

/* Opens every output that is asked for, before any work, so that a bad path fails at once. */
bool outputs_open(outputs *out, const output_settings *settings, lcdsim_error *error);
/* Puts the files in place. It clears `error`, as from now on the reports say why there is no judgement. */
bool outputs_commit(outputs *out, lcdsim_error *error);
/* Drops whatever was not committed. */
void outputs_close(outputs *out);

static inline bool wants_coverage(const output_settings *settings) {
    return settings->is_for_signoff || settings->paths[OUT_COVERAGE];
}

/* Where text for a person goes: standard output, unless a file is written there. */
static inline FILE *outputs_console(const outputs *out) {
    return out->uses_stdout ? stderr : stdout;
}

#endif
