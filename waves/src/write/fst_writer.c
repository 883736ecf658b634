/* fstapi writes only to a named file and ignores write errors,
 * so it writes to a scratch file, which is read back and then copied. */
#include "writer.h"

#include <errno.h>
#include <fcntl.h>
#include <fstapi.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    waves_writer base;
    FILE *file;
    void *fst;
    int fd;
    char scratch[32]; /* the file has no name but its descriptor's */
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
        lcdsim_set_error(error, "cannot write the FST scratch file; is the disk full?");
    close(writer->fd);
    free(writer);
    return whole;
}

/* fstapi makes two named files and keeps them open, so their names can go before any signal is taken. */
static bool create_nameless(fst_writer *writer, lcdsim_error *error) {
    const char *folder = getenv("TMPDIR");
    char name[PATH_MAX], hierarchy[PATH_MAX + sizeof ".hier"];
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    snprintf(name, sizeof name, "%s/lcdsim-XXXXXX", folder && *folder ? folder : P_tmpdir);
    int fd = mkstemp(name);
    bool created = fd >= 0 && close(fd) == 0 && (writer->fst = fstWriterCreate(name, 1)) &&
                   (writer->fd = open(name, O_RDONLY)) >= 0;
    if (!created)
        lcdsim_set_error(error, "%s: cannot write: %s", name, strerror(errno));
    snprintf(hierarchy, sizeof hierarchy, "%s.hier", name);
    snprintf(writer->scratch, sizeof writer->scratch, "/proc/self/fd/%d", writer->fd);
    unlink(name);
    unlink(hierarchy);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return created;
}

waves_writer *waves_fst_writer(FILE *file, const waves_column *columns, size_t count, lcdsim_error *error) {
    fst_writer *writer = malloc(sizeof *writer);
    if (!writer) {
        lcdsim_set_error(error, "out of memory");
        return NULL;
    }
    *writer = (fst_writer){.base = {change, close_writer}, .file = file, .time = -1};
    if (!create_nameless(writer, error)) {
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
