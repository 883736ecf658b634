#include "explore.h"

#include "grow.h"
#include "instructions.h"

#include <stdlib.h>

enum { WORDS = MACHINE_RAM_SIZE / 4, PLACES = 1 << 18, MOST_STEPS = 1 << 23 };
/* A loop is left after so many rounds, whatever its count, and a recursion after so many calls. */
enum { MOST_ROUNDS = 200, MOST_DEPTH = 40 };
/* The function's stack lies between that of the code that it may interrupt and the heap. */
enum { STACK_OFFSET = MACHINE_RAM_SIZE - 8192 };
enum { X_GP = 3, X_TP = 4 };

typedef struct {
    explored_value x[32];
    uint32_t pc, calls, depth; /* `calls` is a hash of the return addresses */
    uint32_t last_load;        /* the address that a word last came from */
    size_t change_count;
} path;

/* A branch or a jump, as one chain of calls reaches it. */
typedef struct {
    uint64_t key;
    unsigned rounds, sides; /* a bit for each side that has been taken */
} place;

typedef struct {
    uint32_t index;
    explored_value before;
} change;

typedef struct {
    const exploration *job;
    explored_value ram[WORDS];
    place places[PLACES];
    size_t place_count;
    change *changes; /* to the RAM, so that they can be undone for another path */
    size_t change_count, change_capacity;
    path *waiting;
    size_t waiting_count, waiting_capacity;
    explored_outcome outcome;
} explorer;

static explored_value constant(uint32_t bits) {
    return (explored_value){bits, 0, false};
}

static bool give_up(explorer *e) {
    e->outcome = EXPLORED_IN_PART;
    return false;
}

static place *place_of(explorer *e, const path *p) {
    uint64_t key = (uint64_t)p->calls << 32 | p->pc;
    size_t slot = (key * UINT64_C(0x9E3779B97F4A7C15) >> 40) % PLACES;
    while (e->places[slot].key && e->places[slot].key != key)
        slot = (slot + 1) % PLACES;
    if (!e->places[slot].key && ++e->place_count > PLACES / 2)
        give_up(e);
    e->places[slot].key = key;
    return &e->places[slot];
}

static void follow_later(explorer *e, const path *p, uint32_t pc) {
    if (!WAVES_GROW(e->waiting, e->waiting_capacity, e->waiting_count + 1)) {
        give_up(e);
        return;
    }
    path *later = &e->waiting[e->waiting_count++];
    *later = *p;
    later->pc = pc;
    later->change_count = e->change_count;
}

static uint32_t shifted(uint32_t bits, unsigned funct3, bool is_signed, uint32_t count) {
    count &= 31;
    return funct3 == 1 ? bits << count : is_signed ? (uint32_t)((int32_t)bits >> count) : bits >> count;
}

static explored_value calculate(unsigned funct3, bool is_other, explored_value a, explored_value b) {
    uint32_t either = a.unknown | b.unknown;
    bool varies = a.varies || b.varies;
    switch (funct3) {
    case 0:
        return (explored_value){is_other ? a.bits - b.bits : a.bits + b.bits,
                                b.bits || b.unknown ? (either ? ~0u : 0) : a.unknown, varies};
    case 2:
        return (explored_value){(int32_t)a.bits < (int32_t)b.bits, either != 0, varies};
    case 3:
        return (explored_value){a.bits < b.bits, either != 0, varies};
    case 4:
        return (explored_value){a.bits ^ b.bits, either, varies};
    case 6:
        return (explored_value){a.bits | b.bits, either, varies};
    case 7:
        return (explored_value){a.bits & b.bits, either & (a.bits | a.unknown) & (b.bits | b.unknown),
                                varies};
    default:
        return (explored_value){shifted(a.bits, funct3, is_other, b.bits),
                                b.unknown ? ~0u : shifted(a.unknown, funct3, is_other, b.bits), varies};
    }
}

static uint32_t mask_of(unsigned funct3, uint32_t address) {
    return (funct3 % 4 == 0 ? 0xFFu : funct3 % 4 == 1 ? 0xFFFFu : ~0u) << address % 4 * 8;
}

static explored_value load(explorer *e, unsigned funct3, explored_value address) {
    uint32_t index, mask = mask_of(funct3, address.bits);
    explored_value word = {0, 0, true};
    if (machine_word_index(address.bits, &index))
        word = e->ram[index];
    else if (!address.unknown)
        word.bits = e->job->load(e->job->context, address.bits & ~3u, mask);
    word.varies |= address.varies;
    word.unknown |= address.unknown ? ~0u : 0;
    uint32_t above = (uint32_t)__builtin_clz(mask), spare = above + address.bits % 4 * 8;
    return calculate(5, funct3 < 4, calculate(1, false, word, constant(above)), constant(spare));
}

static bool store(explorer *e, const path *p, unsigned funct3, explored_value address, explored_value data) {
    uint32_t index, mask = mask_of(funct3, address.bits);
    data = calculate(1, false, data, constant(address.bits % 4 * 8));
    if (!machine_word_index(address.bits, &index)) {
        if (e->job->on_store(e->job->context, &(explored_store){p->pc, address, data, mask}))
            e->outcome = EXPLORED_FOUND;
        return true;
    }
    if (!WAVES_GROW(e->changes, e->change_capacity, e->change_count + 1))
        return give_up(e);
    explored_value *word = &e->ram[index];
    e->changes[e->change_count++] = (change){index, *word};
    *word = (explored_value){(word->bits & ~mask) | (data.bits & mask),
                             (word->unknown & ~mask) | (data.unknown & mask),
                             data.varies || (word->varies && ~mask)};
    return true;
}

static bool branch(explorer *e, path *p, instruction i, explored_value a, explored_value b) {
    bool holds = i.funct3 < 4 ? a.bits == b.bits : calculate(i.funct3 / 2, false, a, b).bits;
    unsigned side = holds ^ (i.funct3 & 1);
    const uint32_t targets[] = {p->pc + 4, p->pc + i.offset};
    place *here = place_of(e, p);
    p->pc = targets[side];
    if (!a.varies && !b.varies && here->rounds++ < MOST_ROUNDS)
        return true;
    bool is_new = !(here->sides >> side & 1);
    if (!(here->sides >> !side & 1))
        follow_later(e, p, targets[!side]);
    here->sides = 3;
    return is_new;
}

/* A switch jumps within its function, through a table that lies somewhere in the RAM. */
static void follow_cases(explorer *e, const path *p, uint32_t jump) {
    const firmware_function *function = function_holding(e->job->functions, jump);
    for (size_t index = 0; function && index < WORDS; index++) {
        uint32_t target = e->job->ram[index];
        if (target > function->start && target - function->start < function->size && target % 4 == 0)
            follow_later(e, p, target);
    }
}

static bool is_function(const explorer *e, uint32_t address) {
    const firmware_function *function = function_holding(e->job->functions, address);
    return function && function->start == address;
}

/* A function that came from a table may as well have been any of its neighbours. */
static void follow_neighbours(explorer *e, const path *p, uint32_t target) {
    uint32_t index;
    if (!machine_word_index(p->last_load, &index) || e->job->ram[index] != target)
        return;
    for (int step = -1; step <= 1; step += 2)
        for (uint32_t at = index + (uint32_t)step; at < WORDS && is_function(e, e->job->ram[at]);
             at += (uint32_t)step)
            follow_later(e, p, e->job->ram[at]);
}

static bool jump(explorer *e, path *p, instruction i, explored_value target) {
    uint32_t from = p->pc;
    if (is_return(i)) {
        p->calls ^= target.bits;
        p->calls = p->calls >> 7 | p->calls << 25;
        p->pc = target.bits;
        return p->depth-- > 0;
    }
    place *here = place_of(e, p);
    p->pc = target.bits;
    if (is_call(i)) {
        p->x[i.rd] = constant(from + 4);
        p->calls = (p->calls << 7 | p->calls >> 25) ^ (from + 4);
        if (++p->depth > MOST_DEPTH)
            return false;
    }
    if (here->rounds++ == 0 && target.varies) {
        if (!is_call(i))
            follow_cases(e, p, from);
        follow_neighbours(e, p, target.bits);
    }
    return here->rounds <= 2 * MOST_ROUNDS;
}

/* Returns false at the end of the path. */
static bool step(explorer *e, path *p) {
    uint32_t index;
    if (!machine_word_index(p->pc, &index))
        return false;
    enum { RET = 0x8067 };
    if (p->pc == e->job->dead_end)
        return false;
    uint32_t word = p->pc && p->pc == e->job->left_out ? RET : e->job->ram[index];
    instruction i = decode_instruction(word);
    explored_value a = p->x[i.rs1], b = p->x[word >> 20 & 31], result = {0, ~0u, true};
    explored_value immediate = constant((uint32_t)((int32_t)word >> 20));
    switch (i.opcode) {
    case OPCODE_BRANCH:
        return branch(e, p, i, a, b);
    case OPCODE_JAL:
        return jump(e, p, i, constant(p->pc + i.offset));
    case OPCODE_JALR:
        return jump(e, p, i, calculate(0, false, a, immediate));
    case OPCODE_STORE:
        if (!store(e, p, i.funct3, calculate(0, false, a, constant((immediate.bits & ~31u) | i.rd)), b))
            return false;
        i.rd = 0;
        break;
    case OPCODE_LOAD:
        a = calculate(0, false, a, immediate);
        p->last_load = a.bits;
        result = load(e, i.funct3, a);
        break;
    case OPCODE_LUI:
    case OPCODE_AUIPC:
        result = constant((word & ~0xFFFu) + (i.opcode == OPCODE_AUIPC ? p->pc : 0));
        break;
    case OPCODE_IMMEDIATE:
        result = calculate(i.funct3, i.funct3 == 5 && word >> 30 & 1, a, immediate);
        break;
    case OPCODE_REGISTER:
        result = calculate(i.funct3, word >> 30 & 1, a, b);
        break;
    default:
        if (word % 4 != 3)
            return false;
    }
    if (i.rd != 0)
        p->x[i.rd] = result;
    p->pc += 4;
    return true;
}

/* The buffer holds ra, s0 to s11 and sp. The functions that are under way return to their callers. */
static void resume(path *p, const uint32_t *buffer) {
    enum { X_S0 = 8, X_A0 = 10, X_S2 = 18, SAVED = 12 };
    for (unsigned s = 0; s < SAVED; s++)
        p->x[s < 2 ? X_S0 + s : X_S2 + s - 2] = (explored_value){buffer[1 + s], 0, true};
    p->x[X_SP] = constant(buffer[1 + SAVED]);
    p->x[X_A0] = constant(1);
    p->depth = MOST_DEPTH / 2;
}

static void explore(explorer *e, uint32_t start) {
    path p = {0};
    for (size_t index = 0; index < WORDS; index++)
        e->ram[index] = (explored_value){e->job->ram[index], 0, true};
    for (size_t n = 1; n < 32; n++)
        p.x[n] = (explored_value){0, ~0u, true};
    p.x[X_SP] = p.x[X_TP] = constant(start - start % MACHINE_RAM_SIZE + STACK_OFFSET);
    p.x[X_GP] = constant(e->job->functions->global_pointer);
    p.x[X_RA] = constant(0);
    if (e->job->resumed)
        resume(&p, e->job->resumed);
    follow_later(e, &p, start);
    for (uint32_t steps = 0; e->waiting_count > 0 && e->outcome == EXPLORED_NOTHING;) {
        p = e->waiting[--e->waiting_count];
        for (; e->change_count > p.change_count; e->change_count--)
            e->ram[e->changes[e->change_count - 1].index] = e->changes[e->change_count - 1].before;
        while (e->outcome == EXPLORED_NOTHING && (++steps < MOST_STEPS || give_up(e)) && step(e, &p)) {
        }
    }
}

explored_outcome explore_function(const exploration *job, uint32_t start) {
    explorer *e = calloc(1, sizeof *e);
    if (!e)
        return EXPLORED_IN_PART;
    e->job = job;
    explore(e, start);
    explored_outcome outcome = e->outcome;
    free(e->changes);
    free(e->waiting);
    free(e);
    return outcome;
}
