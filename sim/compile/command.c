#include "command.h"

#include "machine.h"
#include "texts.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define DEFAULT_COMPILER "riscv64-unknown-elf-gcc"

static void add_words(word_list *command, const char *text) {
    lcdsim_error ignored;
    words_split(command, text, &ignored);
}

static void add_headers(word_list *command, const char *data, const char *part) {
    words_add(command, "-I%s/c-driver/platforms/%s/include", data, part);
    words_add(command, "-I%s/rv32i/include/%s", data, part);
}

bool command_defines(const word_list *flags, const char *macro) {
    EACH_WORD (flag, flags)
        if (starts_with(*flag, "-D") && strcmp(text_before(*flag + 2, "="), macro) == 0)
            return true;
    return false;
}

static void add_clock(word_list *command, const compile_job *job, const word_list *clock) {
    if (job->clock_hz)
        words_add(command, "-DLCDSIM_CLOCK_HZ=%" PRIu32 "UL", job->clock_hz);
    if (clock->count != 2 || command_defines(&job->flags, clock->items[0]))
        return;
    if (job->clock_hz)
        words_add(command, "-D%s=%" PRIu32 "UL", clock->items[0], job->clock_hz);
    else
        words_add(command, "-D%s=%sUL", clock->items[0], clock->items[1]);
}

void command_begin(word_list *command, const compile_job *job, const platform *p, const char *data) {
    const char *compiler = getenv("LCDSIM_CC");
    words_add(command, "%s", compiler && *compiler ? compiler : DEFAULT_COMPILER);
    add_words(command,
              "-march=rv32i -mabi=ilp32 --specs=picolibc.specs -g -ffunction-sections -fdata-sections");
    words_add(command, "--specs=%s/c-driver/platforms/cxx/cxx.specs", data);
    words_add(command, "-O%s", job->level);
    if (!job->platform)
        return;
    /* Each of these would take the driver's line off the stack, or put another in its place. */
    add_words(command, "-fno-optimize-sibling-calls -fno-partial-inlining -fno-ipa-icf -fno-crossjumping "
                       "-fno-tree-tail-merge");
    /* Most vendors' compilers merge variables, and allow a call with no declaration, which the macro tells
     * cxx.specs to do. */
    add_words(command, "-fcommon -DLCDSIM_PLATFORM");
    words_append(command, p->lists[PLATFORM_FLAGS].items);
    add_clock(command, job, &p->lists[PLATFORM_CLOCK]);
    /* Before the user's folders, where the vendor's headers may lie beside the generated ones. */
    for (size_t i = 0; i < p->lists[PLATFORM_PARTS].count; i++)
        add_headers(command, data, p->lists[PLATFORM_PARTS].items[i]);
    add_headers(command, data, "common");
}

/* Vendors' tools search each source's folder, and the folder of headers that goes with it. */
static void add_source_folders(word_list *command, const char *source) {
    static const char *const places[] = {"", "/include", "/../include", "/../Inc", "/../inc"};
    const char *slash = strrchr(source, '/');
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        char folder[PATH_MAX];
        struct stat status;
        snprintf(folder, sizeof folder, "%s%.*s%s", strchr("-=$", *source) && slash ? "./" : "",
                 slash ? (int)(slash - source) + (slash == source) : 1, slash ? source : ".", places[i]);
        if (stat(folder, &status) == 0 && S_ISDIR(status.st_mode))
            words_add_new(command, "-I%s", folder);
    }
}

/* -mmcu=atmega328p defines __AVR_ATmega328P__. */
static void add_avr_device(word_list *command, const char *device) {
    char name[64];
    snprintf(name, sizeof name, "%s", device);
    bool in_family = true;
    for (size_t i = 0; name[i]; i++) {
        in_family &= !isdigit((unsigned char)name[i]);
        name[i] = (char)(i >= 2 && in_family ? name[i] : toupper((unsigned char)name[i]));
    }
    words_add(command, "-D__AVR_%s__", name);
}

static bool is_library(const char *flag) {
    return starts_with(flag, "-l") && flag[2];
}

void command_add_users_flags(word_list *command, const compile_job *job, const platform *p,
                             const char *data) {
    for (size_t i = 0; i < job->flags.count; i++) {
        const char *flag = job->flags.items[i];
        if (platform_matches(p, PLATFORM_PARTS, "avr") && starts_with(flag, "-mmcu="))
            add_avr_device(command, flag + strlen("-mmcu="));
        else if (!is_library(flag))
            words_add(command, "%s", flag);
    }
    for (size_t i = 0; job->platform && i < job->file_count; i++)
        add_source_folders(command, job->files[i]);
    if (job->platform)
        words_add(command, "-I%s/rv32i/default/%s", data, job->platform);
    words_add(command, "-I%s/c-driver/board/include", data);
    words_add(command, "-I%s/c-driver/include", data);
    add_headers(command, data, "cxx");
}

void command_add_link(word_list *command, const compile_job *job, const platform *p, const char *data,
                      const char *elf_path) {
    add_words(command, "-nostartfiles -Wl,--gc-sections,--no-warn-rwx-segments");
    if (job->platform || job->is_wired)
        words_add(command, "-Wl,--defsym=__ram_base=%#x", MACHINE_FAR_RAM_BASE);
    words_add(command, "-T%s/c-driver/board/link.ld", data);
    words_add(command, "-L%s/rv32i", data);
    words_add(command, "-o%s", elf_path);
    EACH_WORD (flag, &job->flags)
        if (is_library(*flag))
            WORDS_APPEND(command, *flag);
    words_add(command, "-lhd44780-O%s", job->level);
    words_add(command, "-Wl,--whole-archive,-lboard,--no-whole-archive");
    /* In a group with the C library, which calls back for the time of day. */
    words_add(command, "-Wl,--start-group");
    for (size_t i = 0; i < p->lists[PLATFORM_PARTS].count; i++)
        words_add(command, "-lplatform-%s", p->lists[PLATFORM_PARTS].items[i]);
    if (job->platform)
        words_add(command, "-lplatform-common");
    add_words(command, "-lplatform-cxx");
    if (job->platform)
        words_add(command, "-lc");
    words_add(command, "-Wl,--end-group");
}
