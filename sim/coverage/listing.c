#include "listing.h"

#include "files.h"
#include "texts.h"

#include <dwarf.h>
#include <stdlib.h>

typedef struct {
    const char *spelt, *shown;
} known_file;

typedef struct {
    listing *listing;
    Dwarf_Die unit;
    known_file *files;
    size_t file_count;
} unit_reader;

static bool is_of_a_package(const char *path) {
    static const char *const folders[] = {"/usr/include/", "/usr/lib/", "/usr/share/"};
    char *whole = realpath(path, NULL);
    bool is_packaged = !whole;
    for (size_t i = 0; whole && i < sizeof folders / sizeof *folders; i++)
        is_packaged |= starts_with(whole, folders[i]);
    free(whole);
    return is_packaged;
}

/* NULL unless the file is the user's own, and is there to be read. */
static const char *users_file(unit_reader *r, const char *spelt) {
    for (size_t i = 0; i < r->file_count; i++)
        if (r->files[i].spelt == spelt)
            return r->files[i].shown;
    bool is_bundled = spelt && path_within(spelt, LCDSIM_DATA_STAND_IN);
    char *path = spelt && !is_bundled ? users_path_of(&r->unit, spelt) : NULL;
    const char *shown = path && !is_of_a_package(path) ? text_copy(path) : NULL;
    free(path);
    ARENA_APPEND(r->files, r->file_count, (known_file){spelt, shown});
    return shown;
}

static bool has_run(const listing *l, uint32_t start, uint32_t end) {
    for (uint32_t pc = start; l->has_run && pc < end; pc += l->step)
        if (l->has_run[(pc - l->base) / l->step])
            return true;
    return false;
}

static void add_line(listing *l, const char *file, int line, bool ran) {
    if (!file || line <= 0)
        return;
    ARENA_APPEND(l->lines, l->line_count, (covered_place){.file = file, .line = line, .has_run = ran});
}

static void list_lines(unit_reader *r, uint32_t start, uint32_t end) {
    listing *l = r->listing;
    for (uint32_t pc = start; pc < end; pc += l->step) {
        Dwarf_Line *row = dwarf_getsrc_die(&r->unit, pc);
        int line;
        if (row && dwarf_lineno(row, &line) == 0)
            add_line(l, users_file(r, dwarf_linesrc(row, NULL, NULL)), line, has_run(l, pc, pc + 1));
    }
}

/* The line of an inlined call has no instruction of its own. */
static void list_call(unit_reader *r, Dwarf_Die *call, bool ran) {
    Dwarf_Files *files;
    if (dwarf_getsrcfiles(&r->unit, &files, NULL) == 0)
        add_line(r->listing,
                 users_file(r, dwarf_filesrc(files, attribute_number(call, DW_AT_call_file), NULL, NULL)),
                 (int)attribute_number(call, DW_AT_call_line), ran);
}

/* False if the linker dropped it, and so left it at address 0. */
static bool list_function(unit_reader *r, Dwarf_Die *die) {
    listing *l = r->listing;
    const char *name = dwarf_diename(die);
    bool is_kept = false, is_inlined = dwarf_tag(die) == DW_TAG_inlined_subroutine;
    Dwarf_Addr base, start, end;
    for (ptrdiff_t at = 0; (at = dwarf_ranges(die, at, &base, &start, &end)) > 0;) {
        if (start == 0 || start < l->base || start >= end || end - l->base > l->size)
            continue;
        listed_function f = {
            .place = {users_file(r, dwarf_decl_file(die)), (int)attribute_number(die, DW_AT_decl_line),
                      text_copy(name ? name : ""), .has_run = has_run(l, (uint32_t)start, (uint32_t)end)},
            .start = (uint32_t)start,
            .end = (uint32_t)end,
            .is_inlined = is_inlined,
            .is_generated = !name || dwarf_hasattr_integrate(die, DW_AT_artificial),
            .first_line = l->line_count};
        if (is_inlined)
            list_call(r, die, f.place.has_run);
        else
            list_lines(r, f.start, f.end);
        f.line_count = l->line_count - f.first_line;
        ARENA_APPEND(l->functions, l->function_count, f);
        is_kept = true;
    }
    return is_kept;
}

static void list_scope(unit_reader *r, Dwarf_Die *scope, unsigned depth) {
    Dwarf_Die child;
    for (int status = dwarf_child(scope, &child); status == 0 && depth < MAX_SCOPES;
         status = dwarf_siblingof(&child, &child)) {
        int tag = dwarf_tag(&child);
        bool is_function = tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine;
        bool is_kept = is_function && list_function(r, &child);
        if (is_kept || tag != DW_TAG_subprogram)
            list_scope(r, &child, depth + 1);
    }
}

void list_program(listing *l, Dwarf *dwarf) {
    unit_reader r = {.listing = l};
    for (Dwarf_CU *each = NULL;
         dwarf && dwarf_get_units(dwarf, each, &each, NULL, NULL, &r.unit, NULL) == 0;) {
        r.file_count = 0;
        list_scope(&r, &r.unit, 0);
    }
}
