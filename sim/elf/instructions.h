/* The little that is decoded of RV32I. */
#ifndef LCDSIM_INSTRUCTIONS_H
#define LCDSIM_INSTRUCTIONS_H

#include <stdbool.h>
#include <stdint.h>

enum {
    OPCODE_LOAD = 0x03,
    OPCODE_FENCE = 0x0F,
    OPCODE_IMMEDIATE = 0x13,
    OPCODE_AUIPC = 0x17,
    OPCODE_STORE = 0x23,
    OPCODE_REGISTER = 0x33,
    OPCODE_LUI = 0x37,
    OPCODE_BRANCH = 0x63,
    OPCODE_JALR = 0x67,
    OPCODE_JAL = 0x6F,
    OPCODE_SYSTEM = 0x73
};
enum { X_RA = 1, X_SP = 2, X_T0 = 5, X_FP = 8 };

typedef struct {
    unsigned opcode, rd, funct3, rs1, funct7, csr;
    uint32_t offset; /* to the target of a branch or a jal */
} instruction;

static inline instruction decode_instruction(uint32_t word) {
    uint32_t sign = word >> 31 ? ~0u : 0;
    uint32_t branch = sign << 12 | (word << 4 & 0x800) | (word >> 20 & 0x7E0) | (word >> 7 & 0x1E);
    uint32_t jump = sign << 20 | (word & 0xFF000) | (word >> 9 & 0x800) | (word >> 20 & 0x7FE);
    instruction decoded = {word & 0x7F,
                           word >> 7 & 0x1F,
                           word >> 12 & 7,
                           word >> 15 & 0x1F,
                           word >> 25,
                           word >> 20,
                           (word & 0x7F) == OPCODE_JAL ? jump : branch};
    return decoded;
}

static inline bool is_call(instruction i) {
    return (i.opcode == OPCODE_JAL || i.opcode == OPCODE_JALR) && i.rd != 0;
}

/* The compiler's division routines return through t0. */
static inline bool is_return(instruction i) {
    return i.opcode == OPCODE_JALR && i.rd == 0 && (i.rs1 == X_RA || i.rs1 == X_T0);
}

static inline bool is_csr_access(instruction i) {
    return i.opcode == OPCODE_SYSTEM && i.funct3 != 0;
}

#endif
