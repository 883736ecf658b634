#include "project_file.h"

#include "texts.h"

#include <lcdsim/text.h>

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t"
#define KEY_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/* The last character of the quoted text that begins at `at`; `at` itself if none does. Within quotes a quote
 * is written twice. An apostrophe within a word, as in 8'hFF, opens nothing. */
static const char *end_of_quoted(const char *start, const char *at) {
    bool opens = *at == '"' || (*at == '\'' && (at == start || is_blank(at[-1]) || at[-1] == '='));
    const char *end = opens ? strchr(at + 1, *at) : NULL;
    while (end && end[1] == *at)
        end = strchr(end + 2, *at);
    return end ? end : at;
}

const char *project_comment_in(const char *line) {
    const char *at = line;
    while (*at && !((*at == ';' || *at == '#') && (at == line || is_blank(at[-1]))))
        at = end_of_quoted(line, at) + 1;
    return at;
}

const char *project_unquoted(const char *value) {
    const char *end = *value ? end_of_quoted(value, value) : value;
    if (end == value || end[1])
        return value;
    char *text = arena_take(strlen(value)), *to = text;
    for (const char *at = value + 1; at < end; at += *at == *value ? 2 : 1)
        *to++ = *at;
    return text;
}

word_list project_words_of(const char *value) {
    word_list words = {0};
    for (const char *at = value; *(at += strspn(at, BLANKS));) {
        const char *start = at;
        while (*at && !is_blank(*at))
            at = end_of_quoted(start, at) + 1;
        int length = (int)(at - start) - (at[-1] == ',');
        if (length > 0)
            words_add(&words, "%.*s", length, start);
    }
    return words;
}

const char *project_quoted(const char *text) {
    if (*text && !strpbrk(text, BLANKS "\"';#*?[\\") && text[strlen(text) - 1] != ',')
        return text;
    char quote = strchr(text, '"') ? '\'' : '"', *word = arena_take(2 * strlen(text) + 3), *to = word;
    for (*to++ = quote; *text; *to++ = *text++)
        if (*text == quote)
            *to++ = quote;
    *to = quote;
    return word;
}

const project_job *project_job_named(const project *p, const char *name) {
    for (size_t i = 0; i < p->job_count; i++)
        if (strcmp(p->jobs[i].name, name) == 0)
            return &p->jobs[i];
    return NULL;
}

/* A colon parts FILE from NAME, and in a heading it is kept for sections that are no jobs. */
bool project_check_name(const char *name, lcdsim_error *error) {
    return (*name && !is_blank(*name) && !is_blank(name[strlen(name) - 1]) &&
            !strpbrk(name, ":[];#\"\r\n")) ||
           LCDSIM_FAIL(error, "'%.60s' is no name for a job; write one without : [ ] ; # and \"", name);
}

static bool add_job(project *p, char *heading, size_t line, lcdsim_error *error) {
    char *end = heading + strlen(heading) - 1;
    if (*end != ']')
        return LCDSIM_FAIL(error, "expected a job's name, as in '[driver]'");
    *end = '\0';
    const char *name = lcdsim_trim(heading + 1);
    const project_job *twin = project_job_named(p, name);
    if (twin)
        return LCDSIM_FAIL(error, "there is a job '%.60s' already, on line %zu", name, twin->line);
    ARENA_APPEND(p->jobs, p->job_count, (project_job){.name = name, .line = line});
    return project_check_name(name, error);
}

static bool check_format(const char *value, lcdsim_error *error) {
    char *rest;
    long format = strtol(value, &rest, 10);
    if (*rest || format < 1)
        return LCDSIM_FAIL(error, "format: '%.60s' is not a number such as %d", value, PROJECT_FORMAT);
    return format <= PROJECT_FORMAT ||
           LCDSIM_FAIL(error, "format %ld needs a newer lcdsim; this one reads up to %d", format,
                       PROJECT_FORMAT);
}

/* An item such as NAME=VALUE, indented below 'D = ', is told from a key by the blank that it lacks. */
static bool is_item_of(const project *p, const project_key *last, const char *whole) {
    const char *above = p->lines.items[last->line - 1], *text = whole + strspn(whole, BLANKS);
    size_t indent = strspn(above, BLANKS);
    return (size_t)(text - whole) > indent && !is_blank(text[strspn(text, KEY_LETTERS)]) &&
           is_blank(above[indent + strlen(last->key)]);
}

static bool add_line(project *p, size_t number, lcdsim_error *error) {
    const char *whole = p->lines.items[number - 1];
    char *line = lcdsim_trim(text_format("%.*s", (int)(project_comment_in(whole) - whole), whole));
    if (!*line)
        return true;
    if (*line == '[')
        return add_job(p, line, number, error);
    project_job *job = p->job_count ? &p->jobs[p->job_count - 1] : &p->common;
    size_t length = strspn(line, KEY_LETTERS);
    char *sign = line + length + strspn(line + length, BLANKS);
    if (length == 0 || (*sign != '=' && *sign != ':') ||
        (job->key_count && is_item_of(p, &job->keys[job->key_count - 1], whole))) {
        if (!is_blank(*whole) || job->key_count == 0)
            return LCDSIM_FAIL(error, "expected 'key = value', as in 'clock = 50MHz' or 'any-cpu = yes'");
        project_key *last = &job->keys[job->key_count - 1];
        last->value = lcdsim_trim(text_format("%s %s", last->value, line));
        last->last_line = number;
        return true;
    }
    project_key key = {text_format("%.*s", (int)length, line), lcdsim_trim(sign + 1), number, number};
    if (!job->name && strcasecmp(key.key, "format") == 0)
        return check_format(project_unquoted(key.value), error);
    ARENA_APPEND(job->keys, job->key_count, key);
    return true;
}

bool project_parse(project *p, const char *path, const char *text, lcdsim_error *error) {
    *p = (project){.path = path};
    for (char *rest = text_copy(text); rest && *rest;) {
        WORDS_APPEND(&p->lines, strsep(&rest, "\n"));
        if (!add_line(p, p->lines.count, error))
            return LCDSIM_FAIL(error, "%s:%zu: %s", path, p->lines.count, error->message);
    }
    return true;
}

bool project_read(project *p, const char *path, lcdsim_error *error) {
    char *text = lcdsim_read_text_file(path, error);
    bool read = text && project_parse(p, path, text, error);
    free(text);
    return read;
}
