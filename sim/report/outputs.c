#include "outputs.h"

#include "escape.h"
#include "files.h"
#include "inputs.h"
#include "scratch.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Each save file of ours holds this, and GTKWave replaces it when it saves. */
#define SAVE_FILE_MARK "\"/beside/this.gtkw\""

static bool cannot_write(const output *item, lcdsim_error *error) {
    return LCDSIM_FAIL(error, "%s: cannot write: %s", item->path, strerror(errno ? errno : EIO));
}

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_file(const char *path, const struct stat *status) {
    struct stat other;
    return stat(path, &other) == 0 && same_file(status, &other);
}

static bool is_input(const struct stat *status) {
    word_list inputs = inputs_list();
    EACH_WORD (input, &inputs)
        if (is_file(*input, status))
            return true;
    return false;
}

/* An option whose file name was forgotten takes the next operand for it, which then is no input. */
static bool holds_other_work(const char *path, output_id id) {
    return file_has_suffix(
               path, ".c .h .cc .cpp .cxx .c++ .hh .hpp .hxx .inc .ino .pde .s .asm .ld .v .sv .vh .svh "
                     ".vhd .vhdl .vho .vo .f .qsf .sdf .yaml .yml .ini .hex .mem .mif .sdc .xdc .tcl .lds .o "
                     ".a .sr .dsl .csv") ||
           (id != OUT_ELF && file_has_suffix(path, ".elf")) ||
           (id != OUT_TRACE && id != OUT_ANNOTATE && file_has_suffix(path, ".vcd .fst"));
}

/* An output that was given a source's suffix is still renewed by the next run. */
static bool holds_earlier_output(const char *path, output_id id) {
#define START(text)                                                                                          \
    { text, sizeof(text) - 1 }
    static const struct {
        const char *bytes;
        size_t size;
    } starts[OUT_COUNT] = {[OUT_JSON] = START("{\n  \"schema\": "),
                           [OUT_ANNOTATE] = START("$version lcdsim "),
                           [OUT_TRACE] = START("$version lcdsim "),
                           [OUT_SDC] = START("# The LCD's timing on "),
                           [OUT_ELF] = START("\177ELF\1\1\1\0\0\0\0\0\0\0\0\0\2")};
    return starts[id].size && file_starts_with(path, starts[id].bytes, starts[id].size);
}

static bool may_replace(const outputs *out, const output *item, lcdsim_error *error) {
    struct stat status;
    output_id id = (output_id)(item - out->items);
    if (stat(item->target, &status) != 0)
        return true;
    if (is_input(&status))
        return LCDSIM_FAIL(error, "%s: is an input, and would be overwritten", item->path);
    if ((holds_other_work(item->path, id) || holds_other_work(item->target, id)) &&
        !holds_earlier_output(item->target, id))
        return LCDSIM_FAIL(
            error, "%s: is a source file, and would be overwritten; give the output a name of its own",
            item->path);
    return (status.st_mode & S_IWUSR && access(item->target, W_OK) == 0) ||
           LCDSIM_FAIL(error, "%s: is read-only, and would be overwritten", item->path);
}

/* The file itself need not exist. */
static char *resolve(const char *path) {
    char *resolved = realpath(path, NULL), *copy = resolved ? NULL : strdup(path);
    char *folder = copy ? realpath(dirname(copy), NULL) : NULL;
    const char *slash = strrchr(path, '/');
    if (folder && asprintf(&resolved, "%s/%s", folder, slash ? slash + 1 : path) < 0)
        resolved = NULL;
    free(copy);
    free(folder);
    return resolved;
}

static bool open_beside_target(outputs *out, output *item, lcdsim_error *error) {
    item->target = resolve(item->path);
    if (!item->target)
        return cannot_write(item, error);
    for (const output *other = out->items; other < out->items + OUT_COUNT; other++)
        if (other != item && other->target && strcmp(other->target, item->target) == 0)
            return LCDSIM_FAIL(error, "%s: named for two outputs", item->path);
    return may_replace(out, item, error) &&
           ((item->file = scratch_draft(item->target, &item->scratch)) || cannot_write(item, error));
}

static bool open_output(outputs *out, output *item, lcdsim_error *error) {
    struct stat status, console;
    bool exists = stat(item->path, &status) == 0;
    bool names_stdout = exists && strcmp(item->path, "/dev/null") != 0 &&
                        fstat(STDOUT_FILENO, &console) == 0 && same_file(&status, &console);
    if (strcmp(item->path, "-") == 0 || names_stdout) {
        if (out->uses_stdout)
            return LCDSIM_FAIL(error, "only one output can go to standard output");
        out->uses_stdout = true;
        item->file = stdout;
        return true;
    }
    if (exists && !S_ISREG(status.st_mode))
        return (item->file = fopen(item->path, "wbe")) || cannot_write(item, error);
    return open_beside_target(out, item, error);
}

static char *save_file_path(const char *vcd) {
    const char *dot = strrchr(vcd, '.');
    char *path;
    return asprintf(&path, "%.*s.gtkw", (int)(dot && !strchr(dot, '/') ? (size_t)(dot - vcd) : strlen(vcd)),
                    vcd) < 0
               ? NULL
               : path;
}

/* The user has not named this file, and may have arranged and saved it in GTKWave. */
static bool is_users_save_file(const char *path) {
    const char *text = file_read(path, NULL);
    bool is_users = text && *text && !strstr(text, SAVE_FILE_MARK);
    if (is_users)
        lcdsim_print_line(
            stderr, "lcdsim: %s: is your own, and is kept; remove it to get the findings' markers", path);
    return is_users;
}

bool outputs_open(outputs *out, const output_settings *settings, lcdsim_error *error) {
    *out = (outputs){.settings = settings};
    for (output_id id = 0; id < OUT_COUNT; id++) {
        const char *path = settings->paths[id == OUT_SAVE_FILE ? OUT_ANNOTATE : id];
        /* A save file can only lie beside a VCD that is a file. */
        if (!path || (id == OUT_SAVE_FILE && !out->items[OUT_ANNOTATE].target))
            continue;
        output *item = &out->items[id];
        item->path = id == OUT_SAVE_FILE ? save_file_path(path) : strdup(path);
        if (!item->path)
            return LCDSIM_FAIL(error, "out of memory");
        if (id == OUT_SAVE_FILE && is_users_save_file(item->path))
            continue;
        if (!open_output(out, item, error))
            return false;
    }
    return true;
}

bool outputs_commit(outputs *out, lcdsim_error *error) {
    for (output *item = out->items; item < out->items + OUT_COUNT; item++) {
        FILE *file = item->file;
        if (!file)
            continue;
        if (fflush(file) != 0 || ferror(file))
            return cannot_write(item, error);
        item->file = NULL;
        if (file != stdout && fclose(file) != 0)
            return cannot_write(item, error);
    }
    /* Only now is it known which files the tools have read. */
    for (const output *item = out->items; item < out->items + OUT_COUNT; item++)
        if (item->target && !may_replace(out, item, error))
            return false;
    for (const output *item = out->items; item < out->items + OUT_COUNT; item++)
        if (item->scratch && rename(item->scratch, item->target) != 0)
            return cannot_write(item, error);
    error->message[0] = '\0';
    return true;
}

void outputs_close(outputs *out) {
    for (output *item = out->items; item < out->items + OUT_COUNT; item++) {
        if (item->file && item->file != stdout)
            fclose(item->file);
        if (item->scratch)
            scratch_remove(item->scratch);
        free(item->path);
        free(item->target);
    }
}
