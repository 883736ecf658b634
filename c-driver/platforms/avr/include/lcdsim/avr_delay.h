#ifndef LCDSIM_AVR_DELAY_H
#define LCDSIM_AVR_DELAY_H

#include <lcdsim/avr.h>

/* Macros, so that a constant is worked out by the compiler at -O0 too. A double has 32 bits on an AVR, so
 * the product is rounded before it is rounded up. */
#define LCDSIM_AVR_WAIT(count, per_second)                                                                   \
    LCDSIM_AVR_CYCLES((uint32_t)__builtin_ceilf((float)((double)(F_CPU) / (per_second) * (count))))
#define _delay_us(us) LCDSIM_AVR_WAIT(us, 1e6)
#define _delay_ms(ms) LCDSIM_AVR_WAIT(ms, 1e3)
#define _delay_loop_1 lcdsim_avr_loop_1
#define _delay_loop_2 lcdsim_avr_loop_2

#endif
