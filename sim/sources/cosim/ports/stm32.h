/* An STM32's clocks and counters. The core runs at --clock. */
#ifndef LCDSIM_PORTS_STM32_H
#define LCDSIM_PORTS_STM32_H

#include "chip_setup.h"
#include "i2c_master.h"
#include "timekeeper.h"

#include <lcdsim/stm32_registers.h>

enum { STM32_TIMER_WORDS = sizeof(lcdsim_stm32_timer) / 4, STM32_RAW_ENABLES = 9 };

typedef struct {
    uint32_t words[STM32_TIMER_WORDS];
    uint32_t prescaler; /* PSC as it was at the last update */
    uint32_t most;      /* the largest count that it can hold */
    bool has_lost_writes;
    time_counter count;
} stm32_timer;

typedef struct {
    chip *chip;
    timekeeper *time;
    i2c_master *i2c;

    uint32_t rcc[LCDSIM_RCC_WORDS];
    uint32_t raw_enables[STM32_RAW_ENABLES]; /* RCC's own registers, for firmware that has their addresses */
    uint32_t given_ports, given_timers;      /* those whose clock a file that was left out enables */
    uint32_t i2c_timing, i2c_number, i2c_hertz;
    /* These have bit n for I2Cn: those that were set up with a clock, and those that each pin cannot serve.
     */
    uint8_t clocked_i2c, barred_i2c[LCDSIM_NUMBERED_PORT][16];

    stm32_timer timers[LCDSIM_TIMER_COUNT];
    uint32_t demcr, dwt_control, systick_control, systick_load;
    bool has_set_systick, may_speed_timers;
    time_counter cycles, systick;
} stm32;

/* stm32_clocks.c: `s` must be zeroed but for its three pointers. */
void stm32_begin(stm32 *s);
bus_device stm32_device(stm32 *s);
bool stm32_timer_has_clock(const stm32 *s, unsigned number);
uint32_t stm32_bus_divider(const stm32 *s, unsigned shift);
/* The core's cycles for each cycle of a timer's clock. */
uint32_t stm32_timer_divider(const stm32 *s, unsigned number);

/* stm32_i2c.c */
void stm32_set_i2c_timing(stm32 *s, uint32_t number, uint32_t timing);
void stm32_set_pin_function(stm32 *s, uint32_t word);
void stm32_begin_i2c(stm32 *s, uint32_t number);
void stm32_use_i2c(stm32 *s, uint32_t number);

/* stm32_counters.c */
void stm32_reset_counters(stm32 *s);
void stm32_pace_timer(stm32 *s, unsigned number);
void stm32_access_timer(stm32 *s, unsigned number, uint32_t offset, bus_access *access);
/* False if the address is none of the core's. */
bool stm32_access_core(stm32 *s, bus_access *access);
uint32_t stm32_tick_unit(stm32 *s);

#endif
