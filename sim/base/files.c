#include "files.h"

#include "texts.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

char *file_read(const char *path, size_t *size) {
    struct stat status;
    if (stat(path, &status) != 0)
        return NULL;
    errno = S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
    FILE *file = S_ISREG(status.st_mode) ? fopen(path, "re") : NULL;
    if (!file)
        return NULL;
    char *bytes = arena_take((size_t)status.st_size + 1);
    size_t count = fread(bytes, 1, (size_t)status.st_size, file);
    fclose(file);
    if (size)
        *size = count;
    return bytes;
}

bool file_write(const char *path, const char *text, lcdsim_error *error) {
    FILE *file = fopen(path, "we");
    bool written = file && fputs(text, file) >= 0;
    return (file && fclose(file) == 0 && written) ||
           LCDSIM_FAIL(error, "%s: cannot write: %s", path, strerror(errno));
}

bool file_starts_with(const char *path, const void *bytes, size_t size) {
    char start[32];
    FILE *file = size <= sizeof start ? fopen(path, "re") : NULL;
    bool does = file && fread(start, 1, size, file) == size && memcmp(start, bytes, size) == 0;
    if (file)
        fclose(file);
    return does;
}

bool file_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_has_suffix(const char *path, const char *suffixes) {
    return is_among(strrchr(path, '.'), suffixes);
}

char *path_resolved(const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) ? text_copy(real) : NULL;
}

const char *path_folder(const char *path) {
    return dirname(text_copy(path));
}

const char *path_within(const char *path, const char *folder) {
    const char *rest = folder ? text_after(path, folder) : NULL;
    return rest && *rest == '/' ? rest + 1 : NULL;
}

const char *path_as_operand(const char *path) {
    return strchr("-+@", *path) ? text_format("./%s", path) : path;
}

void make_folders_for(const char *path) {
    char *folder = text_copy(path);
    for (char *slash = folder; *slash && (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(folder, S_IRWXU);
    }
}
