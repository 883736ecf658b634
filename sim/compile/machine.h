/* The machine that firmware is built for. */
#ifndef LCDSIM_MACHINE_H
#define LCDSIM_MACHINE_H

#include <stdbool.h>
#include <stdint.h>

enum { MACHINE_RAM_BASE = 0x20000, MACHINE_RAM_SIZE = 0x20000 };
enum { MACHINE_TASK_NAME_SIZE = 16 };
/* Firmware for another chip is linked here, out of the way of that chip's registers. */
enum { MACHINE_FAR_RAM_BASE = 0x1CD00000 };

typedef struct {
    uint32_t ram_base;
    uint32_t data_end;    /* the stack must stay above it */
    uint32_t heap_end_at; /* the address of a word that moves `data_end` up, or 0 */
    /* The address of a pointer to the task that runs, or 0. Each task but the first has its name just before
     * it. */
    uint32_t task_at;
    uint32_t waiting_at, tick_at; /* of one to the first task that waits, and of the microseconds in a tick */
} machine_layout;

/* Enough of the CPU's state to walk its call stack. */
typedef struct {
    uint32_t pc, ra, sp, fp;
    const uint32_t *ram; /* MACHINE_RAM_SIZE bytes */
} machine_frame;

/* Finds the word of RAM at `address`, at either of its bases. */
static inline bool machine_word_index(uint32_t address, uint32_t *index) {
    uint32_t offset = address % MACHINE_RAM_SIZE;
    *index = offset / 4;
    return address - offset == MACHINE_RAM_BASE || address - offset == MACHINE_FAR_RAM_BASE;
}

#endif
