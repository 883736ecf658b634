#include "build.h"

#include "scratch.h"
#include "writer.h"

#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { MOST_ELF_BYTES = 1 << 28 };

static bool is_linked(const char *path) {
    Elf32_Ehdr header;
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    bool linked = fd >= 0 && pread(fd, &header, sizeof header, 0) == sizeof header &&
                  memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 && header.e_type == ET_EXEC;
    if (fd >= 0)
        close(fd);
    return linked;
}

bool firmware_is_prebuilt(const compile_job *job) {
    return job->file_count == 1 && (!firmware_is_source(job->files[0]) || is_linked(job->files[0]));
}

const char *firmware_new_file(lcdsim_error *error) {
    const char *folder = scratch_folder(error);
    return folder ? text_format("%s/firmware.elf", folder) : NULL;
}

bool firmware_build(const compile_job *job, const char *elf_path, lcdsim_error *error) {
    if (!firmware_is_prebuilt(job))
        return firmware_compile(job, elf_path, error);
    FILE *to = fopen(elf_path, "wbe");
    bool copied = to && waves_copy_file(job->files[0], to, MOST_ELF_BYTES);
    return ((!to || fclose(to) == 0) && copied) ||
           LCDSIM_FAIL(error, "%s: cannot read: %s", job->files[0], strerror(errno));
}
