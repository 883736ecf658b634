#include "surroundings.h"

#include "mcu_source.h"
#include "workspace.h"

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Nothing can be made within it. */
#define SCRATCH "/dev/null/scratch"

static struct {
    int fd;
    char path[32];
    const char *text;
} parts[PART_COUNT];

/* Between inputs, libFuzzer needs the real files. */
static bool is_trying;

static void set_part(input_part part, const char *bytes, size_t size) {
    if (!parts[part].fd) {
        parts[part].fd = memfd_create("part", 0);
        snprintf(parts[part].path, sizeof parts[part].path, "/dev/fd/%d", parts[part].fd);
    }
    if (pwrite(parts[part].fd, bytes, size, 0) != (ssize_t)size ||
        ftruncate(parts[part].fd, (off_t)size) != 0)
        abort();
    parts[part].text = memcpy(arena_take(size + 1), bytes, size);
}

int LLVMFuzzerTestOneInput(const char *bytes, size_t size) {
    set_part(WHOLE_INPUT, bytes, size);
    for (input_part part = COMMAND_LINE; part < WHOLE_INPUT; part++) {
        const char *feed = memchr(bytes, '\f', size);
        size_t length = feed ? (size_t)(feed - bytes) : size;
        set_part(part, bytes, length);
        length += feed != NULL;
        bytes += length;
        size -= length;
    }
    is_trying = true;
    try_input();
    is_trying = false;
    arena_release();
    return 0;
}

const char *text_of_part(input_part part) {
    return parts[part].text;
}

bool read_command_line(settings *s, lcdsim_error *error) {
    static const char *const names[] = {"run", "check", "signals", "diff",   "sweep",
                                        "",    "tune",  "rtl",     "signoff"};
    word_list words = {0};
    size_t command = 0;
    WORDS_APPEND(&words, "lcdsim");
    words_split(&words, text_of_part(COMMAND_LINE), error);
    for (size_t i = 0; words.count > 1 && i < sizeof names / sizeof *names; i++)
        command = strcmp(words.items[1], names[i]) == 0 ? i : command;
    int skipped = words.count > 1;
    return settings_read(s, 1 << command, (int)words.count - skipped, (char **)words.items + skipped, error);
}

static const char *path_for(const char *path, bool is_written) {
    if (!is_trying)
        return path;
    if (is_written)
        return "/dev/null";
    if (strncmp(path, SCRATCH, strlen(SCRATCH)) == 0)
        return parts[strstr(path, "/whole.v") ? FIRST_FILE
                     : strstr(path, "/facts") ? TOOLS_LOG
                                              : TOOLS_FILE]
            .path;
    return strstr(path, "first")        ? parts[FIRST_FILE].path
           : strstr(path, "second")     ? parts[SECOND_FILE].path
           : strcmp(path, "input") == 0 ? parts[WHOLE_INPUT].path
                                        : "";
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap chooses these names */
int __real_access(const char *path, int mode);
int __real_stat(const char *path, struct stat *status);
int __real_open(const char *path, int flags, int mode);
FILE *__real_fopen(const char *path, const char *mode);
void *__real_opendir(const char *path);

int __wrap_access(const char *path, int mode) {
    return __real_access(path_for(path, false), mode);
}

int __wrap_stat(const char *path, struct stat *status) {
    return __real_stat(path_for(path, false), status);
}

int __wrap_open(const char *path, int flags, int mode) {
    return __real_open(path_for(path, (flags & O_ACCMODE) != O_RDONLY), flags, mode);
}

FILE *__wrap_fopen(const char *path, const char *mode) {
    return __real_fopen(path_for(path, *mode != 'r'), mode);
}

/* Every folder lists the names in this one, which seeds.sh makes. */
void *__wrap_opendir(const char *path) {
    return __real_opendir(is_trying ? "listed" : path);
}

int __wrap_glob(void) {
    return GLOB_NOMATCH;
}

bool __wrap_cache_fetch(void) {
    return false;
}

void __wrap_cache_store(void) {}

const char *__wrap_scratch_folder(void) {
    return SCRATCH;
}

bool __wrap_workspace_open(rtl_workspace *workspace, const rtl_sources *sources, lcdsim_error *error) {
    (void)sources;
    *workspace =
        (rtl_workspace){SCRATCH, SCRATCH, "rig", .plan = arena_take(sizeof(rig_plan)), .error = error};
    return true;
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* These keep tool.c and mcu_link.c out of the program, so it has no code that starts another. */
bool tool_run(const word_list *command, tool_setting setting, tool_result *result, lcdsim_error *error) {
    (void)setting, (void)error;
    *result =
        (tool_result){*text_of_part(TOOLS_LOG) != '!' || words_hold(command, "-E"), text_of_part(TOOLS_LOG)};
    return true;
}

const char *tool_find(const char *name) {
    return name;
}

void tool_show_log(const char *log) {
    (void)log;
}

bool tool_start(const word_list *command, tool_setting setting, live_tool *tool, lcdsim_error *error) {
    (void)command, (void)setting, (void)tool, (void)error;
    abort();
}

tool_result tool_finish(live_tool *tool) {
    (void)tool;
    abort();
}

bool mcu_check_installed(lcdsim_error *error) {
    return error;
}
