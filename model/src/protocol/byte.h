/* A transfer, with what the protocol's checkers need beyond its public form. */
#ifndef LCDSIM_PROTOCOL_BYTE_H
#define LCDSIM_PROTOCOL_BYTE_H

#include "controller.h"
#include "ledger.h"

typedef struct {
    lcdsim_transfer transfer;
    mark start;
    uint8_t opcode;   /* OP_NONE unless it is an instruction */
    uint8_t answered; /* in a read, the bits that a module would have been driving */
    bool unclear;     /* a capture may have sampled its first pulse before the answer came */
} bus_byte;

static inline bool is_8bit_function_set(const bus_byte *byte) {
    return byte->opcode == OP_FUNCTION_SET && byte->transfer.value & FUNCTION_8BIT;
}

static inline bool is_ddram_write(const bus_byte *byte) {
    return byte->transfer.access == LCDSIM_WRITE_DATA && !byte->transfer.in_cgram;
}

/* How the address in a status read compares with the address counter. */
typedef enum { ADDRESS_AGREES, ADDRESS_NOT_KNOWN, ADDRESS_DIFFERS } address_match;

#endif
