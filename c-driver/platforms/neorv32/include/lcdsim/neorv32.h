#ifndef LCDSIM_NEORV32_H
#define LCDSIM_NEORV32_H

#include <lcdsim/platform.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    volatile uint32_t PORT_OUT, PORT_DIR, PORT_IN;
} neorv32_gpio_t;

#define NEORV32_GPIO ((neorv32_gpio_t *)(uintptr_t)LCDSIM_LOW_PINS)

/* The pins are outputs from reset on, unless the firmware sets their direction. */
LCDSIM_WEAK __attribute__((constructor(101))) void lcdsim_neorv32_reset(void) {
    LCDSIM_LOW_PINS[0].direction = UINT32_MAX;
    LCDSIM_LOW_PINS[1].direction = UINT32_MAX;
}

/* Older releases have no second argument, and a call that clears. */
#define neorv32_gpio_pin_set(...) LCDSIM_SET_PIN(__VA_ARGS__, 1, 0)
#define LCDSIM_SET_PIN(pin, level, ...) lcdsim_pin_write(pin, level)
#define neorv32_gpio_pin_clr(pin) lcdsim_pin_write(pin, 0)

LCDSIM_INLINE void neorv32_gpio_pin_toggle(int pin) {
    LCDSIM_LOW_PINS[pin >> 5 & 1].toggle = 1u << (pin & 31);
}

/* The bit stays in its place, as it does on the chip. */
LCDSIM_INLINE uint32_t neorv32_gpio_pin_get(int pin) {
    return LCDSIM_LOW_PINS[pin >> 5 & 1].input & 1u << (pin & 31);
}

/* Older releases have 64 pins, and write the low half first. */
LCDSIM_INLINE void neorv32_gpio_port_set(uint64_t levels) {
    LCDSIM_LOW_PINS[0].output = (uint32_t)levels;
    LCDSIM_LOW_PINS[1].output = (uint32_t)(levels >> 32);
}

LCDSIM_INLINE void neorv32_gpio_port_toggle(uint64_t pins) {
    LCDSIM_LOW_PINS[0].toggle = (uint32_t)pins;
    LCDSIM_LOW_PINS[1].toggle = (uint32_t)(pins >> 32);
}

LCDSIM_INLINE uint64_t neorv32_gpio_port_get(void) {
    uint32_t low = LCDSIM_LOW_PINS[0].input;
    return (uint64_t)LCDSIM_LOW_PINS[1].input << 32 | low;
}

LCDSIM_INLINE void neorv32_gpio_dir_set(uint32_t outputs) {
    LCDSIM_LOW_PINS->direction = outputs;
}

LCDSIM_INLINE uint32_t neorv32_gpio_dir_get(void) {
    return LCDSIM_LOW_PINS->direction;
}

typedef struct {
    volatile uint32_t CLK;
} neorv32_sysinfo_t;

#define NEORV32_SYSINFO ((const neorv32_sysinfo_t *)(uintptr_t)&BOARD_REGISTERS->clock_hz)

LCDSIM_INLINE uint32_t neorv32_sysinfo_get_clk(void) {
    return board_clock_hz();
}

/* It divides the clock by 1024 in place of 1000, and spins in turns of 16 cycles.
 * With no --clock, the firmware's word for the clock is taken. */
LCDSIM_INLINE void neorv32_aux_delay_ms(uint32_t clock_hz, uint32_t ms) {
#ifdef LCDSIM_CLOCK_HZ
    uint32_t cycles;
    if (!__builtin_mul_overflow(clock_hz >> 10, ms, &cycles)) {
        lcdsim_delay(ms, LCDSIM_MS, cycles & ~15u, LCDSIM_CYCLES);
        return;
    }
#endif
    (void)clock_hz;
    lcdsim_delay(ms, LCDSIM_MS, ms, LCDSIM_SECOND / 1024);
}

LCDSIM_INLINE void neorv32_cpu_delay_ms(uint32_t ms) {
    neorv32_aux_delay_ms(board_clock_hz(), ms);
}

LCDSIM_INLINE uint64_t neorv32_cpu_get_cycle(void) {
    return lcdsim_count64(LCDSIM_COUNTS_CYCLES, LCDSIM_CYCLES);
}

#define neorv32_clint_time_get neorv32_cpu_get_cycle
#define neorv32_mtime_get_time neorv32_cpu_get_cycle

enum { CSR_CYCLE, CSR_MCYCLE = CSR_CYCLE, CSR_CYCLEH, CSR_MCYCLEH = CSR_CYCLEH };

LCDSIM_INLINE uint32_t neorv32_cpu_csr_read(int csr) {
    return (uint32_t)(neorv32_cpu_get_cycle() >> (csr == CSR_CYCLEH ? 32 : 0));
}

#define neorv32_cpu_store_unsigned_word(address, value) ((void)(*(volatile uint32_t *)(address) = (value)))
#define neorv32_cpu_load_unsigned_word(address) (*(volatile uint32_t *)(address))
#define neorv32_cpu_sleep lcdsim_finish

#define neorv32_uart0_printf printf
#define neorv32_uart0_puts(text) fputs(text, stdout)
#define neorv32_uart0_putc putchar

enum {
    CLK_PRSC_2,
    CLK_PRSC_4,
    CLK_PRSC_8,
    CLK_PRSC_64,
    CLK_PRSC_128,
    CLK_PRSC_1024,
    CLK_PRSC_2048,
    CLK_PRSC_4096
};

LCDSIM_INLINE void neorv32_twi_setup(int prescaler, int divider, int stretch) {
    static const uint8_t shifts[] = {1, 2, 3, 6, 7, 10, 11, 12};
    (void)stretch;
    lcdsim_i2c_rate((board_clock_hz() >> shifts[prescaler & 7]) / 4 / (uint32_t)(1 + divider));
}

__BEGIN_DECLS
void neorv32_twi_generate_start(void);
void neorv32_twi_generate_stop(void);
/* 0 if the byte was acknowledged. */
int neorv32_twi_transfer(uint8_t *byte, int acknowledge);
__END_DECLS
#define neorv32_twi_trans neorv32_twi_transfer

#endif
