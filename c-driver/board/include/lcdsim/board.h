/* The simulated board, as firmware sees it. printf reaches the console, and main returning ends the run. */
#ifndef LCDSIM_BOARD_H
#define LCDSIM_BOARD_H

#include <stdbool.h>
#include <stdint.h>

/* Bits 0..7 are DB0..DB7. */
#define BOARD_LCD_RS (1u << 8)
#define BOARD_LCD_RW (1u << 9)
#define BOARD_LCD_E (1u << 10)

typedef struct {
    uint32_t lcd_pins, lcd_drive, lcd_input, delay_ns;
    uint32_t console, exit_status, clock_hz, lcd_info;
} board_registers;

#define BOARD_REGISTERS ((volatile board_registers *)0xFFFFF900u)
/* Inlined at every optimisation level, so that no call hides in the timing. */
#define BOARD_INLINE static inline __attribute__((always_inline, unused))

/* A single store, so every pin moves at the same clock edge. */
BOARD_INLINE void board_lcd_write(uint32_t pins) {
    BOARD_REGISTERS->lcd_pins = pins;
}

/* Drives DB or releases it. It is driven after reset. */
BOARD_INLINE void board_lcd_drive(bool on) {
    BOARD_REGISTERS->lcd_drive = on;
}

BOARD_INLINE uint8_t board_lcd_read(void) {
    return (uint8_t)BOARD_REGISTERS->lcd_input;
}

/* The delays are never shorter than asked. */
BOARD_INLINE void board_delay_ns(uint32_t ns) {
    BOARD_REGISTERS->delay_ns = ns;
}

BOARD_INLINE void board_delay_us(uint32_t us) {
    for (; us > 1000000; us -= 1000000)
        board_delay_ns(1000000000);
    board_delay_ns(us * 1000);
}

BOARD_INLINE void board_delay_ms(uint32_t ms) {
    for (; ms > 1000; ms -= 1000)
        board_delay_ns(1000000000);
    board_delay_ns(ms * 1000000);
}

BOARD_INLINE uint32_t board_clock_hz(void) {
    return BOARD_REGISTERS->clock_hz;
}

/* The module that is fitted, by --geometry and --bus, so that one firmware can suit them all. */
BOARD_INLINE uint8_t board_lcd_columns(void) {
    return (uint8_t)BOARD_REGISTERS->lcd_info;
}

BOARD_INLINE uint8_t board_lcd_rows(void) {
    return (uint8_t)(BOARD_REGISTERS->lcd_info >> 8);
}

BOARD_INLINE uint8_t board_lcd_bus_width(void) {
    return (uint8_t)(BOARD_REGISTERS->lcd_info >> 16);
}

BOARD_INLINE bool board_lcd_is_split(void) {
    return BOARD_REGISTERS->lcd_info >> 24;
}

#endif
