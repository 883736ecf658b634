#ifndef LCDSIM_AVR_CYCLES_H
#define LCDSIM_AVR_CYCLES_H

#include <lcdsim/platform.h>

/* They are cycles of --clock, whatever F_CPU claims. With no --clock, they are cycles of F_CPU. */
#ifdef LCDSIM_CLOCK_HZ
#define LCDSIM_AVR_CYCLES(cycles) lcdsim_wait(cycles, LCDSIM_CYCLES)
#else
/* In fixed point, so that the CPU need not divide. */
#define LCDSIM_AVR_CYCLES(cycles)                                                                            \
    lcdsim_wait_ns((cycles) * (((uint64_t)LCDSIM_SECOND << 20) / (uint32_t)(F_CPU)) >> 20)

LCDSIM_INLINE void lcdsim_wait_ns(uint64_t ns) {
    if (ns > UINT32_MAX)
        lcdsim_wait((uint32_t)(ns / LCDSIM_US), LCDSIM_US);
    else
        lcdsim_wait((uint32_t)ns, 1);
}
#endif

/* lcdsim puts calls of these three in the place of assembly that only takes time. */
LCDSIM_INLINE void lcdsim_avr_cycles(uint32_t cycles) {
    LCDSIM_AVR_CYCLES(cycles);
}

/* A count of 0 is the longest. The last turn is a cycle shorter, and loading the count makes up for it. */
LCDSIM_INLINE void lcdsim_avr_loop_1(uint8_t turns) {
    lcdsim_avr_cycles(3 * (turns ? turns : 0x100u));
}

LCDSIM_INLINE void lcdsim_avr_loop_2(uint16_t turns) {
    lcdsim_avr_cycles(4 * (turns ? turns : 0x10000u));
}

#define __builtin_avr_delay_cycles lcdsim_avr_cycles
#define _NOP() lcdsim_avr_cycles(1)

#endif
