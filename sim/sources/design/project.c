#include "project.h"

#include "files.h"
#include "inputs.h"
#include "project_readers.h"
#include "texts.h"

#include <lcdsim/text.h>

#include <ctype.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_NESTED = 32 };

static const char *real_path(const char *path) {
    const char *real = path_resolved(path);
    return real ? real : path;
}

char *open_list(rtl_project *project, const char *path) {
    const char *real = real_path(path);
    if (words_hold(&project->open_lists, real) || project->open_lists.count == MOST_NESTED) {
        lcdsim_set_error(project->error, "%s: the list includes itself", path);
        return NULL;
    }
    char *whole = lcdsim_read_text_file(path, project->error);
    if (!whole)
        return NULL;
    char *text = text_copy(whole);
    free(whole);
    for (char *c = text; (c = strchr(c, '\r'));)
        *c = c[1] == '\n' ? ' ' : '\n';
    inputs_note(path);
    WORDS_APPEND(&project->open_lists, real);
    return text;
}

void close_list(rtl_project *project) {
    project->open_lists.items[--project->open_lists.count] = NULL;
}

const char *path_beside(const char *file, const char *name) {
    const char *slash = strrchr(file, '/');
    return *name == '/' || !slash ? name : text_format("%.*s/%s", (int)(slash - file), file, name);
}

const char *existing_path(const char *path) {
    if (access(path, F_OK) == 0)
        return path;
    char *pattern = arena_take(4 * strlen(path) + 1), *end = pattern;
    for (const unsigned char *c = (const unsigned char *)path; *c; c++) {
        if (isalpha(*c))
            end = stpcpy(end, (char[]){'[', (char)tolower(*c), (char)toupper(*c), ']', '\0'});
        else if (*c == '\\')
            *end++ = '/';
        else
            end = stpcpy(end, (char[]){'\\', (char)*c, '\0'} + !strchr("*?[", *c));
    }
    glob_t found = {0};
    const char *match =
        glob(pattern, 0, NULL, &found) == 0 && found.gl_pathc == 1 ? text_copy(found.gl_pathv[0]) : NULL;
    globfree(&found);
    return match;
}

void add_source(rtl_project *project, const char *path) {
    const char *leaf = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    EACH_WORD (file, &project->files)
        if (strstr(*file, leaf) && strcmp(real_path(*file), real_path(path)) == 0)
            return;
    WORDS_APPEND(&project->files, path);
}

void add_setting(word_list *settings, const char *setting) {
    size_t length = strcspn(setting, "=");
    for (size_t i = 0; i < settings->count; i++) {
        if (strcspn(settings->items[i], "=") == length && strncmp(settings->items[i], setting, length) == 0) {
            settings->items[i] = setting;
            return;
        }
    }
    WORDS_APPEND(settings, setting);
}

static bool take_operand(rtl_project *project, const char *operand) {
    if (file_has_suffix(operand, ".f") && *operand != '+')
        return read_file_list(project, operand, false);
    if (file_has_suffix(operand, ".qsf") && *operand != '+')
        return read_quartus_settings(project, operand);
    if (file_has_suffix(operand, ".yaml .yml") && *operand != '+')
        return read_tiny_tapeout(project, operand);
    if (*operand == '+' && access(operand, F_OK) != 0)
        take_plus_word(project, operand);
    else
        add_source(project, operand);
    return true;
}

const rtl_settings *open_project(const rtl_settings *given, lcdsim_error *error) {
    rtl_settings *settings = arena_copy(given, sizeof *settings);
    rtl_project project = {.settings = settings, .error = error};
    settings->parameters = settings->defines = settings->includes = (word_list){0};
    words_append(&settings->includes, given->includes.items);
    for (size_t i = 0; i < given->file_count; i++)
        if (!take_operand(&project, given->files[i]))
            return NULL;
    /* The command line has the last word. */
    for (size_t i = 0; i < given->file_count; i++)
        if (starts_with(given->files[i], "+define+"))
            take_plus_word(&project, given->files[i]);
    EACH_WORD (parameter, &given->parameters)
        add_setting(&settings->parameters, *parameter);
    EACH_WORD (define, &given->defines)
        add_setting(&settings->defines, *define);
    settings->files = (char *const *)project.files.items;
    settings->file_count = project.files.count;
    settings->top = given->top ? given->top : project.top;
    if (settings->file_count == 0)
        lcdsim_set_error(error, "%s: no Verilog or VHDL file is named", given->files[0]);
    else if (settings->clocks.count == 0)
        lcdsim_set_error(error, "give the design's clock, as in --clock 50MHz");
    else
        return settings;
    return NULL;
}
