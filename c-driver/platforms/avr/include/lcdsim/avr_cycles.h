#ifndef LCDSIM_AVR_CYCLES_H
#define LCDSIM_AVR_CYCLES_H

#include <lcdsim/platform.h>

/* They are cycles of --clock, whatever F_CPU claims. With no --clock, they are cycles of F_CPU. */
LCDSIM_INLINE void lcdsim_cycles_at(uint32_t cycles, __unused uint32_t claimed_hz) {
#ifdef LCDSIM_CLOCK_HZ
    lcdsim_wait(cycles, LCDSIM_CYCLES);
#else
    if (__builtin_constant_p(cycles) && cycles < claimed_hz)
        lcdsim_wait((uint32_t)((uint64_t)cycles * LCDSIM_SECOND / claimed_hz), 1);
    else
        lcdsim_wait(cycles, LCDSIM_SECOND / claimed_hz);
#endif
}

/* lcdsim puts calls of these three in the place of assembly that only takes time. */
LCDSIM_INLINE void lcdsim_avr_cycles(uint32_t cycles) {
    lcdsim_cycles_at(cycles, F_CPU);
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
