/* A .qsf file is a Tcl script of assignments, one on each line, and so is a .qip file that it names. */
#include "project_readers.h"
#include "texts.h"

#include <ctype.h>
#include <string.h>

/* Quotes and braces hold spaces. Brackets only part the words, so that [file join FOLDER NAME] ends in NAME.
 */
static word_list split_line(const char *c) {
    static const char gaps[] = " \t[];";
    word_list words = {0};
    while (*(c += strspn(c, gaps)) && *c != '#') {
        const char *closer = *c == '"' ? "\"" : *c == '{' ? "}" : NULL;
        c += closer != NULL;
        int length = (int)strcspn(c, closer ? closer : gaps);
        words_add(&words, "%.*s", length, c);
        c += length + (closer && c[length]);
    }
    return words;
}

typedef struct {
    const char *name, *value;
    bool has_target;
} assignment;

static assignment read_assignment(const word_list *words) {
    assignment found = {0};
    for (size_t i = 1; i < words->count; i++) {
        const char *word = words->items[i];
        found.has_target |= is_among(word, "-to");
        if (is_among(word, "-name"))
            found.name = words_at(words, ++i);
        else if (*word == '-' && isalpha((unsigned char)word[1]))
            i++;
        else
            found.value = word;
    }
    return found;
}

/* Quartus too only warns of a file that is gone. A unit that is really missed stops the compiler. */
static bool take_file(rtl_project *project, const char *place, const char *list, const assignment *a) {
    const char *path = existing_path(path_beside(list, a->value));
    if (path && is_among(a->name, "QIP_FILE"))
        return read_quartus_settings(project, path);
    if (path && is_among(a->name, "VERILOG_FILE SYSTEMVERILOG_FILE VHDL_FILE"))
        add_source(project, path);
    else
        words_add(&project->settings->remarks, "%s: %s was left out, as it %s", place, a->value,
                  path ? "is no Verilog or VHDL" : "does not exist");
    return true;
}

static bool take_line(rtl_project *project, const char *place, const char *list, const word_list *words) {
    assignment a = read_assignment(words);
    bool is_parameter = is_among(words_at(words, 0), "set_parameter");
    bool is_file = is_among(a.name, "VERILOG_FILE SYSTEMVERILOG_FILE VHDL_FILE QIP_FILE BDF_FILE QSYS_FILE");
    if (!is_parameter && !(is_among(words_at(words, 0), "set_global_assignment") &&
                           (is_file || is_among(a.name, "SEARCH_PATH VERILOG_MACRO TOP_LEVEL_ENTITY"))))
        return true;
    if (!a.name || !a.value || !*a.value)
        return LCDSIM_FAIL(project->error, "%s: expected -name, a name and a value", place);
    if (is_parameter && a.has_target)
        return LCDSIM_FAIL(project->error, "%s: only the top's parameters can be set", place);
    if (is_parameter) {
        add_setting(&project->settings->parameters, text_format("%s=%s", a.name, a.value));
    } else if (is_file) {
        return take_file(project, place, list, &a);
    } else if (is_among(a.name, "SEARCH_PATH")) {
        WORDS_APPEND(&project->settings->includes, existing_path(path_beside(list, a.value)));
    } else if (is_among(a.name, "VERILOG_MACRO")) {
        add_setting(&project->settings->defines, a.value);
    } else {
        project->top = a.value;
    }
    return true;
}

bool read_quartus_settings(rtl_project *project, const char *path) {
    char *rest = open_list(project, path);
    if (!rest)
        return false;
    /* Quartus looks in the project's own folder first. */
    words_add_new(&project->settings->includes, "%s", path_beside(path, "."));
    for (int line = 1; rest; line++) {
        word_list words = split_line(strsep(&rest, "\n"));
        if (!take_line(project, text_format("%s:%d", path, line), path, &words))
            return false;
    }
    close_list(project);
    return true;
}
