#include "data_folder.h"

#include "arena.h"
#include "files.h"

#include <errno.h>
#include <string.h>

const char *installed_file(const char *path, lcdsim_error *error) {
    const char *program = path_resolved("/proc/self/exe");
    if (!program) {
        lcdsim_set_error(error, "cannot find the program's own folder: %s", strerror(errno));
        return NULL;
    }
    const char *beside = text_format("%s/../%s", path_folder(program), path), *real = path_resolved(beside);
    if (!real)
        lcdsim_set_error(error, "%s: this part of lcdsim is missing: %s", beside, strerror(errno));
    return real;
}

const char *firmware_data_folder(lcdsim_error *error) {
    static const char *folder;
    return folder ? folder : (folder = installed_file(LCDSIM_DATA_DIR, error));
}
