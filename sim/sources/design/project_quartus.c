/* A .qsf file is a Tcl script of assignments, and so are the .qip files and the scripts that it names. */
#include "project_readers.h"
#include "tcl.h"
#include "texts.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    rtl_project *project;
    const char *path, *place; /* `place` is that of the command at hand */
    tcl_script script;
    word_list entities; /* for each parameter that names one: its place, and then the entity */
} settings_file;

typedef struct {
    const char *name, *value, *entity;
    bool has_target, is_off;
} assignment;

static assignment read_assignment(const word_list *words) {
    assignment found = {0};
    for (size_t i = 1; i < words->count; i++) {
        const char *word = words->items[i];
        found.has_target |= is_among(word, "-to");
        if (is_among(word, "-name"))
            found.name = words_at(words, ++i);
        else if (is_among(word, "-entity"))
            found.entity = words_at(words, ++i);
        else if (is_among(word, "-disable -remove"))
            found.is_off = true;
        else if (*word == '-' && isalpha((unsigned char)word[1]))
            i++;
        else
            found.value = word;
    }
    return found;
}

/* Quartus too only warns of a file that is gone. A unit that is really missed stops the compiler. */
static bool take_file(const settings_file *file, const assignment *a) {
    rtl_project *project = file->project;
    const char *path = existing_path(path_beside(file->path, a->value));
    if (!path && project->open_lists.count > 1)
        path = existing_path(path_beside(project->open_lists.items[0], a->value));
    if (path && is_among(a->name, "QIP_FILE SOURCE_TCL_SCRIPT_FILE"))
        return read_quartus_settings(project, path);
    if (path && is_among(a->name, "VERILOG_FILE SYSTEMVERILOG_FILE VHDL_FILE"))
        add_source(project, path);
    else
        words_add(&project->settings->remarks, "%s: %s was left out, as it %s", file->place, a->value,
                  path ? "is no Verilog or VHDL" : "does not exist");
    return true;
}

static bool refuse_parameter(const settings_file *file, const char *place) {
    return LCDSIM_FAIL(file->project->error, "%s: only the top's parameters can be set", place);
}

static bool take_setting(settings_file *file, const assignment *a, bool is_parameter) {
    rtl_project *project = file->project;
    if (file->script.blocks > 0 || strchr("$[", *a->value))
        return LCDSIM_FAIL(project->error, "%s: %s depends on Tcl, which is not run; assign it plainly",
                           file->place, a->name);
    if (is_parameter && a->has_target)
        return refuse_parameter(file, file->place);
    if (is_parameter) {
        add_setting(&project->settings->parameters, text_format("%s=%s", a->name, a->value));
        WORDS_APPEND(&file->entities, a->entity ? file->place : NULL, a->entity);
    } else if (is_among(a->name, "VERILOG_MACRO")) {
        add_setting(&project->settings->defines, a->value);
    } else {
        project->top = a->value;
    }
    return true;
}

static bool take_command(settings_file *file, const word_list *words) {
    const char *command = words_at(words, 0);
    assignment a = read_assignment(words);
    bool is_source = is_among(command, "source"), is_parameter = is_among(command, "set_parameter");
    a.name = is_source ? "SOURCE_TCL_SCRIPT_FILE" : a.name;
    bool is_file = is_among(a.name, "VERILOG_FILE SYSTEMVERILOG_FILE VHDL_FILE QIP_FILE BDF_FILE QSYS_FILE "
                                    "SOURCE_TCL_SCRIPT_FILE");
    bool is_global = (is_source || is_among(command, "set_global_assignment")) &&
                     (is_file || is_among(a.name, "SEARCH_PATH VERILOG_MACRO TOP_LEVEL_ENTITY"));
    if (a.is_off || !(is_parameter || is_global))
        return true;
    if (!a.name || !a.value || !*a.value)
        return LCDSIM_FAIL(file->project->error, "%s: expected %s", file->place,
                           is_source ? "a file" : "-name, a name and a value");
    if (is_global && is_file)
        return take_file(file, &a);
    if (is_parameter || !is_among(a.name, "SEARCH_PATH"))
        return take_setting(file, &a, is_parameter);
    WORDS_APPEND(&file->project->settings->includes, existing_path(path_beside(file->path, a.value)));
    return true;
}

bool read_quartus_settings(rtl_project *project, const char *path) {
    settings_file file = {project, path, .script = {open_list(project, path), .line = 1}};
    if (!file.script.next)
        return false;
    /* Quartus looks in the project's own folder first. */
    words_add_new(&project->settings->includes, "%s", path_beside(path, "."));
    while (*file.script.next) {
        file.place = text_format("%s:%d", path, file.script.line);
        word_list words = tcl_next_command(&file.script);
        if (!take_command(&file, &words))
            return false;
    }
    const char *top = project->settings->top ? project->settings->top : project->top;
    for (size_t i = 0; top && i < file.entities.count; i += 2)
        if (!is_among(top, file.entities.items[i + 1]))
            return refuse_parameter(&file, file.entities.items[i]);
    close_list(project);
    return true;
}
