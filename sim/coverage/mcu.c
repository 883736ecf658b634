#include "callers.h"
#include "chip/opcodes.h"
#include "firmware_coverage.h"

#include <stdlib.h>

static uint16_t word_at(const mcu_plan *plan, uint32_t pc) {
    return pc + 1 < plan->flash_used ? (uint16_t)(plan->flash[pc] | plan->flash[pc + 1] << 8) : 0;
}

static uint32_t target_at(void *context, uint32_t *pc) {
    const mcu_plan *plan = context;
    uint32_t at = *pc;
    uint16_t op = word_at(plan, at);
    *pc += size_of(op);
    if (!is_call(op) && !is_jump(op))
        return is_indirect_call(op) ? THROUGH_POINTER : 0;
    return size_of(op) == 4 ? 2 * (((op >> 3 & 0x3Eu) | (op & 1u)) << 16 | word_at(plan, at + 2))
                            : at + 2 + 2 * (uint32_t)((int16_t)(op << 4) >> 4);
}

/* The data address of PORTx, which DDRx lies just before. */
static unsigned register_of_port(const mcu_facts *facts, unsigned port) {
    enum { CLASSIC_A = 0x3B, USUAL_A = 0x22, FAR_H = 0x102, PORT_H = 7 };
    return facts->is_classic ? CLASSIC_A - 3 * port
           : port < PORT_H   ? USUAL_A + 3 * port
                             : FAR_H + 3 * (port - PORT_H - (port > PORT_H));
}

static bool writes_pin(const mcu_plan *plan, uint32_t pc, mcu_pin pin) {
    uint16_t op = word_at(plan, pc);
    unsigned address = is_sts(op)                        ? word_at(plan, pc + 2)
                       : is_out(op) || is_sbi_or_cbi(op) ? io_address_of(op)
                                                         : 0;
    return pin.name[0] && address && register_of_port(&plan->facts, port_of(pin)) - address < 2 &&
           (!is_sbi_or_cbi(op) || bit_mask_of(op) == mask_of(pin));
}

/* A number that is not loaded just before digitalWrite() may be that of any pin. */
static bool moves_pins(void *context, const listed_function *function) {
    enum { FIRST_ARGUMENT = 24 };
    const mcu_plan *plan = context;
    bool is_other_pin = false, moves = false;
    for (uint32_t pc = function->start; pc < function->end;) {
        uint16_t op = word_at(plan, pc);
        for (unsigned pin = 0; pin < COSIM_PIN_COUNT; pin++)
            moves |= writes_pin(plan, pc, plan->wires[pin]);
        moves |= writes_pin(plan, pc, plan->scl) || writes_pin(plan, pc, plan->sda);
        uint32_t target = target_at(context, &pc);
        moves |= target && target == plan->pin_functions[0] && !is_other_pin;
        is_other_pin = !is_ldi(op) ? false
                       : (register_of(op) | 16) == FIRST_ARGUMENT
                           ? !plan->is_wired_number[constant_of(op) % MCU_ARDUINO_PINS]
                           : is_other_pin;
    }
    return moves;
}

void cover_mcu(coverage *c, const mcu_source *mcu, const char *whole) {
    lcdsim_error ignored;
    mcu_image image = {.name = mcu->image.name};
    mcu_plan *plan = whole ? arena_copy(mcu->plan, sizeof *plan) : NULL;
    bool is_whole = plan && mcu_image_load(&image, whole, plan, &ignored);
    plan = is_whole ? plan : mcu->plan;
    listing ran = {.step = 2, .size = mcu->plan->flash_used, .has_run = mcu->has_run},
            all = {.step = 2, .size = plan->flash_used};
    if (whole && !is_whole)
        c->gap =
            "the firmware does not fit the flash with every function kept, so those that the linker dropped "
            "are not listed";
    list_program(&ran, mcu->image.dwarf);
    list_program(&all, is_whole ? image.dwarf : mcu->image.dwarf);
    cover_program(c, &ran, &all, (code_reader){plan, target_at, moves_pins});
    mcu_image_close(&image);
}
