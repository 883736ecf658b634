/* fstapi writes only to a named file and ignores write errors,
 * so it writes to a scratch file, which is read back and then copied. */
#include "writer.h"

#include <errno.h>
#include <fstapi.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    waves_writer base;
    FILE *file;
    void *fst;
    char scratch[PATH_MAX];
    lcdsim_time time;
    uint64_t changes;
} fst_writer;

static void move_to(fst_writer *writer, lcdsim_time time) {
    if (time > writer->time)
        fstWriterEmitTimeChange(writer->fst, (uint64_t)(writer->time = time));
}

static void change(waves_writer *base, lcdsim_time time, size_t column, const char *value) {
    fst_writer *writer = (fst_writer *)base;
    move_to(writer, time);
    fstWriterEmitValueChange(writer->fst, (fstHandle)column + 1, value);
    writer->changes++;
}

static bool reads_back(const fst_writer *writer, lcdsim_error *error) {
    waves_trace *trace = waves_open(writer->scratch, &(waves_options){0}, error);
    uint64_t *counts = trace ? waves_count_changes(trace, error) : NULL, changes = 0;
    for (size_t net = 0; counts && net < trace->net_count; net++)
        changes += counts[net];
    free(counts);
    waves_close(trace);
    return changes >= writer->changes;
}

static bool close_writer(waves_writer *base, lcdsim_time end, lcdsim_error *error) {
    fst_writer *writer = (fst_writer *)base;
    move_to(writer, end);
    fstWriterClose(writer->fst);
    bool whole = reads_back(writer, error) && waves_copy_file(writer->scratch, writer->file, SIZE_MAX);
    if (!whole)
        lcdsim_set_error(error, "%s: cannot write the FST scratch file; is the disk full?", writer->scratch);
    unlink(writer->scratch);
    free(writer);
    return whole;
}

waves_writer *waves_fst_writer(FILE *file, const waves_column *columns, size_t count, lcdsim_error *error) {
    const char *folder = getenv("TMPDIR");
    fst_writer *writer = malloc(sizeof *writer);
    if (!writer) {
        lcdsim_set_error(error, "out of memory");
        return NULL;
    }
    *writer = (fst_writer){.base = {change, close_writer}, .file = file, .time = -1};
    snprintf(writer->scratch, sizeof writer->scratch, "%s/lcdsim-XXXXXX",
             folder && *folder ? folder : P_tmpdir);
    int fd = mkstemp(writer->scratch);
    if (fd < 0 || close(fd) != 0 || !(writer->fst = fstWriterCreate(writer->scratch, 1))) {
        lcdsim_set_error(error, "%s: cannot write: %s", writer->scratch, strerror(errno));
        unlink(writer->scratch);
        free(writer);
        return NULL;
    }
    fstWriterSetDate(writer->fst, "");
    fstWriterSetVersion(writer->fst, "lcdsim");
    fstWriterSetTimescale(writer->fst, -12);
    fstWriterSetScope(writer->fst, FST_ST_VCD_MODULE, WAVES_SCOPE, NULL);
    for (size_t i = 0; i < count; i++) {
        char name[64];
        snprintf(name, sizeof name, columns[i].width > 1 ? "%s [%u:0]" : "%s", columns[i].name,
                 columns[i].width - 1);
        fstWriterCreateVar(writer->fst, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, columns[i].width, name, 0);
    }
    fstWriterSetUpscope(writer->fst);
    return &writer->base;
}
