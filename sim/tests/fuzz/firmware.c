/* The libFuzzer target of firmware: each input is tried as an ELF file, Intel HEX, C source and a compiler's
 * messages. */
#include "surroundings.h"

#include "avr_assembly.h"
#include "avr_habits.h"
#include "build_notes.h"
#include "code.h"
#include "explore.h"
#include "layout.h"
#include "mcu_image.h"
#include "missing_names.h"
#include "nios_devices.h"
#include "notes.h"
#include "sketch.h"
#include "windows_includes.h"

#include <stdlib.h>
#include <string.h>

enum { BYTES_OF_CODE = 160 };

static uint32_t load_nothing(void *context, uint32_t address, uint32_t mask) {
    (void)context;
    return address & mask;
}

static bool store_nothing(void *context, const explored_store *store) {
    (void)context, (void)store;
    return false;
}

static void try_soft_cpus_image(void) {
    firmware_image *image = firmware_load("input", "input", &(lcdsim_error){""});
    if (!image)
        return;
    uint32_t base = firmware_layout_of(image).ram_base;
    function_table functions;
    firmware_stacks *stacks = firmware_stacks_new(image->elf);
    firmware_notes(image);
    firmware_free(firmware_twin(image));
    if (firmware_functions(image, &functions))
        explore_function(
            &(exploration){&functions, image->words, .load = load_nothing, .on_store = store_nothing}, base);
    for (uint32_t at = 0; at < BYTES_OF_CODE; at += 4) {
        machine_frame frame = {base + at, base + BYTES_OF_CODE - at, base, base, image->words};
        firmware_source_of(stacks, firmware_origin_of(stacks, &frame));
        firmware_stores_volatile(stacks, &frame, base + at, 1);
        firmware_status_is_void(image, &frame);
    }
    free(functions.items);
    firmware_stacks_free(stacks);
    firmware_free(image);
}

static void try_other_cpus_code(void) {
    firmware_code code;
    bool is_open = firmware_code_open(&code, "input", &(lcdsim_error){""});
    for (uint32_t at = 0; is_open && at < BYTES_OF_CODE; at += 2)
        firmware_code_at(&code, code.entry + at);
    firmware_code_close(&code);
}

static void try_avr_image(void) {
    static mcu_plan plan = {.chip = "atmega328p"};
    mcu_image image = {.name = "input"};
    plan.flash_used = plan.eeprom_used = 0;
    bool is_loaded = mcu_image_load(&image, "input", &plan, &(lcdsim_error){""});
    for (uint32_t pc = 2; is_loaded && pc < BYTES_OF_CODE; pc += 16)
        mcu_lines_of(&image, &(mcu_stack){.pcs = {pc, pc + 8}});
    mcu_image_close(&image);
}

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (; (text = strchr(text, '\n')); text++)
        count++;
    return count;
}

static void try_rewriting(const char *text, bool (*write)(const char *, FILE *)) {
    char *written = NULL;
    size_t size;
    FILE *out = open_memstream(&written, &size);
    write(text, out);
    fclose(out);
    if (count_lines(written) < count_lines(text))
        abort();
    free(written);
}

static void try_text(const char *text) {
    lcdsim_error error = {""};
    platform p = {0};
    stand_ins known = {0};
    word_list words = {0};
    WORDS_APPEND(&p.lists[PLATFORM_HEEDED], "HAL_*");
    WORDS_APPEND(&p.lists[PLATFORM_SUCCEEDS], "HAL_*");
    try_rewriting(text, avr_sbi_write);
    try_rewriting(text, avr_assembly_write);
    try_rewriting(text, sketch_write);
    avr_sets_clock_late(text);
    stand_ins_add_calls(&known, &p, text);
    find_stand_ins(text, &p, &known);
    explain_missing_name(text, "stm32", "input", &error);
    build_notes_add_skipped(&words, &p, "input");
    nios_add_system(&(compile_job){.files = (char *[]){"first/altera_avalon_lcd_16207.c"}, .file_count = 1},
                    "", &words, &words, &error);
    compile_as_on_windows(&words, (tool_setting){0}, "/dev/null", &(tool_result){0}, &error);
}

void try_input(void) {
    try_soft_cpus_image();
    try_other_cpus_code();
    try_avr_image();
    try_text(text_of_part(WHOLE_INPUT));
}
