/* The bundled driver's port to the simulated board. */
#ifndef LCDSIM_HD44780_BOARD_H
#define LCDSIM_HD44780_BOARD_H

#include <lcdsim/board.h>
#include <lcdsim/hd44780.h>

static inline void hd44780_board_write(void *context, uint16_t pins) {
    (void)context;
    board_lcd_write(pins);
}

static inline void hd44780_board_delay(void *context, uint32_t ns) {
    (void)context;
    board_delay_ns(ns);
}

static inline void hd44780_board_drive(void *context, bool on) {
    (void)context;
    board_lcd_drive(on);
}

static inline uint8_t hd44780_board_read(void *context) {
    (void)context;
    return board_lcd_read();
}

/* For the module that is fitted, with timed waits. */
static inline hd44780_config hd44780_board_config(void) {
    return (hd44780_config){
        .port = {hd44780_board_write, hd44780_board_delay, hd44780_board_drive, hd44780_board_read, NULL},
        .columns = board_lcd_columns(),
        .rows = board_lcd_rows(),
        .bus_width = board_lcd_bus_width(),
        .split_row = board_lcd_is_split(),
    };
}

#endif
