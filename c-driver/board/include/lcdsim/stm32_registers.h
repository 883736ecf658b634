/* The registers of an STM32 that decide whether its pins move, and when. The bench reads the same layout from
 * this file. They stand for every family at once. */
#ifndef LCDSIM_STM32_REGISTERS_H
#define LCDSIM_STM32_REGISTERS_H

#include <stdint.h>

/* The core's own registers are at their real addresses. */
#define LCDSIM_DWT_BASE 0xE0001000u
#define LCDSIM_SYSTICK_BASE 0xE000E010u
#define LCDSIM_DEMCR_ADDRESS 0xE000EDFCu
#define LCDSIM_STM32_BASE 0x1CD90000u

enum { LCDSIM_TIMER_COUNT = 18, LCDSIM_RCC_WORDS = 512 };
/* The families differ in where CFGR has the buses' dividers, so here they lie where no other field is in use.
 */
enum { LCDSIM_PPRE1_SHIFT = 26, LCDSIM_PPRE2_SHIFT = 29 };

typedef struct {
    volatile uint32_t CR1, CR2, SMCR, DIER, SR, EGR, CCMR1, CCMR2, CCER, CNT, PSC, ARR, RCR;
    volatile uint32_t CCR1, CCR2, CCR3, CCR4, BDTR, DCR, DMAR;
} lcdsim_stm32_timer;

/* The first words of RCC. The rest only keep what is written. */
enum { LCDSIM_CFGR, LCDSIM_AHBENR, LCDSIM_PORT_ENR, LCDSIM_APB1ENR = LCDSIM_PORT_ENR + 4, LCDSIM_APB2ENR };

/* A pin's Alternate is this plus n for I2Cn. The second stands for any pin that is no open-drain alternate.
 */
enum { LCDSIM_I2C_FUNCTION = 0x40, LCDSIM_NO_BUS = 0xFF };

typedef struct {
    lcdsim_stm32_timer timer[LCDSIM_TIMER_COUNT]; /* by their numbers */
    volatile uint32_t rcc[LCDSIM_RCC_WORDS];
    volatile uint32_t tick_unit;     /* reads as the unit of the HAL's tick, for lcdsim_delay() */
    volatile uint32_t hal_timer;     /* takes the address of a timer that the HAL is about to set up */
    volatile uint32_t i2c_timing[5]; /* takes the Timing word of the controller of that number */
    /* These come only from firmware that has its MspInit functions. */
    volatile uint32_t pin_function;        /* takes pins, their port << 16, and their Alternate << 24 */
    volatile uint32_t i2c_begun, i2c_used; /* take a controller's number */
} lcdsim_stm32;

#define LCDSIM_STM32 ((lcdsim_stm32 *)LCDSIM_STM32_BASE)

#endif
