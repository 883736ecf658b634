/* A .f file holds the words of a simulator's command line, with comments and $VARIABLES. */
#include "project_readers.h"

#include "files.h"
#include "texts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

typedef struct {
    rtl_project *project;
    const char *path, *next;
    int line;
    bool is_beside;
} file_list;

#define FAIL(list, format, ...)                                                                              \
    LCDSIM_FAIL((list)->project->error, "%s:%d: " format, (list)->path, (list)->line, __VA_ARGS__)

static void skip_blanks(file_list *list) {
    for (const char *c = list->next;; list->next = c) {
        if (isspace((unsigned char)*c) || (*c == '\\' && isspace((unsigned char)c[1])))
            c++;
        else if (*c == '#' || text_after(c, "//"))
            c += strcspn(c, "\n");
        else if (text_after(c, "/*") && strstr(c + 2, "*/"))
            c = strstr(c + 2, "*/") + 2;
        else
            return;
        for (const char *passed = list->next; passed < c; passed++)
            list->line += *passed == '\n';
    }
}

/* Reads $NAME, ${NAME} or $(NAME). */
static bool expand_variable(file_list *list, word_list *parts) {
    const char *name = list->next + 1;
    bool has_brackets = *name == '{' || *name == '(';
    int length = (int)strspn(name += has_brackets, NAME_CHARACTERS);
    const char *value = getenv(text_format("%.*s", length, name));
    list->next = name + length + (has_brackets && (name[length] == '}' || name[length] == ')'));
    WORDS_APPEND(parts, value);
    return value || FAIL(list, "the variable $%.*s is not set", length, name);
}

/* The word is empty at the list's end. Quotes hold spaces, and stay only as the value of a macro. */
static bool read_word(file_list *list, const char **word) {
    word_list parts = {0};
    bool is_quoted = false, is_value = false;
    skip_blanks(list);
    if (starts_with(list->next, "/*"))
        return FAIL(list, "the %s is not closed", "comment");
    const char *start = list->next;
    while (*list->next && *list->next != '\n' && (is_quoted || !isspace((unsigned char)*list->next))) {
        char c = *list->next;
        if (c == '$' && list->next[1] && strchr(NAME_CHARACTERS "{(", list->next[1])) {
            if (!expand_variable(list, &parts))
                return false;
            continue;
        }
        /* In a list for Verilator, a value's own quotes have backslashes. */
        if (is_value && c == '\\' && (list->next[1] == '"' || list->next[1] == '\'')) {
            words_add(&parts, "%c", list->next[1]);
            list->next += 2;
            continue;
        }
        is_value |= c == '=' && !is_quoted;
        is_quoted ^= c == '"';
        /* Only Verilator has -G, and it takes the quotes away. */
        if (c != '"' || (is_value && !starts_with(start, "-G")))
            words_add(&parts, "%c", c);
        list->next++;
    }
    *word = words_join(&parts, "");
    return !is_quoted || FAIL(list, "the quote in %s is not closed", *word);
}

/* Simulators look in the folder that they run in. A list that is named from elsewhere means its own. */
static const char *locate(const file_list *list, const char *name) {
    const char *here = existing_path(name), *beside = existing_path(path_beside(list->path, name));
    return beside && (list->is_beside || !here) ? beside : here;
}

static bool find(file_list *list, const char *name, const char **path) {
    return (*path = locate(list, name)) || FAIL(list, "%s was not found, here or beside the list", name);
}

static void add_folder(file_list *list, const char *name) {
    const char *path = locate(list, name);
    words_add_new(&list->project->settings->includes, "%s", path ? path : name);
}

static void take_plus(file_list *list, const char *word) {
    rtl_settings *settings = list->project->settings;
    const char *folders =
                   text_after(word, "+libdir+") ? text_after(word, "+libdir+") : text_after(word, "+incdir+"),
               *macros = text_after(word, "+define+"), *parameter = text_after(word, "+parameter+");
    if (folders || macros) {
        for (char *rest = text_copy(folders ? folders : macros), *item; (item = strsep(&rest, "+"));)
            if (*item && folders)
                add_folder(list, item);
            else if (*item)
                add_setting(&settings->defines, item);
    } else if (parameter && strchr(parameter, '=')) {
        /* Icarus has the top's name before the parameter's. */
        size_t top = strcspn(parameter, ".=");
        add_setting(&settings->parameters, parameter[top] == '.' ? parameter + top + 1 : parameter);
    } else if (text_after(word, "+timescale+")) {
        settings->timescale = text_after(word, "+timescale+");
    } else if (!text_after(word, "+libext+") && !is_among(word, "+v2k +acc +systemverilog")) {
        WORDS_APPEND(&settings->plusargs, word);
    }
}

void take_plus_word(rtl_project *project, const char *word) {
    take_plus(&(file_list){.project = project, .path = ""}, word);
}

static bool take_source(file_list *list, const char *name, bool is_library) {
    const char *path;
    if (!find(list, name, &path))
        return false;
    if (file_has_suffix(path, ".f"))
        return read_file_list(list->project, path, list->is_beside);
    if (!file_has_suffix(path, ".v .sv .vh .svh .vhd .vhdl"))
        return FAIL(list, "%s is no Verilog or VHDL file", name);
    add_source(list->project, path);
    WORDS_APPEND(&list->project->settings->library_files, is_library ? path : NULL);
    return true;
}

static bool take_option_with_value(file_list *list, const char *option) {
    const char *value, *path;
    if (!read_word(list, &value) || (!*value && !FAIL(list, "%s needs a value", option)))
        return false;
    if (is_among(option, "-f"))
        return find(list, value, &path) && read_file_list(list->project, path, option[1] == 'F');
    if (is_among(option, "-v"))
        return take_source(list, value, true);
    if (is_among(option, "-y -incdir -I"))
        add_folder(list, value);
    else if (is_among(option, "-define -D"))
        add_setting(&list->project->settings->defines, value);
    else if (strstr(option, "timescale"))
        list->project->settings->timescale = value;
    else
        list->project->top = value;
    return true;
}

static bool take_option(file_list *list, const char *word) {
    rtl_settings *settings = list->project->settings;
    if (is_among(word, "-f -v -y -incdir -I -define -D -timescale --timescale -top --top --top-module"))
        return take_option_with_value(list, word);
    if (text_after(word, "-I"))
        add_folder(list, word + 2);
    else if (text_after(word, "-D"))
        add_setting(&settings->defines, word + 2);
    else if (text_after(word, "-G") && strchr(word, '='))
        add_setting(&settings->parameters, word + 2);
    else if (text_after(word, "-timescale="))
        settings->timescale = text_after(word, "-timescale=");
    else if (!text_after(word, "-W") && !is_among(word, "-sv --sv -sverilog -full64 -g2005 -g2012 --timing"))
        return FAIL(list, "the option %s is not known; take it out if it does not change the design", word);
    return true;
}

bool read_file_list(rtl_project *project, const char *path, bool is_beside) {
    file_list list = {project, path, open_list(project, path), 1, is_beside};
    if (!list.next)
        return false;
    for (skip_blanks(&list); *list.next; skip_blanks(&list)) {
        const char *word;
        if (!read_word(&list, &word))
            return false;
        if (*word == '+')
            take_plus(&list, word);
        else if (*word && !(*word == '-' ? take_option(&list, word) : take_source(&list, word, false)))
            return false;
    }
    close_list(project);
    return true;
}
