/* The user's peripheral: the HDL files among the firmware's, and its place on the bus. */
#include "files.h"
#include "options.h"
#include "texts.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DESIGN_SUFFIXES ".v .sv .vh .svh .vhd .vhdl .vo .vho .f .qsf"

enum { MAX_WAIT_STATES = 1000000, MAX_STRIDE = 4096 };

static bool read_number(const char *text, const char **rest, uint32_t most, uint32_t *value) {
    char *end;
    errno = 0;
    unsigned long long number = strtoull(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    *value = (uint32_t)number;
    *rest = end;
    return isdigit((unsigned char)*text) && !errno && number <= most;
}

static bool read_base(settings *s, const char *text, lcdsim_error *error) {
    peripheral_settings *p = &s->peripheral;
    const char *rest;
    p->has_base = read_number(text, &rest, UINT32_MAX, &p->base);
    p->addresses = !strcmp(rest, ":whole")    ? WHOLE_ADDRESSES
                   : !strcmp(rest, ":offset") ? OFFSETS
                                              : ADDRESSES_AS_FOUND;
    if (!p->has_base || (*rest && p->addresses == ADDRESSES_AS_FOUND))
        return LCDSIM_FAIL(error, "'%s' is not an address such as 0x40000000", text);
    return p->base % 4 == 0 || LCDSIM_FAIL(error, "'%s' is not a multiple of 4", text);
}

static bool read_slave(settings *s, const char *text, lcdsim_error *error) {
    for (const bus_protocol *const *protocol = bus_protocols; *protocol; protocol++)
        if (strcasecmp(text, (*protocol)->name) == 0 || strcasecmp(text, (*protocol)->title) == 0)
            s->peripheral.protocol = *protocol;
    return s->peripheral.protocol ||
           LCDSIM_FAIL(error, "'%s' is not wishbone, avalon, apb, ahb-lite or axi-lite", text);
}

static bool read_stride(settings *s, const char *text, lcdsim_error *error) {
    uint32_t *stride = &s->peripheral.stride;
    const char *rest;
    return (read_number(text, &rest, MAX_STRIDE, stride) && !*rest && __builtin_popcount(*stride) == 1) ||
           LCDSIM_FAIL(error, "'%s' is not a number of bytes such as 1, 2 or 4", text);
}

static bool read_wait_states(settings *s, const char *text, lcdsim_error *error) {
    bus_wait_states *waits = &s->peripheral.wait_states;
    const char *rest;
    s->peripheral.has_wait_states =
        read_number(text, &rest, MAX_WAIT_STATES, &waits->setup) && *rest == ',' &&
        read_number(rest + 1, &rest, MAX_WAIT_STATES, &waits->write_wait) && *rest == ',' &&
        read_number(rest + 1, &rest, MAX_WAIT_STATES, &waits->hold) && !*rest;
    waits->read_wait = waits->write_wait;
    return s->peripheral.has_wait_states ||
           LCDSIM_FAIL(error, "'%s' is not three numbers of cycles, such as 13,13,13", text);
}

static word_list design_files_in(const char *folder) {
    word_list files = {0};
    DIR *entries = opendir(folder);
    for (const struct dirent *entry; entries && (entry = readdir(entries));)
        if (file_has_suffix(entry->d_name, DESIGN_SUFFIXES " .inc .cf"))
            words_add(&files, "%s/%s", folder, entry->d_name);
    if (entries)
        closedir(entries);
    return files;
}

/* The values of -D or -I, which --cflags may give as the next word. */
static word_list values_of(const word_list *flags, const char *start) {
    word_list values = {0};
    EACH_WORD (flag, flags) {
        const char *value = text_after(*flag, start);
        WORDS_APPEND(&values, value && !*value ? flag[1] : value);
    }
    return values;
}

/* -I and -D serve both languages. The design gets only those that can bear on it, so that a change to the
 * firmware does not have it built again. */
static void share_flags(const word_list *flags, rtl_settings *design) {
    word_list near = {0}, texts = {0}, folders = values_of(flags, "-I"), defines = values_of(flags, "-D");
    /* A list or an include may lead to a file in any folder. */
    bool may_read_others = false;
    for (size_t i = 0; i < design->file_count; i++) {
        WORDS_APPEND(&near, design->files[i]);
        words_append(&near, design_files_in(path_folder(design->files[i])).items);
        may_read_others |= file_has_suffix(design->files[i], ".f .qsf");
    }
    EACH_WORD (folder, &folders) {
        word_list files = design_files_in(*folder);
        WORDS_APPEND(&design->includes, files.count ? *folder : NULL);
        words_append(&near, files.items);
    }
    for (size_t i = 0; defines.count > 0 && i < near.count; i++) {
        const char *text = file_read(near.items[i], NULL);
        WORDS_APPEND(&texts, text);
        may_read_others |= text && strstr(text, "`include");
    }
    EACH_WORD (define, &defines) {
        const char *name = text_before(*define, "=");
        bool is_used = may_read_others && !strchr(name, '(');
        EACH_WORD (text, &texts)
            is_used |= strstr(*text, name) != NULL;
        WORDS_APPEND(&design->defines, is_used ? *define : NULL);
    }
}

static const char *stray_option(const settings *s) {
    const peripheral_settings *p = &s->peripheral;
    const rtl_settings *design = &s->rtl;
    return p->has_base                                    ? "--base"
           : p->protocol                                  ? "--slave"
           : p->stride                                    ? "--stride"
           : p->has_wait_states                           ? "--wait-states"
           : design->top                                  ? "--top"
           : design->parameters.count                     ? "-G"
           : design->values.count                         ? "--set"
           : design->resets.count || design->has_no_reset ? "--reset"
           : design->simulator                            ? "--simulator"
           : s->trace.map                                 ? "--map"
                                                          : NULL;
}

static const char *conflicting_option(const settings *s) {
    return s->mcu.name                      ? "--mcu"
           : s->run.firmware.is_wired       ? "--wire"
           : s->judge.backpack.expander     ? "--backpack"
           : s->run.setup.board.bus_width   ? "--bus"
           : s->run.setup.board.supply_rise ? "--supply-rise"
                                            : NULL;
}

/* The other groups finish after this one, and see only the firmware's files. */
static bool finish(settings *s, lcdsim_error *error) {
    if (!(s->command & SIMULATING) || s->command & (RTL | CHECK))
        return true;
    char **design_files = arena_take((s->operand_count + 1) * sizeof *design_files);
    size_t firmware_count = 0, design_count = 0;
    for (size_t i = 0; i < s->operand_count; i++)
        if (file_has_suffix(s->operands[i], DESIGN_SUFFIXES))
            design_files[design_count++] = s->operands[i];
        else
            s->operands[firmware_count++] = s->operands[i];
    s->operand_count = firmware_count;
    if (design_count == 0)
        return !stray_option(s) ||
               LCDSIM_FAIL(error, "%s is for a peripheral; give its Verilog or VHDL files too",
                           stray_option(s));
    if (firmware_count == 0)
        return LCDSIM_FAIL(error,
                           "%s: a peripheral needs its driver's C files; `lcdsim rtl` runs a design alone",
                           design_files[0]);
    if (!s->peripheral.has_base)
        return LCDSIM_FAIL(error, "%s: give the peripheral's address, as in --base 0x40000000",
                           design_files[0]);
    if (conflicting_option(s))
        return LCDSIM_FAIL(error, "%s does not go with a peripheral, whose own ports are the module's pins",
                           conflicting_option(s));
    s->rtl.files = design_files;
    s->rtl.file_count = design_count;
    share_flags(&s->run.firmware.flags, &s->rtl);
    if (!firmware_is_prebuilt(&(compile_job){.files = s->operands, .file_count = firmware_count}))
        words_add(&s->run.firmware.flags, "-DLCDSIM_HAS_PERIPHERAL");
    s->peripheral.design = &s->rtl;
    s->peripheral.map = s->trace.map;
    s->run.peripheral = &s->peripheral;
    return true;
}

static const option options[] = {
    {"base", "ADDRESS", SIMULATING, "where the peripheral in the .v, .sv or .vhd files lies",
     .read = read_base},
    {"slave", "BUS", SIMULATING, "wishbone, avalon, apb, ahb-lite or axi-lite (default: found)",
     .read = read_slave},
    {"stride", "BYTES", SIMULATING, "in a step of its address (default 1; 4 on Avalon)", .read = read_stride},
    {"wait-states", "SETUP,WAIT,HOLD", SIMULATING, "of an Avalon slave, in cycles", .read = read_wait_states},
    {0}};

const option_group peripheral_options = {options, NULL, finish, NULL};
