#include "callers.h"
#include "debug_info.h"
#include "firmware_coverage.h"
#include "instructions.h"
#include "layout.h"
#include "pin_reach.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    run_source run; /* the one that was played, with the whole build in its RAM */
    function_table functions;
} whole_program;

static uint32_t word_at(const whole_program *p, uint32_t pc) {
    uint32_t index;
    return machine_word_index(pc, &index) ? p->run.image->words[index] : 0;
}

static uint32_t target_at(void *context, uint32_t *pc) {
    uint32_t at = *pc, word = word_at(context, at), before = word_at(context, at - 4);
    instruction i = decode_instruction(word);
    *pc += 4;
    if (i.opcode == OPCODE_JALR && decode_instruction(before).opcode == OPCODE_AUIPC)
        return at - 4 + (before & ~0xFFFu) + (uint32_t)((int32_t)word >> 20);
    return i.opcode == OPCODE_JAL ? at + i.offset : is_call(i) ? THROUGH_POINTER : 0;
}

static bool moves_pins(void *context, const listed_function *function) {
    const whole_program *p = context;
    return function_reaches_pins(&p->run, &p->functions, function->start) != EXPLORED_NOTHING;
}

static listing listing_of(const firmware_image *image, const bool *has_run) {
    listing l = {
        .step = 4, .base = firmware_layout_of(image).ram_base, .size = MACHINE_RAM_SIZE, .has_run = has_run};
    Dwarf *dwarf = open_debug_info(image->elf);
    list_program(&l, dwarf);
    dwarf_end(dwarf);
    return l;
}

void cover_soft_cpu(coverage *c, const run_source *run, const char *whole) {
    lcdsim_error ignored;
    firmware_image *image = whole ? firmware_load(whole, run->source.subject, &ignored) : NULL;
    whole_program p = {.run = *run};
    if (image) {
        p.run.image = image;
        p.run.last_ram = image->words;
    } else if (whole) {
        c->gap =
            "the firmware does not fit the RAM with every function kept, so those that the linker dropped "
            "are not listed";
    }
    listing ran = listing_of(run->image, run->has_run), all = listing_of(p.run.image, NULL);
    if (firmware_functions(p.run.image, &p.functions))
        cover_program(c, &ran, &all, (code_reader){&p, target_at, moves_pins});
    else
        c->gap = "memory ran out";
    free(p.functions.items);
    if (image)
        firmware_free(image);
}
