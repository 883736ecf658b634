#include "debug_info.h"
#include "compile.h"
#include "files.h"
#include "instructions.h"
#include "texts.h"

#include <dwarf.h>
#include <gelf.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* libdw reads on to the end of a string, wherever that is. */
static bool has_whole_strings(Elf *elf) {
    size_t names = 0;
    GElf_Shdr header;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        const char *name = gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        bool has_strings =
            name && strstr(name, "debug_") && strstr(name, "_str") && !strstr(name, "_offsets");
        const Elf_Data *data = has_strings ? elf_getdata(section, NULL) : NULL;
        if (data && data->d_buf && data->d_size > 0 && ((const char *)data->d_buf)[data->d_size - 1] != '\0')
            return false;
    }
    return true;
}

Dwarf *open_debug_info(Elf *elf) {
    /* This comes first, as it unpacks the sections that are compressed. */
    Dwarf *dwarf = dwarf_begin_elf(elf, DWARF_C_READ, NULL);
    if (dwarf && has_whole_strings(elf))
        return dwarf;
    dwarf_end(dwarf);
    return NULL;
}

static bool saved_at(Dwarf_Frame *frame, int number, int32_t *offset) {
    Dwarf_Op storage[3], *ops;
    size_t count;
    if (dwarf_frame_register(frame, number, storage, &ops, &count) != 0 || count == 0 ||
        ops[0].atom != DW_OP_call_frame_cfa)
        return false;
    *offset = count > 1 && ops[1].atom == DW_OP_plus_uconst ? (int32_t)ops[1].number : 0;
    return true;
}

unwind_rule unwind_rule_at(Dwarf *dwarf, uint32_t pc) {
    unwind_rule rule = {.base = RULE_NONE};
    Dwarf_CFI *cfi = dwarf_getcfi(dwarf);
    Dwarf_Frame *frame;
    if (!cfi || dwarf_cfi_addrframe(cfi, pc, &frame) != 0)
        return rule;
    Dwarf_Op *ops;
    size_t count;
    if (dwarf_frame_cfa(frame, &ops, &count) == 0 && count == 1 && ops->atom == DW_OP_bregx &&
        (ops->number == X_SP || ops->number == X_FP)) {
        rule.base = ops->number == X_SP ? RULE_FROM_SP : RULE_FROM_FP;
        rule.base_offset = (int32_t)ops->number2;
        rule.ra_saved = saved_at(frame, X_RA, &rule.ra_offset);
        rule.fp_saved = saved_at(frame, X_FP, &rule.fp_offset);
    }
    free(frame);
    return rule;
}

/* Relative to the working folder where it lies within it, as a compiler would show it. */
static char *path_to_show(Dwarf_Die *unit, const char *file) {
    Dwarf_Attribute attribute;
    lcdsim_error ignored;
    const char *folder =
        file[0] == '/' ? NULL : dwarf_formstring(dwarf_attr(unit, DW_AT_comp_dir, &attribute));
    /* The bundled driver is built ahead of time, with a stand-in for the folder that it ends up in. */
    if (path_within(file, LCDSIM_DATA_STAND_IN)) {
        folder = firmware_data_folder(&ignored);
        file = path_within(file, LCDSIM_DATA_STAND_IN);
    }
    char joined[2 * PATH_MAX], real[PATH_MAX], here[PATH_MAX];
    snprintf(joined, sizeof joined, "%s%s%s", folder ? folder : "", folder ? "/" : "", file);
    const char *path = realpath(joined, real) ? real : joined;
    const char *within = path_within(path, getcwd(here, sizeof here));
    return strdup(within ? within : path);
}

/* The user's code is to blame for what these do. */
static bool is_board_support(const char *file) {
    static const char *const parts[] = {"c-driver/board/",        "c-driver/platforms/", "lcdsim/board.h",
                                        "lcdsim/hd44780_board.h", "lcdsim/ports.h",      "newlib/libc/"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (strstr(file, parts[i]))
            return true;
    return false;
}

/* GCC runs a file's global constructors from two functions of its own, and only the inner has the object's
 * line. */
static bool name_as_user_would(source_frame *frame) {
    if (frame->function && strstr(frame->function, "__static_initialization_and_destruction"))
        frame->function = "a global object";
    return !frame->function || !starts_with(frame->function, "_GLOBAL__sub_");
}

char *users_path_of(Dwarf_Die *unit, const char *file) {
    return is_board_support(file) ? NULL : path_to_show(unit, file);
}

static void append(source_stack *stack, Dwarf_Die *unit, source_frame frame) {
    if (!name_as_user_would(&frame) || !frame.file || stack->count == MAX_FRAMES ||
        !(frame.file = users_path_of(unit, frame.file)))
        return;
    stack->frames[stack->count++] = frame;
    stack->identity = source_lines_hash(stack, stack->count);
}

/* Not dwarf_addrdie(), which rejects the address table once the linker has dropped unused functions. */
static bool find_unit(Dwarf *dwarf, uint32_t pc, Dwarf_Die *unit) {
    for (Dwarf_CU *each = NULL; dwarf_get_units(dwarf, each, &each, NULL, NULL, unit, NULL) == 0;)
        if (dwarf_haspc(unit, pc) > 0)
            return true;
    return false;
}

bool find_function_at(Dwarf *dwarf, scope_index *index, uint32_t pc, Dwarf_Die *function) {
    Dwarf_Die unit;
    return find_unit(dwarf, pc, &unit) && scope_child_at(index, &unit, pc, function);
}

Dwarf_Word attribute_number(Dwarf_Die *die, unsigned name) {
    Dwarf_Attribute attribute;
    Dwarf_Word number = 0;
    dwarf_formudata(dwarf_attr_integrate(die, name, &attribute), &number);
    return number;
}

size_t find_scopes(Dwarf *dwarf, scope_index *index, uint32_t pc, Dwarf_Die *scopes) {
    size_t depth = find_unit(dwarf, pc, scopes);
    while (depth > 0 && depth < MAX_SCOPES && scope_child_at(index, &scopes[depth - 1], pc, &scopes[depth]))
        depth++;
    return depth;
}

void append_source_frames(Dwarf *dwarf, scope_index *index, uint32_t pc, source_stack *stack) {
    Dwarf_Die scopes[MAX_SCOPES], *unit = scopes;
    size_t depth = find_scopes(dwarf, index, pc, scopes);
    Dwarf_Line *row = depth > 0 ? dwarf_getsrc_die(unit, pc) : NULL;
    Dwarf_Files *files;
    source_frame frame = {.file = row ? dwarf_linesrc(row, NULL, NULL) : NULL};
    if (!row || dwarf_lineno(row, &frame.line) != 0 || dwarf_linecol(row, &frame.column) != 0 ||
        dwarf_getsrcfiles(unit, &files, NULL) != 0)
        return;
    if (depth == 1)
        append(stack, unit, frame);
    for (Dwarf_Die *scope = &scopes[depth - 1]; scope > unit; scope--) {
        if (dwarf_tag(scope) != DW_TAG_subprogram && dwarf_tag(scope) != DW_TAG_inlined_subroutine)
            continue;
        frame.function = dwarf_diename(scope);
        append(stack, unit, frame);
        frame = (source_frame){dwarf_filesrc(files, attribute_number(scope, DW_AT_call_file), NULL, NULL),
                               NULL, (int)attribute_number(scope, DW_AT_call_line),
                               (int)attribute_number(scope, DW_AT_call_column)};
    }
}
