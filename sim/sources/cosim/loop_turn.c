#include "loop_turn.h"

#include "instructions.h"

#include <string.h>

/* Within each of the first four groups, an operation's place is its funct3. */
/* clang-format off */
enum {
    ADD, SLL, SLT, SLTU, XOR, SRL, OR, AND,
    BEQ, BNE, BLT = BEQ + 4, BGE, BLTU, BGEU,
    LB, LH, LW, LBU = LB + 4, LHU,
    SB, SH, SW,
    SUB, SRA, JALR, NOTE_SP, UNKNOWN
};
/* clang-format on */

static uint32_t with_lanes(uint32_t word, uint32_t value, uint32_t mask, uint32_t address) {
    unsigned shift = 8 * (address % 4);
    return (word & ~(mask << shift)) | (value & mask) << shift;
}

static uint32_t signed_from(uint32_t value, unsigned bits) {
    uint32_t sign = 1u << (bits - 1);
    return ((value & (2 * sign - 1)) ^ sign) - sign;
}

/* Returns the step's outcome. An operation with an immediate has x0 for rs2, so one sum serves both forms. */
static inline __attribute__((always_inline)) uint32_t execute(const turn_step *step, turn_state *state) {
    uint32_t a = state->x[step->rs1], b = state->x[step->rs2], *word = &state->words[step->word];
    uint32_t operand = b + step->immediate, address = a + step->immediate, result, outcome = 0;
    /* clang-format off */
    switch (step->operation) {
    case ADD:  result = a + operand; break;
    case SUB:  result = a - operand; break;
    case SLT:  result = (int32_t)a < (int32_t)operand; break;
    case SLTU: result = a < operand; break;
    case XOR:  result = a ^ operand; break;
    case OR:   result = a | operand; break;
    case AND:  result = a & operand; break;
    case SLL:  outcome = operand % 32; result = a << outcome; break;
    case SRL:  outcome = operand % 32; result = a >> outcome; break;
    case SRA:  outcome = operand % 32; result = signed_from(a >> outcome, 32 - outcome); break;
    case LB:   outcome = address; result = signed_from(*word >> 8 * (address % 4), 8); break;
    case LH:   outcome = address; result = signed_from(*word >> 8 * (address % 4), 16); break;
    case LW:   outcome = address; result = *word; break;
    case LBU:  outcome = address; result = (uint8_t)(*word >> 8 * (address % 4)); break;
    case LHU:  outcome = address; result = (uint16_t)(*word >> 8 * (address % 4)); break;
    case JALR: outcome = address & ~1u; result = step->pc + 4; break;
    case SB:   *word = with_lanes(*word, b, UINT8_MAX, address); return address;
    case SH:   *word = with_lanes(*word, b, UINT16_MAX, address); return address;
    case SW:   *word = b; return address;
    case BEQ:  return a == b;
    case BNE:  return a != b;
    case BLT:  return (int32_t)a < (int32_t)b;
    case BGE:  return (int32_t)a >= (int32_t)b;
    case BLTU: return a < b;
    case BGEU: return a >= b;
    default:   return state->x[X_SP];
    }
    /* clang-format on */
    state->x[step->rd] = result;
    state->x[0] = 0;
    return outcome;
}

static unsigned arithmetic_of(instruction i) {
    enum { ALTERNATE = 0x20 };
    bool has_funct7 = i.opcode == OPCODE_REGISTER || i.funct3 == SLL || i.funct3 == SRL;
    if (!has_funct7 || i.funct7 == 0)
        return ADD + i.funct3;
    return i.funct7 != ALTERNATE ? UNKNOWN : i.funct3 == ADD ? SUB : i.funct3 == SRL ? SRA : UNKNOWN;
}

static turn_step step_of(uint32_t word, uint32_t pc) {
    instruction i = decode_instruction(word);
    turn_step step = {.rd = (uint8_t)i.rd, .rs1 = (uint8_t)i.rs1, .pc = pc};
    uint32_t immediate = signed_from(word >> 20, 12), rs2 = 0;
    unsigned operation = UNKNOWN;
    switch (i.opcode) {
    case OPCODE_LUI:
    case OPCODE_AUIPC:
    case OPCODE_JAL:
        operation = ADD;
        step.rs1 = 0;
        immediate = i.opcode == OPCODE_JAL ? pc + 4 : (word & ~0xFFFu) + (i.opcode == OPCODE_AUIPC ? pc : 0);
        break;
    case OPCODE_JALR:
        operation = i.funct3 == 0 ? JALR : UNKNOWN;
        break;
    case OPCODE_FENCE:
        operation = i.funct3 == 0 ? ADD : UNKNOWN;
        step.rd = 0;
        break;
    case OPCODE_IMMEDIATE:
        operation = arithmetic_of(i);
        break;
    case OPCODE_REGISTER:
        operation = arithmetic_of(i);
        rs2 = word >> 20 & 0x1F;
        immediate = 0;
        break;
    case OPCODE_LOAD:
        operation = i.funct3 % 4 == 3 || LB + i.funct3 > LHU ? UNKNOWN : LB + i.funct3;
        break;
    case OPCODE_STORE:
    case OPCODE_BRANCH:
        if (i.opcode == OPCODE_STORE)
            operation = SB + i.funct3 > SW ? UNKNOWN : SB + i.funct3;
        else
            operation = i.funct3 / 2 == 1 ? UNKNOWN : BEQ + i.funct3;
        step.rd = 0;
        rs2 = word >> 20 & 0x1F;
        immediate = (immediate & ~0x1Fu) | i.rd;
        break;
    default:
        break;
    }
    step.operation = (uint8_t)operation;
    step.rs2 = (uint8_t)rs2;
    step.immediate = immediate;
    return step;
}

static bool is_store(const turn_step *step) {
    return step->operation >= SB && step->operation <= SW;
}

/* Gives a load or store its word of the state. False if it would trap or leave the RAM. */
static bool place_access(loop_turn *turn, turn_step *step, turn_state *state, const uint32_t *ram,
                         const machine_layout *layout) {
    uint32_t address = state->x[step->rs1] + step->immediate, offset = address - layout->ram_base;
    uint32_t size = 1u << (step->operation - (is_store(step) ? SB : LB)) % 4;
    /* The end of the heap is the stack's floor, which the bench must see move. */
    if (offset >= MACHINE_RAM_SIZE || address % size ||
        (is_store(step) && address / 4 == layout->heap_end_at / 4))
        return false;
    while (step->word < turn->word_count && turn->word_indices[step->word] != offset / 4)
        step->word++;
    if (step->word == TURN_MOST_WORDS)
        return false;
    if (step->word == turn->word_count) {
        turn->word_indices[turn->word_count++] = offset / 4;
        state->words[step->word] = ram[offset / 4];
    }
    return true;
}

static bool may_change_its_code(const loop_turn *turn) {
    enum { PREFETCHED = 32 };
    const turn_step *end = turn->steps + turn->step_count;
    uint32_t lowest = UINT32_MAX, highest = 0;
    for (const turn_step *step = turn->steps; step < end; step++) {
        lowest = step->pc < lowest ? step->pc : lowest;
        highest = step->pc > highest ? step->pc : highest;
    }
    for (const turn_step *step = turn->steps; step < end; step++)
        if (is_store(step) && step->outcome >= lowest && step->outcome < highest + PREFETCHED)
            return true;
    return false;
}

static uint32_t next_pc(const turn_step *step, uint32_t word) {
    instruction i = decode_instruction(word);
    bool jumps = i.opcode == OPCODE_JAL || (i.opcode == OPCODE_BRANCH && step->outcome);
    return i.opcode == OPCODE_JALR ? step->outcome : step->pc + (jumps ? i.offset : 4);
}

/* After a call, the CPU may still be writing the return address as it fetches the target. */
static bool can_close_a_loop(turn_jump jump, const uint32_t *ram, const machine_layout *layout) {
    uint32_t offset = jump.from - layout->ram_base;
    return offset < MACHINE_RAM_SIZE && jump.to <= jump.from && !is_call(decode_instruction(ram[offset / 4]));
}

bool turn_record(loop_turn *turn, turn_jump jump, turn_state *state, const uint32_t *ram,
                 const machine_layout *layout) {
    if (!can_close_a_loop(jump, ram, layout))
        return false;
    turn->jump = jump;
    turn->step_count = turn->instruction_count = turn->word_count = 0;
    memset(state->words, 0, sizeof state->words);
    for (uint32_t pc = jump.to; turn->step_count + 2 <= TURN_MOST_STEPS;) {
        uint32_t offset = pc - layout->ram_base;
        if (offset >= MACHINE_RAM_SIZE || offset % 4)
            return false;
        turn_step *step = &turn->steps[turn->step_count++];
        *step = step_of(ram[offset / 4], pc);
        bool is_access = step->operation >= LB && step->operation <= SW;
        if (step->operation == UNKNOWN || (is_access && !place_access(turn, step, state, ram, layout)))
            return false;
        step->outcome = execute(step, state);
        turn->instruction_count++;
        if (step->rd == X_SP)
            turn->steps[turn->step_count++] =
                (turn_step){.operation = NOTE_SP, .pc = pc, .outcome = state->x[X_SP]};
        pc = next_pc(step, ram[offset / 4]);
        if (step->pc == jump.from && pc == jump.to)
            return !may_change_its_code(turn);
    }
    return false;
}

bool turn_follow(const loop_turn *turn, turn_state *state) {
    for (const turn_step *step = turn->steps, *end = step + turn->step_count; step < end; step++)
        if (execute(step, state) != step->outcome)
            return false;
    return true;
}

turn_count turn_count_from(const loop_turn *turn, const turn_state *state, uint64_t most) {
    /* A copy costs more than a short turn, so one is kept only now and then, and the rest is done again. */
    enum { STRIDE = 32 };
    turn_count count = {.before_last = *state};
    turn_state now = *state, kept = *state;
    while (count.turns < most && turn_follow(turn, &now)) {
        if (count.turns % STRIDE == 0)
            count.before_last = kept;
        if (++count.turns % STRIDE == 0)
            kept = now;
        else if (count.turns > STRIDE)
            continue;
        count.is_endless = memcmp(&now, state, sizeof now) == 0;
        if (count.is_endless)
            return count;
    }
    for (uint64_t again = count.turns > 0 ? (count.turns - 1) % STRIDE : 0; again > 0; again--)
        turn_follow(turn, &count.before_last);
    return count;
}

bool turn_takes(const loop_turn *turn, turn_jump jump) {
    for (uint32_t i = 1; i < turn->step_count; i++)
        if (turn->steps[i - 1].pc == jump.from && turn->steps[i].pc == jump.to)
            return true;
    return false;
}
