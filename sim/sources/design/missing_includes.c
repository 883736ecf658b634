#include "missing_includes.h"

#include "files.h"
#include "texts.h"
#include "windows_includes.h"

#include <string.h>

/* The first words are Verilator's, and the others Icarus Verilog's. */
static const char *missing_name(const char *line) {
    static const char *const starts[] = {"Cannot find include file: ", "Include file "};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        const char *name = strstr(line, starts[i]);
        if (!name)
            continue;
        name += strlen(starts[i]);
        name += *name == '\'';
        const char *end = strstr(name, " not found");
        return text_format("%.*s", (int)(end ? (size_t)(end - name) : strcspn(name, "'")), name);
    }
    return NULL;
}

void explain_missing_includes(const char *log, const rtl_sources *sources, lcdsim_error *error) {
    word_list names = {0};
    for (char *rest = text_copy(log), *line; (line = strsep(&rest, "\n"));) {
        const char *name = missing_name(line);
        if (name)
            words_add_new(&names, "%s", name);
    }
    EACH_WORD (name, &names) {
        word_list matches = {0};
        add_windows_matches(".", *name, &matches);
        EACH_WORD (folder, &sources->include_folders)
            add_windows_matches(*folder, *name, &matches);
        EACH_WORD (file, &sources->named_files)
            add_windows_matches(path_folder(*file), *name, &matches);
        if (matches.count > 0)
            lcdsim_set_error(
                error,
                "%s\n  apart from letter case and backslashes, %s is %s; spell it as the file is named",
                error->message, *name, words_join(&matches, " or "));
    }
}
