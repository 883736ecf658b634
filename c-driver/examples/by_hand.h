/* Correct pin-level steps for sdec-1602. Each faulty example replaces one of them with a real mistake. */
#ifndef BY_HAND_H
#define BY_HAND_H

#include <lcdsim/board.h>

enum { INSTRUCTION = 0, DATA = BOARD_LCD_RS, EXECUTE_US = 60, CLEAR_US = 2500 };

static inline void pulse(uint32_t pins) {
    board_lcd_write(pins);
    board_delay_ns(100);
    board_lcd_write(pins | BOARD_LCD_E);
    board_delay_ns(450);
    board_lcd_write(pins);
    board_delay_ns(500);
}

static inline void pulse_and_wait(uint32_t pins, uint32_t us) {
    pulse(pins);
    board_delay_us(us);
}

static inline void send(unsigned width, uint32_t kind, uint8_t value) {
    if (width == 4)
        pulse(kind | (value & 0xF0));
    pulse(kind | (width == 4 ? (uint8_t)(value << 4) : value));
    board_delay_us(kind == INSTRUCTION && value < 4 ? CLEAR_US : EXECUTE_US);
}

static inline void print(unsigned width, const char *text) {
    for (; *text; text++)
        send(width, DATA, (uint8_t)*text);
}

static inline void wait_for_power(void) {
    board_delay_ms(40);
}

static inline void reset_interface(void) {
    pulse_and_wait(0x30, 4100);
    pulse_and_wait(0x30, 100);
    pulse_and_wait(0x30, 100);
}

/* Two lines, display on, cleared, writing left to right. */
static inline void configure(unsigned width) {
    send(width, INSTRUCTION, width == 4 ? 0x28 : 0x38);
    send(width, INSTRUCTION, 0x0C);
    send(width, INSTRUCTION, 0x01);
    send(width, INSTRUCTION, 0x06);
}

static inline void initialise(unsigned width) {
    wait_for_power();
    reset_interface();
    if (width == 4)
        pulse_and_wait(0x20, EXECUTE_US);
    configure(width);
}

/* One read pulse. It leaves DB released and R/W high. */
static inline uint8_t read_status_pulse(void) {
    board_lcd_drive(false);
    board_lcd_write(BOARD_LCD_RW);
    board_delay_ns(100);
    board_lcd_write(BOARD_LCD_RW | BOARD_LCD_E);
    board_delay_ns(450);
    uint8_t bus = board_lcd_read();
    board_lcd_write(BOARD_LCD_RW);
    board_delay_ns(500);
    return bus;
}

#endif
