#include "layout.h"

#include "debug_info.h"
#include "instructions.h"

#include <dwarf.h>
#include <elfutils/libdw.h>
#include <gelf.h>
#include <string.h>

/* `source` is the file of a static symbol, or NULL for a global one. 0 if there is none. */
static uint32_t address_of(Elf *elf, const char *source, const char *name) {
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        GElf_Sym symbol;
        bool is_table = gelf_getshdr(section, &header) && header.sh_type == SHT_SYMTAB;
        Elf_Data *symbols = is_table ? elf_getdata(section, NULL) : NULL;
        bool in_source = false;
        for (int i = 0; symbols && gelf_getsym(symbols, i, &symbol); i++) {
            const char *text = elf_strptr(elf, header.sh_link, symbol.st_name);
            if (text && source && GELF_ST_TYPE(symbol.st_info) == STT_FILE)
                in_source = strstr(text, source);
            else if (text && strcmp(text, name) == 0 &&
                     (source ? in_source : GELF_ST_BIND(symbol.st_info) != STB_LOCAL))
                return (uint32_t)symbol.st_value;
        }
    }
    return 0;
}

/* Whether sp is ever loaded, or copied from a register other than the frame pointer. */
static bool switches_stacks(const firmware_image *image, uint32_t code_size) {
    for (uint32_t at = 0; at < code_size && at < MACHINE_RAM_SIZE; at += 4) {
        instruction i = decode_instruction(image->words[at / 4]);
        bool is_copy = i.opcode == OPCODE_IMMEDIATE && i.funct3 == 0 && i.rs1 != X_SP && i.rs1 != X_FP;
        if (i.rd == X_SP && (is_copy || (i.opcode == OPCODE_LOAD && i.funct3 == 2)))
            return true;
    }
    return false;
}

static uint32_t code_size_of(Elf *elf, uint32_t base) {
    uint32_t end = base;
    GElf_Shdr header;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));)
        if (gelf_getshdr(section, &header) && header.sh_flags & SHF_EXECINSTR &&
            header.sh_addr + header.sh_size > end)
            end = (uint32_t)(header.sh_addr + header.sh_size);
    return end - base;
}

static uint32_t base_of(const firmware_image *image) {
    GElf_Ehdr header;
    return gelf_getehdr(image->elf, &header) ? (uint32_t)header.e_entry : MACHINE_RAM_BASE;
}

/* The variable's name depends on picolibc's release. */
static uint32_t heap_end_address(Elf *elf) {
    uint32_t address = address_of(elf, "sbrk", "__brk");
    return address ? address : address_of(elf, "sbrk", "brk");
}

machine_layout firmware_layout_of(const firmware_image *image) {
    uint32_t base = base_of(image), code_size = code_size_of(image->elf, base);
    uint32_t data_end = address_of(image->elf, NULL, "__bss_end");
    uint32_t task_at = address_of(image->elf, "tasks.c", "lcdsim_running");
    uint32_t waiting_at = task_at ? address_of(image->elf, "tasks.c", "waiting") : 0;
    uint32_t tick_at = task_at ? address_of(image->elf, NULL, "lcdsim_tick_us") : 0;
    /* A task's stack lies in the data by right, so only the code is known to be no stack. */
    if (!data_end || switches_stacks(image, code_size))
        return (machine_layout){base, base + code_size, 0, task_at, waiting_at, tick_at};
    return (machine_layout){base, data_end, heap_end_address(image->elf), task_at, waiting_at, tick_at};
}

static bool is_void_main(Dwarf_Die *die) {
    const char *name = dwarf_tag(die) == DW_TAG_subprogram ? dwarf_diename(die) : NULL;
    return name && strcmp(name, "main") == 0 && !dwarf_hasattr(die, DW_AT_declaration) &&
           !dwarf_hasattr_integrate(die, DW_AT_type);
}

static bool has_void_main(Elf *elf) {
    Dwarf *dwarf = open_debug_info(elf);
    Dwarf_Die unit, die;
    bool found = false;
    for (Dwarf_CU *each = NULL;
         dwarf && !found && dwarf_get_units(dwarf, each, &each, NULL, NULL, &unit, NULL) == 0;)
        for (int status = dwarf_child(&unit, &die); status == 0 && !found;
             status = dwarf_siblingof(&die, &die))
            found = is_void_main(&die);
    dwarf_end(dwarf);
    return found;
}

/* The function that the start-up code called last has saved its return address in the RAM's top word. That
 * function is exit() only if main has returned, and is main if the firmware called exit() itself. */
static bool main_has_returned(const firmware_image *image, const uint32_t *ram) {
    uint32_t top = address_of(image->elf, NULL, "__stack"), index;
    if (!machine_word_index(top - 4, &index))
        return false;
    uint32_t call = ram[index] - 4;
    if (!machine_word_index(call, &index))
        return false;
    instruction i = decode_instruction(ram[index]);
    return i.opcode == OPCODE_JAL && call + i.offset == address_of(image->elf, NULL, "exit");
}

bool firmware_status_is_void(const firmware_image *image, const machine_frame *frame) {
    return main_has_returned(image, frame->ram) && has_void_main(image->elf);
}
