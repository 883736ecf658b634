#include "build.h"

#include "writer.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_ELF_BYTES = 1 << 28 };

bool firmware_is_prebuilt(const compile_job *job) {
    const char *suffix = job->file_count == 1 ? strrchr(job->files[0], '.') : NULL;
    bool is_source = suffix && strlen(suffix) == 2 && strchr("csS", suffix[1]);
    return job->file_count == 1 && !is_source;
}

const char *firmware_name(const compile_job *job) {
    return job->file_count ? job->files[0] : "demo.c";
}

bool firmware_new_file(elf_file *file, lcdsim_error *error) {
    int fd = memfd_create("firmware", MFD_CLOEXEC);
    snprintf(file->path, sizeof file->path, "/proc/%d/fd/%d", (int)getpid(), fd);
    return fd >= 0 || LCDSIM_FAIL(error, "cannot make a temporary file: %s", strerror(errno));
}

bool firmware_build(const compile_job *job, const elf_file *file, lcdsim_error *error) {
    if (!firmware_is_prebuilt(job))
        return firmware_compile(job, file->path, error);
    FILE *to = fopen(file->path, "wbe");
    bool copied = to && waves_copy_file(job->files[0], to, MOST_ELF_BYTES);
    return ((!to || fclose(to) == 0) && copied) ||
           LCDSIM_FAIL(error, "%s: cannot read: %s", job->files[0], strerror(errno));
}
