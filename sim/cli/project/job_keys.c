/* From a project file's keys to its jobs. */
#include "job_line.h"
#include "texts.h"

#include <glob.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define OWN_KEYS "command files golden"
#define NO_KEYS "help job save-job"

enum { LONGEST_KEY = 40 };

static size_t edit_distance(const char *a, const char *b) {
    size_t row[LONGEST_KEY + 1], length = strnlen(b, LONGEST_KEY);
    for (size_t k = 0; k <= length; k++)
        row[k] = k;
    for (size_t i = 0; i < LONGEST_KEY && a[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t k = 1; k <= length; k++) {
            size_t changed = diagonal + (strncasecmp(a + i, b + k - 1, 1) != 0);
            diagonal = row[k];
            row[k] = (row[k] < row[k - 1] ? row[k] : row[k - 1]) + 1;
            row[k] = changed < row[k] ? changed : row[k];
        }
    }
    return row[length];
}

/* `job` is NULL above the first job. */
static const char *nearest_key(const job_line *job, const char *key) {
    word_list keys = project_words_of(OWN_KEYS);
    EACH_OPTION (o, group)
        if (!is_among(o->name, NO_KEYS) && (job ? job_option(job, o->name) != NULL : o->commands & JUDGING))
            WORDS_APPEND(&keys, o->name);
    const char *nearest = "command";
    EACH_WORD (other, &keys)
        if (edit_distance(key, *other) < edit_distance(key, nearest))
            nearest = *other;
    return nearest;
}

static bool check_key(const job_line *job, const char *key, lcdsim_error *error) {
    bool is_option = option_of(JUDGING | DIFF, key) && !is_among(key, NO_KEYS);
    if (is_among(key, OWN_KEYS) || (is_option && (!job || job_option(job, key))))
        return true;
    return is_option
               ? LCDSIM_FAIL(error, "'%s' is not an option of %s", key, command_name(job->command))
               : LCDSIM_FAIL(error, "unknown key '%.60s'; the nearest is '%s'", key, nearest_key(job, key));
}

/* Windows parts folders with a backslash. */
static const char *as_path(const char *word) {
    char *path = text_copy(project_unquoted(word));
    for (char *slash = access(path, F_OK) == 0 ? NULL : path; slash && (slash = strchr(slash, '\\'));)
        *slash = '/';
    return path;
}

/* A pattern that matches nothing stays, so that the job fails and names it. */
static void add_files(word_list *files, const char *value) {
    word_list words = project_words_of(value);
    EACH_WORD (word, &words) {
        const char *path = **word == '+' ? project_unquoted(*word) : as_path(*word);
        glob_t found;
        if (project_unquoted(*word) != *word || access(path, F_OK) == 0 || glob(path, 0, NULL, &found) != 0) {
            words_add_new(files, "%s", path);
            continue;
        }
        for (size_t i = 0; i < found.gl_pathc; i++)
            words_add_new(files, "%s", found.gl_pathv[i]);
        globfree(&found);
    }
}

static bool read_option(given_options *options, const option *o, const char *value, bool is_common,
                        lcdsim_error *error) {
    const char *text = project_unquoted(value);
    given_option given = {o->name, NULL, is_common};
    for (size_t i = 0; i < options->count; i++)
        if (options->items[i].name == o->name && o->repeats != JOINS && o->repeats != READS_EACH &&
            !o->list_in)
            return LCDSIM_FAIL(error, "'%s' is given twice", o->name);
    if (!o->value && !is_among(text, "yes true on 1 no false off 0"))
        return LCDSIM_FAIL(error, "%s: '%.60s' is not yes or no", o->name, text);
    if (!o->value || !*text) {
        given.value = !o->value && is_among(text, "yes true on 1") ? "" : NULL;
        given_add(options, given);
        return true;
    }
    bool is_path = strstr(o->value, "FILE") || strstr(o->value, "DIR");
    word_list words = {0};
    if (o->repeats == READS_EACH && strcmp(o->value, "FLAGS") != 0)
        words = project_words_of(value);
    else
        WORDS_APPEND(&words, value);
    EACH_WORD (word, &words) {
        given.value = is_path ? as_path(*word) : project_unquoted(*word);
        given_add(options, given);
    }
    return true;
}

/* The key of a job, or else the one above the first job. */
static const project_key *key_for(const project *p, const project_job *job, const char *name) {
    for (const project_job *part = job;; part = &p->common) {
        for (size_t i = part->key_count; i-- > 0;)
            if (strcasecmp(part->keys[i].key, name) == 0)
                return &part->keys[i];
        if (part == &p->common)
            return NULL;
    }
}

static bool read_keys(const project *p, const project_job *part, job_line *job, lcdsim_error *error) {
    given_options options = {0};
    for (size_t i = 0; i < part->key_count; i++) {
        const project_key *key = &part->keys[i];
        const option *o = job_option(job, key->key);
        if (is_among(key->key, "command golden") && key_for(p, part, key->key) != key)
            return LCDSIM_FAIL(error, "%s:%zu: '%s' is given twice", p->path, key->line, key->key);
        if (!check_key(part->name ? job : NULL, key->key, error) ||
            (o && !read_option(&options, o, key->value, !part->name, error)))
            return LCDSIM_FAIL(error, "%s:%zu: %s", p->path, key->line, error->message);
    }
    job_override(job, &options);
    return true;
}

static void read_files(const project_job *part, word_list *files) {
    for (size_t i = 0; i < part->key_count; i++)
        if (strcasecmp(part->keys[i].key, "files") == 0)
            add_files(files, part->keys[i].value);
}

static bool read_job(const project *p, const project_job *written, job_line *job, lcdsim_error *error) {
    const project_key *command = key_for(p, written, "command"), *golden = key_for(p, written, "golden"),
                      *files = key_for(p, written, "files");
    const char *name = command ? project_unquoted(command->value) : "";
    *job =
        (job_line){.name = written->name, .golden = golden && *golden->value ? as_path(golden->value) : NULL};
    read_files(files && files->line < written->line ? &p->common : written, &job->files);
    for (size_t i = 0; !command && i < written->key_count; i++)
        if (!check_key(NULL, written->keys[i].key, error))
            return LCDSIM_FAIL(error, "%s:%zu: %s", p->path, written->keys[i].line, error->message);
    if (!is_among(name, "run rtl check sweep"))
        return LCDSIM_FAIL(error, "%s:%zu: the job '%s' needs 'command = run', rtl, check or sweep", p->path,
                           command ? command->line : written->line, job->name);
    command_set swept = swept_command((char *const *)job->files.items, job->files.count);
    job->command = is_among(name, "rtl")              ? RTL
                   : is_among(name, "check")          ? CHECK
                   : is_among(name, "sweep") && swept ? swept
                                                      : RUN;
    /* Otherwise the demo would pass in their place. */
    if (files && job->files.count == 0)
        return LCDSIM_FAIL(error, "%s:%zu: 'files' names no file", p->path, files->line);
    if (words_hold(&job->files, "-"))
        return LCDSIM_FAIL(error, "%s:%zu: a job cannot read standard input", p->path, written->line);
    return read_keys(p, &p->common, job, error) && read_keys(p, written, job, error);
}

given_options job_inherited(const project *p, command_set command) {
    job_line job = {.command = command};
    lcdsim_error ignored;
    read_keys(p, &p->common, &job, &ignored);
    return job.options;
}

bool project_jobs(const project *p, job_line **jobs, lcdsim_error *error) {
    for (size_t i = 0; i < p->common.key_count; i++)
        if (!check_key(NULL, p->common.keys[i].key, error))
            return LCDSIM_FAIL(error, "%s:%zu: %s", p->path, p->common.keys[i].line, error->message);
    *jobs = arena_take(p->job_count * sizeof **jobs);
    for (size_t i = 0; i < p->job_count; i++)
        if (!read_job(p, &p->jobs[i], &(*jobs)[i], error))
            return false;
    return true;
}
