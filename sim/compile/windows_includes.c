#include "windows_includes.h"

#include "files.h"
#include "texts.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The headers lie this deep in the scratch folder, so that a name may lead as far upwards. */
#define NEST "/windows/1/2/3/4/5/6/7"
enum { NEST_DEPTH = 7 };

static const char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? text_format("%.*s/", (int)(slash - path), path) : ".";
}

void add_windows_matches(const char *folder, const char *name, word_list *matches) {
    char whole[PATH_MAX];
    name += strspn(name, "/\\");
    size_t length = strcspn(name, "/\\");
    if (length == 0 && file_is_regular(folder) && realpath(folder, whole))
        words_add_new(matches, "%s", whole);
    DIR *entries = length > 0 ? opendir(folder) : NULL;
    for (const struct dirent *entry; entries && (entry = readdir(entries));)
        if (strlen(entry->d_name) == length && strncasecmp(entry->d_name, name, length) == 0)
            add_windows_matches(text_format("%s/%s", folder, entry->d_name), name + length, matches);
    if (entries)
        closedir(entries);
}

/* The compiler lists its own folders, each after a space. */
static void add_system_matches(const word_list *command, const char *name, word_list *matches) {
    word_list question = {0};
    EACH_WORD (word, command)
        if (word == command->items || starts_with(*word, "--specs="))
            WORDS_APPEND(&question, *word);
    WORDS_APPEND(&question, "-E", "-Wp,-v", "-xc", "/dev/null");
    tool_result answer;
    lcdsim_error ignored;
    if (!tool_run(&question, (tool_setting){0}, &answer, &ignored))
        return;
    for (char *rest = text_copy(answer.log), *line; matches->count == 0 && (line = strsep(&rest, "\n"));)
        if (starts_with(line, " /"))
            add_windows_matches(line + 1, name, matches);
}

/* One header serves every source, so a name that means another file beside another source must be left alone.
 * Of the include folders the first counts, as it does for the compiler. */
static word_list matches_of(const char *name, const char *includer, const word_list *command) {
    word_list matches = {0};
    add_windows_matches(folder_of(includer), name, &matches);
    for (size_t i = 1; i < command->count && matches.count == 0; i++) {
        const char *word = command->items[i];
        if (starts_with(word, "-I") && word[2])
            add_windows_matches(word + 2, name, &matches);
        else if (is_among(command->items[i - 1], "-I -isystem -iquote"))
            add_windows_matches(word, name, &matches);
    }
    if (matches.count == 0)
        add_system_matches(command, name, &matches);
    for (size_t i = 1; i < command->count && matches.count > 0; i++)
        if (file_is_regular(command->items[i]))
            add_windows_matches(folder_of(command->items[i]), name, &matches);
    return matches;
}

static bool stays_in_nest(const char *name) {
    size_t ups = 0;
    for (const char *dots = name; (dots = strstr(dots, "..")); dots++)
        ups++;
    return ups <= NEST_DEPTH && *name != '/';
}

static bool write_header(const char *scratch, const char *name, const char *meant) {
    const char *path = text_format("%s" NEST "/%s", scratch, name);
    make_folders_for(path);
    lcdsim_error ignored;
    return !file_is_regular(path) && file_write(path, text_format("#include \"%s\"\n", meant), &ignored);
}

/* `place` is "file:line:column". True if a new header now stands for `name`. */
static bool stand_for(const char *place, const char *name, const word_list *command, const char *scratch) {
    word_list matches = matches_of(name, place, command);
    if (matches.count == 0)
        return false;
    const char *meant = matches.items[0];
    if (matches.count > 1 || !stays_in_nest(name) || strpbrk(meant, "\"\n")) {
        tool_show_log(text_format(
            "%s: note: apart from letter case and backslashes, %s is %s; spell it as the file is named\n",
            place, name, words_join(&matches, " or ")));
        return false;
    }
    if (!write_header(scratch, name, meant))
        return false;
    tool_show_log(
        text_format("%s: note: %s is taken as %s, as letter case and backslashes do not matter on Windows\n",
                    place, name, basename(meant)));
    return true;
}

static bool stand_for_missing(const char *messages, const word_list *command, const char *scratch) {
    static const char before[] = ": fatal error: ", after[] = ": No such file";
    bool any = false;
    for (char *rest = text_copy(messages), *line; (line = strsep(&rest, "\n"));) {
        char *name = strstr(line, before), *end = name ? strstr(name, after) : NULL;
        if (!end || line[0] == ' ')
            continue;
        *name = *end = '\0';
        any |= stand_for(line, name + strlen(before), command, scratch);
    }
    return any;
}

bool compile_as_on_windows(const word_list *command, tool_setting setting, const char *scratch,
                           tool_result *result, lcdsim_error *error) {
    word_list whole = {0};
    words_append(&whole, command->items);
    words_add(&whole, "-idirafter%s" NEST, scratch);
    do {
        if (!tool_run(&whole, setting, result, error))
            return false;
    } while (!result->succeeded && stand_for_missing(result->log, command, scratch));
    return true;
}
