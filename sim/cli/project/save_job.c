#include "escape.h"
#include "files.h"
#include "one_job.h"
#include "scratch.h"
#include "texts.h"

#include <lcdsim/text.h>

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool has_key(const word_list *lines, const char *key) {
    EACH_WORD (line, lines)
        if (strncasecmp(*line, key, strlen(key)) == 0 && (*line)[strlen(key)] == ' ')
            return true;
    return false;
}

static word_list values_of(const given_options *options, const char *name) {
    word_list values = {0};
    for (size_t i = 0; i < options->count; i++)
        WORDS_APPEND(&values, strcmp(options->items[i].name, name) == 0 ? options->items[i].value : NULL);
    return values;
}

/* Whether the job has from above the first job just what `inherited` gives, or nothing in place of a value
 * that it replaces. */
static bool inherits_alike(const job_line *job, const given_options *inherited, const char *name) {
    job_line again = {.command = job->command, .options = *inherited};
    given_options own = {0};
    for (size_t i = 0; i < job->options.count; i++)
        if (!job->options.items[i].is_common)
            given_add(&own, job->options.items[i]);
    job_override(&again, &own);
    word_list has = values_of(&job->options, name), would_have = values_of(&again.options, name);
    return has.count == would_have.count &&
           strcmp(words_join(&has, "\n"), words_join(&would_have, "\n")) == 0;
}

/* A job that came from a file keeps its meaning, whatever stands above the first job of `p`. */
static word_list lines_of(const job_line *job, const project *p, bool is_from_file) {
    given_options inherited = job_inherited(p, job->command);
    word_list lines = {0}, files = {0};
    words_add(&lines, "command = %s", job_value(job, "find-limit") ? "sweep" : command_name(job->command));
    EACH_WORD (file, &job->files)
        WORDS_APPEND(&files, project_quoted(*file));
    if (files.count)
        words_add(&lines, "files = %s", words_join(&files, " "));
    for (size_t i = 0; is_from_file && i < inherited.count; i++) {
        const option *o = job_option(job, inherited.items[i].name);
        if (!is_incidental(o) && !inherits_alike(job, &inherited, o->name) &&
            (o->repeats == READS_EACH || !job_value(job, o->name)))
            words_add_new(&lines, "%s =%s", o->name, o->value ? "" : " no");
    }
    for (size_t i = 0; i < job->options.count; i++) {
        const given_option *given = &job->options.items[i];
        const option *o = job_option(job, given->name);
        if (o && !is_incidental(o) && !(given->is_common && inherits_alike(job, &inherited, o->name)) &&
            (o->value || !has_key(&lines, o->name)))
            words_add(&lines, "%s = %s", o->name, o->value ? project_quoted(given->value) : "yes");
    }
    if (job->golden)
        words_add(&lines, "golden = %s", project_quoted(job->golden));
    return lines;
}

/* A command line cannot name a golden trace, and saves no outputs. A job that renews itself keeps its
 * patterns. */
static bool stays_as_written(const one_job *one, const char *key, const word_list *fresh) {
    const option *o = job_option(&one->job, key);
    char taken[PATH_MAX], saved[PATH_MAX];
    if (strcasecmp(key, "files") == 0)
        return one->keeps_files && strcmp(one->taken.name, one->saved.name) == 0 &&
               realpath(one->taken.path, taken) && realpath(one->saved.path, saved) &&
               strcmp(taken, saved) == 0;
    return (o && is_incidental(o)) || (is_among(key, "golden tolerance map-new") && !has_key(fresh, key));
}

/* A key that is given again keeps its place and its comment. */
static void renew_key(const project *p, const project_key *key, bool stays, word_list *fresh,
                      word_list *out) {
    word_list same = {0}, others = {0};
    EACH_WORD (line, fresh)
        WORDS_APPEND(has_key(&(word_list){(const char *[]){*line, NULL}, 1}, key->key) ? &same : &others,
                     *line);
    *fresh = others;
    for (size_t number = key->line; number <= key->last_line; number++) {
        const char *old = p->lines.items[number - 1], *comment = project_comment_in(old);
        if (stays)
            WORDS_APPEND(out, old);
        else if (number == key->line && same.count)
            words_add(out, "%s%s%s", words_join(&same, "\n"), *comment ? " " : "", comment);
        else if (*comment)
            WORDS_APPEND(out, comment);
    }
}

static word_list with_job(const project *p, const one_job *one, word_list fresh) {
    const char *name = one->saved.name;
    const project_job *old = project_job_named(p, name);
    word_list out = {0};
    if (!old) {
        words_append(&out, p->lines.items);
        WORDS_APPEND(&out, out.count && *out.items[out.count - 1] ? "" : NULL);
        words_add(&out, "[%s]", name);
        words_append(&out, fresh.items);
        return out;
    }
    size_t next_key = 0, end = old->key_count ? old->keys[old->key_count - 1].last_line : old->line;
    for (size_t number = 1; number <= p->lines.count; number++) {
        if (next_key < old->key_count && old->keys[next_key].line == number) {
            renew_key(p, &old->keys[next_key], stays_as_written(one, old->keys[next_key].key, &fresh), &fresh,
                      &out);
            number = old->keys[next_key++].last_line;
        } else {
            WORDS_APPEND(&out, p->lines.items[number - 1]);
        }
        words_append(&out, number == end ? fresh.items : NULL);
    }
    return out;
}

static bool cannot_write(const char *path, lcdsim_error *error) {
    return LCDSIM_FAIL(error, "%s: cannot write: %s", path, strerror(errno));
}

/* The whole text of the file with the job in it, or NULL. A file that is no project is never rewritten. */
static const char *new_text(const one_job *one, lcdsim_error *error) {
    const char *path = one->saved.path, *folder = folder_of(path, error);
    bool exists = access(path, F_OK) == 0;
    project p = {.path = path};
    job_line job = one->job, *jobs;
    if (!folder || !project_check_name(one->saved.name, error) ||
        (exists && !(project_read(&p, path, error) && project_jobs(&p, &jobs, error))) ||
        (access(exists ? path : folder, W_OK) != 0 && !cannot_write(path, error)))
        return NULL;
    job_move(&job, one->folder, folder);
    word_list fresh = lines_of(&job, &p, one->taken.name), lines = with_job(&p, one, fresh);
    if (words_hold(&job.files, "-") || strpbrk(words_join(&fresh, ""), "\r\n")) {
        lcdsim_set_error(error, "--save-job: a job cannot hold standard input or a line end");
        return NULL;
    }
    return text_format("%s\n", words_join(&lines, "\n"));
}

bool save_job_check(const one_job *one, lcdsim_error *error) {
    return new_text(one, error);
}

/* It keeps the line ends and the mark that Windows gave the file. UTF-16 becomes UTF-8. */
static bool write_like(const char *old, size_t old_size, const char *text, FILE *out) {
    static const char mark[] = "\xEF\xBB\xBF";
    size_t mark_size;
    bool has_returns = old && memchr(old, '\r', old_size);
    if (old && (starts_with(old, mark) || lcdsim_detect_utf16(old, old_size, &mark_size)))
        fputs(mark, out);
    for (; *text; fputc(*text++, out))
        if (*text == '\n' && has_returns)
            fputc('\r', out);
    bool written = !ferror(out);
    return fclose(out) == 0 && written;
}

/* The saved job is then more than the command that ran. */
static void tell_of_inherited(const one_job *one, const char *path) {
    project p;
    lcdsim_error ignored;
    word_list names = {0};
    given_options inherited = !one->taken.name && project_read(&p, path, &ignored)
                                  ? job_inherited(&p, one->job.command)
                                  : (given_options){0};
    job_line job = {.command = one->job.command, .options = inherited};
    job_override(&job, &one->job.options);
    for (size_t i = 0; i < job.options.count; i++)
        if (job.options.items[i].is_common)
            words_add_new(&names, "%s", job.options.items[i].name);
    if (names.count)
        lcdsim_print_line(stderr, "lcdsim: note: it also takes these from above the first job: %s",
                          words_join(&names, ", "));
}

bool save_job(const one_job *one, lcdsim_error *error) {
    const char *text = new_text(one, error);
    if (!text)
        return false;
    char real[PATH_MAX];
    const char *path = realpath(one->saved.path, real) ? real : one->saved.path;
    size_t size = 0;
    const char *old = file_read(path, &size), *draft;
    FILE *out = scratch_draft(path, &draft);
    if (!out || !write_like(old, size, text, out) || rename(draft, path) != 0)
        return cannot_write(one->saved.path, error);
    scratch_remove(draft);
    fflush(stdout);
    lcdsim_print_line(stderr, "lcdsim: saved as the job '%s' in %s", one->saved.name,
                      path_from(one->folder, path));
    tell_of_inherited(one, path);
    return true;
}
