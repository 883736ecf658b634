#include "compile.h"

#include <errno.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define DEFAULT_COMPILER "riscv64-unknown-elf-gcc"

const char *firmware_data_folder(lcdsim_error *error) {
    static char folder[PATH_MAX];
    char program[PATH_MAX], beside[PATH_MAX + sizeof LCDSIM_DATA_FROM_BIN];
    if (folder[0])
        return folder;
    if (!realpath("/proc/self/exe", program)) {
        lcdsim_set_error(error, "cannot find the program's own folder: %s", strerror(errno));
        return NULL;
    }
    *strrchr(program, '/') = '\0';
    snprintf(beside, sizeof beside, "%s/%s", program, LCDSIM_DATA_FROM_BIN);
    if (realpath(beside, folder))
        return folder;
    folder[0] = '\0';
    lcdsim_set_error(error, "%s: the board support is missing: %s", beside, strerror(errno));
    return NULL;
}

typedef struct {
    char **words;
    size_t count;
    bool complete;
} command_line;

static void add(command_line *line, const char *first, const char *second, const char *third) {
    if (asprintf(&line->words[line->count], "%s%s%s", first, second, third) >= 0)
        line->count++;
    else
        line->complete = false;
    line->words[line->count] = NULL;
}

static void build_command(command_line *line, const compile_job *job, const char *data,
                          const char *elf_path) {
    static const char *const fixed[] = {"-march=rv32i",
                                        "-mabi=ilp32",
                                        "--specs=picolibc.specs",
                                        "-nostartfiles",
                                        "-g",
                                        "-ffunction-sections",
                                        "-fdata-sections",
                                        "-Wl,--gc-sections,--no-warn-rwx-segments",
                                        "-Werror=implicit-function-declaration"};
    const char *compiler = getenv("LCDSIM_CC");
    add(line, compiler && *compiler ? compiler : DEFAULT_COMPILER, "", "");
    for (size_t i = 0; i < sizeof fixed / sizeof *fixed; i++)
        add(line, fixed[i], "", "");
    add(line, "-O", job->level, "");
    for (size_t i = 0; i < job->flag_count; i++)
        add(line, job->flags[i], "", "");
    add(line, "-I", data, "/c-driver/board/include");
    add(line, "-I", data, "/c-driver/include");
    add(line, "-T", data, "/c-driver/board/link.ld");
    add(line, "-L", data, "/rv32i");
    add(line, "-o", elf_path, "");
    /* A file's name must not read as an option or as a file of options. */
    for (size_t i = 0; i < job->file_count; i++)
        add(line, strchr("-@", job->files[i][0]) ? "./" : "", job->files[i], "");
    if (job->file_count == 0)
        add(line, data, "/c-driver/examples/demo.c", "");
    add(line, "-lhd44780-O", job->level, "");
    add(line, "-Wl,--whole-archive,-lboard,--no-whole-archive", "", "");
}

static bool check_source(const char *path, lcdsim_error *error) {
    struct stat status;
    const char *suffix = strrchr(path, '.');
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return LCDSIM_FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    bool known = suffix && strlen(suffix) == 2 && strchr("csSoa", suffix[1]);
    return (known && S_ISREG(status.st_mode)) ||
           LCDSIM_FAIL(error, "%s: expected .c, .S, .o or .a files, or one ELF file alone", path);
}

static bool run_compiler(char *const *words, const char *name, lcdsim_error *error) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    pid_t child;
    int status, cause = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (cause != 0)
        return LCDSIM_FAIL(error,
                           "cannot run %s: %s; install gcc-riscv64-unknown-elf and "
                           "picolibc-riscv64-unknown-elf, or set LCDSIM_CC",
                           words[0], strerror(cause));
    return (waitpid(child, &status, 0) == child && status == 0) ||
           LCDSIM_FAIL(error, "%s: the firmware did not compile; the compiler's messages are above", name);
}

bool firmware_compile(const compile_job *job, const char *elf_path, lcdsim_error *error) {
    enum { OWN_WORDS = 32 };
    for (size_t i = 0; i < job->file_count; i++)
        if (!check_source(job->files[i], error))
            return false;
    const char *data = firmware_data_folder(error);
    if (!data)
        return false;
    command_line line = {calloc(OWN_WORDS + job->file_count + job->flag_count, sizeof *line.words), 0, true};
    if (!line.words)
        return LCDSIM_FAIL(error, "out of memory");
    build_command(&line, job, data, elf_path);
    bool compiled = line.complete
                        ? run_compiler(line.words, job->file_count ? job->files[0] : "demo.c", error)
                        : LCDSIM_FAIL(error, "out of memory");
    for (size_t i = 0; i < line.count; i++)
        free(line.words[i]);
    free(line.words);
    return compiled;
}
