#include "sources.h"

#include "files.h"
#include "inputs.h"
#include "primitives.h"
#include "texts.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void add_unit(rtl_sources *sources, rtl_unit unit) {
    unit.name = joined_tokens(unit.first, unit.first + 1);
    ARENA_APPEND(sources->units, sources->unit_count, unit);
}

static bool module_has_ports(const hdl_token *name) {
    const hdl_token *t = name + 1;
    while (is_one_of(t, "import"))
        t = find_outside_brackets(t, ";") + 1;
    if (is_one_of(t, "#") && is_one_of(t + 1, "("))
        t = find_outside_brackets(t + 2, ")") + 1;
    return !is_one_of(t, ";") && !(is_one_of(t, "(") && is_one_of(t + 1, ")"));
}

static void find_modules(rtl_sources *sources, const char *file, const hdl_token *tokens) {
    for (const hdl_token *t = tokens; t->length > 0; t++) {
        const hdl_token *name = t + 1 + is_one_of(t + 1, "automatic static"), *end = name;
        if (!is_one_of(t, "module macromodule") || *t->text != 'm' || !is_name(name))
            continue;
        while (end->length > 0 && !is_one_of(end, "endmodule"))
            end++;
        add_unit(sources,
                 (rtl_unit){.file = file, .first = name, .end = end, .has_ports = module_has_ports(name)});
    }
}

static const char *in_lower_case(const hdl_token *t) {
    return text_in_lower_case(joined_tokens(t, t + 1));
}

static bool starts_vhdl_unit(const hdl_token *t) {
    return (is_one_of(t, "entity package") && is_one_of(t + 2, "is")) ||
           (is_one_of(t, "architecture configuration") && is_one_of(t + 2, "of"));
}

/* An architecture counts as a second part of its entity, with no ports. */
static void find_entities(rtl_sources *sources, const char *file, const hdl_token *tokens) {
    for (const hdl_token *t = tokens; t->length > 0; t++) {
        size_t vendor;
        for (const hdl_token *name = t + 1; is_one_of(t, "library") && is_name(name); name += 2) {
            const char *library = in_lower_case(name);
            if (!is_one_of(name, "ieee std work") && !words_hold(&sources->libraries, library))
                WORDS_APPEND(&sources->libraries, library);
            if (is_vendor_name(library, &vendor))
                WORDS_APPEND(&sources->vendors_packages, library, "lcdsim_nothing");
            if (!is_one_of(name + 1, ","))
                break;
        }
        if (is_one_of(t, "use") && is_one_of(t + 2, ".") && is_name(t + 3) && !is_one_of(t + 3, "all") &&
            is_vendor_name(joined_tokens(t + 1, t + 2), &vendor))
            WORDS_APPEND(&sources->vendors_packages, joined_tokens(t + 1, t + 2),
                         joined_tokens(t + 3, t + 4));
        if (!is_one_of(t, "entity architecture") || !starts_vhdl_unit(t))
            continue;
        bool is_entity = is_one_of(t, "entity");
        rtl_unit unit = {.file = file, .first = t + (is_entity ? 1 : 3), .end = t + 1, .file_start = tokens};
        while (unit.end->length > 0 && !starts_vhdl_unit(unit.end))
            unit.end++;
        unit.has_ports = is_entity && is_one_of(find_outside_brackets(t, "port end"), "port");
        add_unit(sources, unit);
    }
}

typedef struct {
    const char *path;
    word_list defined, used; /* Verilog's macros and packages, or VHDL's entities and packages */
    bool has_units, is_visited;
} source_file;

static void list_shared_names(source_file *file, const hdl_token *tokens) {
    for (const hdl_token *t = tokens; t->length > 0; t++) {
        bool is_definition = is_one_of(t, "define package"), is_macro = *t->text == '`';
        const hdl_token *name = is_definition || is_macro ? t + 1 : t;
        if (!is_name(name) || (name == t && !starts_with(t[1].text, "::")))
            continue;
        const char *text = joined_tokens(name, name + 1);
        word_list *names = is_definition ? &file->defined : &file->used;
        if (!words_hold(names, text))
            WORDS_APPEND(names, text);
    }
}

static void list_vhdl_names(rtl_sources *sources, source_file *files, source_file *file,
                            const hdl_token *tokens) {
    for (const hdl_token *t = tokens; t->length > 0; t++) {
        if (!is_one_of(t, "entity package") || !starts_vhdl_unit(t))
            continue;
        const char *name = in_lower_case(t + 1);
        for (const source_file *other = files; other < file; other++)
            if (words_hold(&other->defined, name))
                WORDS_APPEND(&sources->files_with_twins, other->path, file->path);
        WORDS_APPEND(&file->defined, name);
    }
}

/* Macros and packages must be read before their users. Otherwise the files keep their order. */
static void add_in_order(rtl_sources *sources, source_file *files, size_t count, source_file *file) {
    if (file->is_visited)
        return;
    file->is_visited = true;
    for (size_t i = 0; i < file->used.count; i++) {
        source_file *owner = NULL;
        for (source_file *other = files; other < files + count; other++)
            if ((!owner || other->is_visited) && words_hold(&other->defined, file->used.items[i]))
                owner = other;
        if (owner)
            add_in_order(sources, files, count, owner);
    }
    WORDS_APPEND(&sources->files, file->path);
    WORDS_APPEND(&sources->named_files, file->path);
}

static void add_folder(rtl_sources *sources, const char *folder) {
    words_add_new(&sources->include_folders, "%s", path_as_operand(folder));
}

bool read_sources(rtl_sources *sources, const rtl_settings *settings, lcdsim_error *error) {
    sources->defines = settings->defines;
    sources->includes = settings->includes;
    sources->plusargs = settings->plusargs;
    sources->timescale = settings->timescale ? settings->timescale : "1ns/1ps";
    source_file *files = arena_take(settings->file_count * sizeof *files);
    sources->climbs = settings->parameters.count + settings->defines.count + settings->includes.count > 0;
    for (size_t i = 0; i < settings->includes.count; i++)
        add_folder(sources, settings->includes.items[i]);
    for (size_t i = 0; i < settings->file_count; i++) {
        const char *file = settings->files[i], *text = file_read(file, NULL);
        bool is_vhdl = file_has_suffix(file, ".vhd .vhdl");
        if (!text)
            return LCDSIM_FAIL(error, "%s: cannot read: %s", file, strerror(errno));
        if (!is_vhdl && !file_has_suffix(file, ".v .sv .vh .svh"))
            return LCDSIM_FAIL(error, "%s: expected .v, .sv, .vhd or .vhdl files, or a .f, .qsf or info.yaml",
                               file);
        if (i > 0 && is_vhdl != sources->is_vhdl)
            return LCDSIM_FAIL(error, "%s: no free simulator runs Verilog and VHDL together", file);
        sources->is_vhdl = is_vhdl;
        sources->climbs |= strstr(text, "../") != NULL;
        const hdl_token *tokens = read_hdl_tokens(without_byte_order_mark(text), is_vhdl);
        inputs_note(file);
        size_t units_before = sources->unit_count;
        (is_vhdl ? find_entities : find_modules)(sources, file, tokens);
        files[i] =
            (source_file){.path = path_as_operand(file), .has_units = sources->unit_count > units_before};
        for (size_t unit = units_before; unit < sources->unit_count; unit++)
            sources->units[unit].is_library = words_hold(&settings->library_files, file);
        if (is_vhdl)
            list_vhdl_names(sources, files, &files[i], tokens);
        else
            list_shared_names(&files[i], tokens);
        add_folder(sources, path_folder(file));
    }
    if (sources->is_vhdl && sources->plusargs.count)
        return LCDSIM_FAIL(error, "%s: VHDL has no plusargs; -G sets a generic", sources->plusargs.items[0]);
    /* Files of declarations alone come first, as an included file may need them too. */
    for (size_t i = 0; i < settings->file_count; i++)
        if (!files[i].has_units)
            add_in_order(sources, files, settings->file_count, &files[i]);
    for (size_t i = 0; i < settings->file_count; i++)
        add_in_order(sources, files, settings->file_count, &files[i]);
    return true;
}
