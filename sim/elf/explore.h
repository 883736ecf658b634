/* Finds out what a function could do outside the RAM, without running it on the CPU.
 *
 * Its instructions are interpreted on a copy of the RAM. So pointers, pins' numbers and virtual functions are
 * those that the firmware had set up. But no variable is trusted to keep its value: a branch that depends on
 * one, or on an argument or a register, is followed both ways, and so is each entry of a table of jumps. */
#ifndef LCDSIM_EXPLORE_H
#define LCDSIM_EXPLORE_H

#include "functions.h"

typedef struct {
    uint32_t bits;
    uint32_t unknown; /* the bits that depend on an argument; they are those for arguments of 0 */
    bool varies;      /* it depends on anything that is no constant */
} explored_value;

typedef struct {
    uint32_t pc;
    explored_value address, data; /* the data is in its place within the word */
    uint32_t mask;                /* the bits of the word that are meant */
} explored_store;

typedef struct {
    const function_table *functions;
    const uint32_t *ram; /* MACHINE_RAM_SIZE bytes */
    void *context;
    /* These are asked about what lies outside the RAM. The exploration ends once on_store() returns true. */
    uint32_t (*load)(void *context, uint32_t word_address, uint32_t mask);
    bool (*on_store)(void *context, const explored_store *store);
    uint32_t left_out; /* a function that is taken to return at once, or 0 */
    uint32_t dead_end; /* one that never returns, and is not entered */
    /* If not NULL, `start` is where a call of setjmp() returns again, and this is its buffer. */
    const uint32_t *resumed;
} exploration;

typedef enum { EXPLORED_NOTHING, EXPLORED_FOUND, EXPLORED_IN_PART } explored_outcome;

explored_outcome explore_function(const exploration *job, uint32_t start);

#endif
