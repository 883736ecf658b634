#include "tool.h"

#include "data_folder.h"
#include "escape.h"
#include "files.h"
#include "guard/guard.h"
#include "inputs.h"
#include "progress.h"
#include "scratch.h"
#include "texts.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { USUAL_LOG_LIMIT = 1 << 18, POLL_MS = 100, CANNOT_START = 127, MOST_KEPT_LINES = 1000 };

static bool is_program(const char *path) {
    return file_is_regular(path) && access(path, X_OK) == 0;
}

static const char *path_of(const char *name) {
    if (strchr(name, '/'))
        return is_program(name) ? name : NULL;
    for (char *rest = text_copy(getenv("PATH") ? getenv("PATH") : "/usr/bin:/bin"); rest;) {
        const char *folder = strsep(&rest, ":"), *path = text_format("%s/%s", *folder ? folder : ".", name);
        if (is_program(path))
            return path;
    }
    return NULL;
}

const char *tool_find(const char *name) {
    const char *path = path_of(name);
    inputs_note_tool(path ? name : NULL);
    return path;
}

/* LD_PRELOAD cannot hold a path with a space or a colon, so it names a link in a scratch folder. */
static const char *guard_link(lcdsim_error *error) {
    static const char *link;
    if (link)
        return link;
    const char *guard = installed_file(LCDSIM_GUARD_PATH, error),
               *folder = guard ? scratch_folder(error) : NULL;
    if (folder && symlink(guard, link = text_format("%s/guard.so", folder)) != 0) {
        lcdsim_set_error(error, "%s: %s", link, strerror(errno));
        link = NULL;
    }
    return link;
}

static word_list variables_for(const tool_setting *setting, const char *guard) {
    word_list variables = {0}, libraries = {0};
    WORDS_APPEND(&libraries, getenv("LD_PRELOAD"));
    WORDS_APPEND(&libraries, guard, setting->preload);
    words_add(&variables, "LD_PRELOAD=%s", words_join(&libraries, " "));
    words_add(&variables, "TMPDIR=%s", scratch_root());
    words_add(&variables, GUARD_SCRATCH "=%s", scratch_root());
    if (inputs_record())
        words_add(&variables, GUARD_RECORD "=%s", inputs_record());
    if (setting->copies)
        words_add(&variables, GUARD_COPIES "=%s", setting->copies);
    /* Icarus looks at TMP before TMPDIR. A make that has started us must not steer the one that we start. */
    WORDS_APPEND(&variables, "TMP", "TEMP", "MAKEFLAGS");
    words_append(&variables, setting->variables.items);
    return variables;
}

static void become_tool(const word_list *command, const char *folder, const word_list *variables, int output,
                        int channel) {
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    if (channel >= 0)
        fcntl(dup2(channel, TOOL_CHANNEL), F_SETFD, 0);
    /* A variable with no value is removed. */
    EACH_WORD (variable, variables)
        putenv((char *)*variable);
    if (!folder || chdir(folder) == 0)
        execvp(command->items[0], (char *const *)command->items);
    perror(command->items[0]);
    _exit(CANNOT_START);
}

static void keep_lines(const char *log, size_t size, const char *word, word_list *kept) {
    const char *end = log + size;
    for (const char *c = log;
         kept->count < MOST_KEPT_LINES && (c = memmem(c, (size_t)(end - c), word, strlen(word)));) {
        const char *before = memrchr(log, '\n', (size_t)(c - log)), *line = before ? before + 1 : log;
        c += strcspn(c, "\n");
        words_add_new(kept, "%.*s\n", (int)(c - line), line);
    }
}

static const char *collect_log(int input, pid_t child, const tool_setting *setting) {
    static const char gap[] = "\n[...]\n";
    size_t limit = setting->log_limit ? setting->log_limit : USUAL_LOG_LIMIT, size = 0;
    char *log = arena_take(limit + 1);
    word_list sought = {0}, kept = {0}, parts = {0};
    words_split(&sought, setting->kept_word ? setting->kept_word : "", &(lcdsim_error){""});
    for (ssize_t count = 1; count != 0; size += count > 0 ? (size_t)count : 0) {
        if (size == limit) {
            EACH_WORD (word, &sought)
                keep_lines(log, size, *word, &kept);
            memcpy(mempcpy(log + limit / 2 - strlen(gap), gap, strlen(gap)), log + limit - limit / 4,
                   limit / 4);
            size = limit / 2 + limit / 4;
        }
        if (setting->on_wait && !setting->on_wait(setting->context))
            kill(-child, SIGKILL);
        count = poll(&(struct pollfd){input, POLLIN, 0}, 1, POLL_MS) > 0
                    ? read(input, log + size, limit - size)
                    : -1;
    }
    log[size] = '\0';
    WORDS_APPEND(&parts, log);
    EACH_WORD (line, &kept)
        WORDS_APPEND(&parts, strstr(log, *line) ? NULL : *line);
    return parts.count > 1 ? words_join(&parts, "") : log;
}

static bool cannot_run(const word_list *command, const char *remedy, lcdsim_error *error) {
    return LCDSIM_FAIL(error, "cannot run %s: %s%s%s", command->items[0], strerror(errno), remedy ? "; " : "",
                       remedy ? remedy : "");
}

/* `far_end` is the tool's end of the channel, or -1. */
static bool spawn(const word_list *command, int far_end, live_tool *tool, lcdsim_error *error) {
    if (!tool_find(command->items[0]))
        return cannot_run(command, tool->setting.remedy, error);
    const char *guard = guard_link(error);
    int ends[2];
    if (!guard)
        return false;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return cannot_run(command, NULL, error);
    word_list variables = variables_for(&tool->setting, guard);
    tool->child = scratch_fork(CHILD_TOOL);
    if (tool->child == 0)
        become_tool(command, tool->setting.folder, &variables, ends[1], far_end);
    bool has_started = tool->child > 0 || cannot_run(command, NULL, error);
    close(ends[1]);
    if (!has_started)
        close(ends[0]);
    tool->log = ends[0];
    return has_started;
}

bool tool_start(const word_list *command, tool_setting setting, live_tool *tool, lcdsim_error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return cannot_run(command, NULL, error);
    *tool = (live_tool){.channel = ends[0], .setting = setting};
    bool has_started = spawn(command, ends[1], tool, error);
    close(ends[1]);
    if (!has_started)
        close(ends[0]);
    return has_started;
}

tool_result tool_finish(live_tool *tool) {
    int status = -1;
    if (tool->channel >= 0)
        close(tool->channel);
    tool_result result = {.log = collect_log(tool->log, tool->child, &tool->setting)};
    result.succeeded = scratch_wait(tool->child, &status) == tool->child && status == 0;
    close(tool->log);
    return result;
}

bool tool_run(const word_list *command, tool_setting setting, tool_result *result, lcdsim_error *error) {
    live_tool tool = {.channel = -1, .setting = setting};
    bool has_started = spawn(command, -1, &tool, error);
    *result = has_started ? tool_finish(&tool) : (tool_result){.log = ""};
    return has_started;
}

void tool_show_log(const char *log) {
    progress_clear();
    lcdsim_put_escaped(stderr, log, ESCAPE_LINES);
    if (*log && log[strlen(log) - 1] != '\n')
        fputc('\n', stderr);
}
