/* Temporary files lie in TMPDIR, and have no name there. */
#include "temporary.h"

#include "check.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

static void follows_tmpdir(void) {
    char folder[] = P_tmpdir "/temporary-XXXXXX", link[32], place[PATH_MAX] = "";
    CHECK(mkdtemp(folder) && setenv("TMPDIR", folder, 1) == 0);
    FILE *file = waves_temporary_file();
    CHECK(file);
    snprintf(link, sizeof link, "/proc/self/fd/%d", fileno(file));
    CHECK(readlink(link, place, sizeof place - 1) > 0);
    CHECK_CONTAINS(place, folder + sizeof P_tmpdir);
    /* Only an empty folder can be removed. */
    CHECK(rmdir(folder) == 0);
    fclose(file);
}

static void passes_over_a_bad_tmpdir(void) {
    CHECK(setenv("TMPDIR", "/dev/null/nowhere", 1) == 0);
    FILE *file = waves_temporary_file();
    CHECK(file && fputc('x', file) == 'x' && fseek(file, 0, SEEK_SET) == 0 && fgetc(file) == 'x');
    fclose(file);
}

int main(void) {
    RUN(follows_tmpdir());
    RUN(passes_over_a_bad_tmpdir());
    return 0;
}
