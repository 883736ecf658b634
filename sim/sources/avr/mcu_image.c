#include "mcu_image.h"

#include "arena.h"

#include "debug_info.h"
#include "files.h"

#include <errno.h>
#include <gelf.h>
#include <string.h>

#define ARDUINO_VARIABLE "timer0_overflow_count"
#define DAMAGED "the ELF file is damaged or cut off"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* Gives the name of function number `index`, "" for another kind of symbol, and NULL after the last. */
static const char *function_symbol(Elf *elf, int index, GElf_Sym *symbol) {
    GElf_Shdr header;
    for (Elf_Scn *section = NULL; elf && (section = elf_nextscn(elf, section));) {
        if (!gelf_getshdr(section, &header) || header.sh_type != SHT_SYMTAB)
            continue;
        if (!gelf_getsym(elf_getdata(section, NULL), index, symbol))
            return NULL;
        const char *name = elf_strptr(elf, header.sh_link, symbol->st_name);
        return name && GELF_ST_TYPE(symbol->st_info) == STT_FUNC && symbol->st_value < MCU_FLASH_SIZE ? name
                                                                                                      : "";
    }
    return NULL;
}

const char *mcu_function_at(const mcu_image *image, uint32_t pc) {
    GElf_Sym symbol;
    const char *name;
    for (int i = 0; (name = function_symbol(image->elf, i, &symbol)); i++)
        if (*name && pc - symbol.st_value < symbol.st_size)
            return name;
    return NULL;
}

static void mark_functions(mcu_image *image, mcu_plan *plan) {
    GElf_Sym symbol;
    const char *name;
    for (int i = 0; (name = function_symbol(image->elf, i, &symbol)); i++) {
        Dwarf_Die function;
        if (image->dwarf && strcmp(name, "main") == 0)
            image->has_lines = find_function_at(image->dwarf, NULL, (uint32_t)symbol.st_value, &function);
        if (*name)
            plan->starts_function[symbol.st_value / 2] = true;
        if (strstr(name, "serialEventRun")) {
            plan->event_poller = (uint32_t)symbol.st_value;
            plan->event_poller_size = (uint32_t)symbol.st_size;
        }
        if (strcmp(name, "digitalWrite") == 0 || strcmp(name, "pinMode") == 0)
            plan->pin_functions[*name == 'p'] = (uint32_t)symbol.st_value;
    }
}

static const char *without_version(const char *chip) {
    size_t length = strlen(chip);
    while (length > 0 && strchr("ap", chip[length - 1]))
        length--;
    return text_format("%.*s", (int)length, chip);
}

/* avr-libc's start-up code has a note that ends in the chip's name. */
static bool check_chip(Elf *elf, const char *wanted, lcdsim_error *error) {
    GElf_Shdr header;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        Elf_Data *note =
            gelf_getshdr(section, &header) && header.sh_type == SHT_NOTE ? elf_rawdata(section, NULL) : NULL;
        const char *found = note && note->d_buf ? memmem(note->d_buf, note->d_size, "\0at", 3) : NULL;
        if (!found)
            continue;
        const char *name =
            text_format("%.*s", (int)((const char *)note->d_buf + note->d_size - found - 1), found + 1);
        if (strcmp(without_version(name), without_version(wanted)) != 0)
            return LCDSIM_FAIL(error, "the ELF file was built for the %s, and --mcu says %s", name, wanted);
    }
    return true;
}

static bool load_elf(mcu_image *image, char *bytes, size_t size, mcu_plan *plan, lcdsim_error *error) {
    GElf_Ehdr header;
    size_t count;
    elf_version(EV_CURRENT);
    Elf *elf = image->elf = elf_memory(bytes, size);
    if (!elf || !gelf_getehdr(elf, &header) || elf_getphdrnum(elf, &count) != 0)
        return LCDSIM_FAIL(error, DAMAGED);
    if (header.e_machine != EM_AVR || header.e_type != ET_EXEC)
        return LCDSIM_FAIL(error, "the ELF file is not a linked program for an AVR");
    for (size_t i = 0; i < count; i++) {
        GElf_Phdr segment;
        if (!gelf_getphdr(elf, (int)i, &segment) || segment.p_offset > size ||
            segment.p_filesz > size - segment.p_offset)
            return LCDSIM_FAIL(error, DAMAGED);
        if (segment.p_type == PT_LOAD && segment.p_filesz > 0 &&
            !mcu_store(plan, segment.p_paddr, bytes + segment.p_offset, segment.p_filesz, error))
            return false;
    }
    image->dwarf = open_debug_info(elf);
    mark_functions(image, plan);
    plan->is_sketch = memmem(bytes, size, ARDUINO_VARIABLE, strlen(ARDUINO_VARIABLE));
    return check_chip(elf, plan->chip, error);
}

bool mcu_image_load(mcu_image *image, const char *path, mcu_plan *plan, lcdsim_error *error) {
    size_t size;
    char *bytes = file_read(path, &size);
    if (!bytes)
        return LCDSIM_FAIL(error, "%s: cannot read: %s", image->name, strerror(errno));
    memset(plan->flash, 0xFF, sizeof plan->flash);
    memset(plan->eeprom, 0xFF, sizeof plan->eeprom);
    size_t mark = strncmp(bytes, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0 ? strlen(BYTE_ORDER_MARK) : 0;
    if (strncmp(bytes, ELFMAG, SELFMAG) == 0) {
        if (!load_elf(image, bytes, size, plan, error))
            return LCDSIM_FAIL(error, "%s: %s", image->name, error->message);
    } else if (bytes[mark + strspn(bytes + mark, " \t\r\n")] != ':') {
        return LCDSIM_FAIL(error, "%s: expected sources, an ELF file, or Intel HEX in plain text",
                           image->name);
    } else if (!read_intel_hex(bytes + mark, size - mark, plan, error)) {
        return LCDSIM_FAIL(error, "%s:%s", image->name, error->message);
    }
    return (plan->flash_used > 0 && (plan->flash[0] & plan->flash[1]) != 0xFF) ||
           LCDSIM_FAIL(error, "%s: there is no code at address 0, where the chip starts", image->name);
}

void mcu_image_close(mcu_image *image) {
    dwarf_end(image->dwarf);
    elf_end(image->elf);
}
