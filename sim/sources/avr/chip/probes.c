/* The trial's few values miss a branch that only one value takes. So the trial follows where made-up inputs
 * go, byte by byte. At a branch that they decide, and whose other side has never run, it forks again. That
 * copy, a probe, takes the other side and goes on for a while. What it finds is dropped if that side is later
 * taken by itself, as a delay loop's end is: the probe only came there too soon. */
#include "chip.h"
#include "opcodes.h"

enum { X = 26, Y = 28, Z = 30 };

/* Whether each byte of the registers and the RAM depends on an input. SREG stands for all its flags. */
static bool depends[DATA_SIZE];

static uint16_t pair_at(const chip *c, unsigned low) {
    return (uint16_t)(c->avr->data[low] | c->avr->data[low + 1] << 8);
}

/* For LD, ST and their kin. `is_open` says whether the address itself depends on an input. */
static uint16_t address_of(const chip *c, uint16_t op, bool *is_open) {
    bool is_displaced = (op & 0xD000) == 0x8000;
    unsigned mode = op & 0xF, pointer = mode >= 0xC && !is_displaced ? X : mode & 8 ? Y : Z;
    if (!is_displaced && (mode == 0 || mode == 0xF))
        return mode ? (uint16_t)(pair_at(c, R_SPL) + !(op & 0x200)) : word_at(c, c->pc + 2);
    *is_open = depends[pointer] || depends[pointer + 1];
    if (is_displaced)
        return (uint16_t)(pair_at(c, pointer) + ((op >> 8 & 0x20) | (op >> 7 & 0x18) | (op & 7)));
    return (uint16_t)(pair_at(c, pointer) - (mode % 4 == 2 && mode != 6));
}

/* From CPC to MOV. */
static void follow_two_registers(uint16_t op, bool *first, bool second) {
    enum { CPC = 1, SBC, ADD, CPSE, CP, SUB, ADC, AND, EOR, OR, MOV };
    unsigned kind = op >> 10;
    bool clears = (kind == EOR || kind == SUB) && register_of(op) == second_register_of(op);
    bool carries = (kind == CPC || kind == SBC || kind == ADC) && depends[R_SREG];
    bool result = kind == MOV ? second : !clears && (*first || second || carries);
    if (kind != MOV && kind != CPSE)
        depends[R_SREG] = result;
    if (kind != CPC && kind != CP && kind != CPSE)
        *first = result;
}

/* Before the instruction runs. False if it would store or jump to a place that an input chose, which after a
 * forced branch may be any. */
static bool follow_data(const chip *c, uint16_t op) {
    bool *d = &depends[register_of(op)], *high = &depends[register_of(op) | 16], *flags = &depends[R_SREG];
    bool second = depends[second_register_of(op)], is_open = false;
    if ((op & 0xFF00) == 0x0100) { /* MOVW */
        memmove(&depends[op >> 3 & 30], &depends[op << 1 & 30], 2);
    } else if (op >= 0x0400 && op < 0x3000) {
        follow_two_registers(op, d, second);
    } else if (op >= 0x3000 && op < 0x8000) { /* those with a constant, of which SBCI takes the carry */
        *flags = *high |= op >> 12 == 4 && *flags;
    } else if (is_ldi(op)) {
        *high = false;
    } else if ((op & 0xD000) == 0x8000 || (op & 0xFC00) == 0x9000) {
        bool *memory = &depends[address_of(c, op, &is_open)], is_in_flash = (op & 0xFE0C) == 0x9004;
        if (op & 0x200)
            *memory = *d;
        else
            *d = is_open || (*memory && !is_in_flash);
        return !(is_open && op & 0x200);
    } else if (is_in(op) || is_out(op)) {
        *(is_in(op) ? d : &depends[io_address_of(op)]) = is_in(op) ? depends[io_address_of(op)] : *d;
    } else if ((op & 0xFE08) == 0x9400 || (op & 0xFE0F) == 0x940A) { /* one register; ROR takes the carry */
        *flags = *d |= (op & 0xF) == 7 && *flags;
    } else if ((op & 0xFE00) == 0x9600) { /* ADIW and SBIW */
        *flags = depends[25 + (op >> 3 & 6)] |= depends[24 + (op >> 3 & 6)];
    } else if ((op & 0xFC00) == 0x9C00) { /* MUL */
        *flags = depends[0] = depends[1] = *d || second;
    }
    return !((is_indirect_call(op) || is_indirect_jump(op)) && (depends[Z] || depends[Z + 1]));
}

static bool is_decided_by_input(const chip *c, uint16_t op) {
    if (is_branch(op) || is_bit_test(op))
        return is_branch(op) ? depends[R_SREG] : c->inputs.was_just_read;
    return is_skip(op) && (depends[register_of(op)] || (op < OP_SBRC && depends[second_register_of(op)]));
}

void probes_before(chip *c) {
    if (!follow_data(c, word_at(c, c->pc)))
        inputs_end_probe(c);
    c->inputs.was_just_read = false;
}

uint32_t probes_after(chip *c, uint32_t taken) {
    uint16_t op = word_at(c, c->pc);
    probe *earlier = c->inputs.of_trial->probe_at[c->pc / 2];
    if (earlier && earlier->forced_to == taken &&
        (!c->inputs.as_probe || c->inputs.as_probe == earlier->parent))
        earlier->is_needless = true;
    if (c->inputs.was_just_read && !is_bit_test(op))
        depends[register_of(op)] = true;
    if ((earlier && probe_counts(earlier->parent)) || !is_decided_by_input(c, op))
        return taken;
    uint32_t next = c->pc + 2, away = is_branch(op) ? target_of(c, c->pc) : next + size_of(word_at(c, next));
    uint32_t other = taken == next ? away : next;
    return other < c->plan->flash_used && !c->ran_in[other / 2] && inputs_start_probe(c, other) ? other
                                                                                                : taken;
}
