#include "temporary.h"

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* Signals wait while the file has a name, so that it is never left behind. */
static int create_nameless(char *name) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int fd = mkostemp(name, O_CLOEXEC);
    if (fd >= 0)
        unlink(name);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return fd;
}

FILE *waves_temporary_file(void) {
    const char *folder = getenv("TMPDIR");
    char name[PATH_MAX];
    bool is_named = folder && *folder && snprintf(name, sizeof name, "%s/lcdsim-XXXXXX", folder) < PATH_MAX;
    int fd = is_named ? create_nameless(name) : -1;
    return fd >= 0 ? fdopen(fd, "w+b") : tmpfile();
}
