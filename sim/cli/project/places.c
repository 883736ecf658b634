/* A job runs in its project's folder, so that even the paths within --cflags and within a design hold. */
#include "files.h"
#include "job_line.h"
#include "texts.h"

#include <lcdsim/text.h>

#include <errno.h>
#include <libgen.h>
#include <string.h>
#include <unistd.h>

job_place job_place_of(const char *text) {
    const char *colon = strrchr(text, ':');
    return colon ? (job_place){text_format("%.*s", (int)(colon - text), text), colon + 1}
                 : (job_place){PROJECT_FILE, text};
}

const char *folder_of(const char *path, lcdsim_error *error) {
    const char *folder = path_resolved(path_folder(path));
    if (!folder)
        lcdsim_set_error(error, "%s: %s", path, strerror(errno));
    return folder;
}

const char *path_from(const char *folder, const char *path) {
    const char *way = "";
    for (char *above = text_copy(folder); strcmp(above, "/") != 0; above = dirname(above)) {
        size_t length = strlen(above);
        if (strncmp(path, above, length) == 0 && (path[length] == '/' || !path[length]))
            return text_format("%s%s", way, path[length] && path[length + 1] ? path + length + 1 : ".");
        way = text_format("../%s", way);
    }
    return path;
}

static const char *moved(const char *path, const char *from, const char *to) {
    lcdsim_error ignored;
    if (*path == '/' || *path == '+' || strcmp(path, "-") == 0 || strcmp(from, to) == 0)
        return path;
    const char *whole = text_format("%s/%s", from, path), *folder = folder_of(whole, &ignored);
    return path_from(to, folder ? text_format("%s/%s", folder, basename(text_copy(whole))) : whole);
}

/* The end of a word, from `start` on, is moved if it names a file or a folder. */
static const char *moved_end(const char *word, size_t start, const char *from, const char *to) {
    bool is_there = word[start] && access(text_format("%s/%s", from, word + start), F_OK) == 0;
    return is_there ? text_format("%.*s%s", (int)start, word, moved(word + start, from, to)) : word;
}

/* A path stands by itself, as after -include, or right behind its flag. */
static const char *moved_flags(const char *value, const char *from, const char *to) {
    static const char *const flags[] = {
        "-I",         "-L",       "-T",       "-B",      "@",      "-iquote",       "-isystem",
        "-idirafter", "-include", "-imacros", "-Wl,-T,", "-Wl,-T", "-Wl,--script=", "-specs=",
        "--specs="};
    word_list old = {0}, words = {0};
    lcdsim_error ignored;
    if (strcmp(from, to) == 0 || !words_split(&old, value, &ignored))
        return value;
    EACH_WORD (word, &old) {
        bool is_name = word > old.items && is_among(word[-1], "-D -U -l -x");
        size_t start = 0;
        for (size_t i = 0; !start && i < sizeof flags / sizeof *flags; i++)
            start = starts_with(*word, flags[i]) ? strlen(flags[i]) : 0;
        WORDS_APPEND(&words, is_name ? *word : moved_end(*word, start, from, to));
    }
    return shell_words(&words);
}

/* The option's help says whether it takes a path. Where it may also take a name, that is no file. */
static const char *moved_value(const option *o, const char *value, const char *from, const char *to) {
    if (o && o->value && strcmp(o->value, "FLAGS") == 0)
        return moved_flags(value, from, to);
    if (!o || !o->value || !(strstr(o->value, "FILE") || strstr(o->value, "DIR")))
        return value;
    word_list items = {0};
    for (char *rest = text_copy(value); rest;) {
        const char *item = lcdsim_trim(strsep(&rest, o->list_in ? "," : ""));
        bool is_name = strstr(o->value, "NAME|") && access(text_format("%s/%s", from, item), F_OK) != 0;
        WORDS_APPEND(&items, is_name ? item : moved(item, from, to));
    }
    return words_join(&items, ",");
}

void job_move(job_line *job, const char *from, const char *to) {
    job_line old = *job;
    job->files = (word_list){0};
    job->options = (given_options){0};
    job->golden = old.golden ? moved(old.golden, from, to) : NULL;
    EACH_WORD (file, &old.files)
        WORDS_APPEND(&job->files, **file == '+' && strchr(*file, '=')
                                      ? moved_end(*file, strcspn(*file, "=") + 1, from, to)
                                      : moved(*file, from, to));
    for (size_t i = 0; i < old.options.count; i++) {
        given_option given = old.options.items[i];
        given.value = moved_value(option_of(EVERY_COMMAND, given.name), given.value, from, to);
        given_add(&job->options, given);
    }
}

bool project_enter(project *p, const char *path, job_line **jobs, lcdsim_error *error) {
    if (access(path, F_OK) != 0)
        return LCDSIM_FAIL(error, "%s: cannot read: %s; --save-job NAME makes it from a command", path,
                           strerror(errno));
    const char *folder = project_read(p, path, error) ? folder_of(path, error) : NULL;
    if (!folder || (chdir(folder) != 0 && !LCDSIM_FAIL(error, "%s: %s", folder, strerror(errno))))
        return false;
    /* What was noted so far was named from another folder. */
    inputs_begin();
    inputs_note(basename(text_copy(path)));
    return project_jobs(p, jobs, error) &&
           (p->job_count > 0 || LCDSIM_FAIL(error, "%s: there is no job; one begins with [NAME]", path));
}

const job_line *job_named(const project *p, const job_line *jobs, const char *name, lcdsim_error *error) {
    word_list names = {0};
    for (size_t i = 0; i < p->job_count; i++) {
        if (strcmp(jobs[i].name, name) == 0)
            return &jobs[i];
        WORDS_APPEND(&names, jobs[i].name);
    }
    lcdsim_set_error(error, "%s: there is no job '%s'; it has %s", p->path, name, words_join(&names, ", "));
    return NULL;
}
