/* The machine that firmware is built for. */
#ifndef LCDSIM_MACHINE_H
#define LCDSIM_MACHINE_H

#include <stdint.h>

enum { MACHINE_RAM_BASE = 0x20000, MACHINE_RAM_SIZE = 0x20000 };
/* Firmware for another chip is linked here, out of the way of that chip's registers. */
enum { MACHINE_FAR_RAM_BASE = 0x1CD00000 };

/* Enough of the CPU's state to walk its call stack. */
typedef struct {
    uint32_t pc, ra, sp, fp;
    const uint32_t *ram; /* MACHINE_RAM_SIZE bytes */
} machine_frame;

#endif
