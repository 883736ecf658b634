/* The MCU resets between the two nibbles of a byte while the module keeps its power. */
#include <lcdsim/hd44780_board.h>

int main(void) {
    hd44780_config config = hd44780_board_config();
    config.bus_width = 4;
    hd44780 lcd;
    if (hd44780_init(&lcd, &config) || hd44780_print(&lcd, 0, 0, "Before"))
        return 1;

    /* The first half of "clear display". */
    board_lcd_write(0);
    board_delay_us(1);
    board_lcd_write(BOARD_LCD_E);
    board_delay_us(1);
    board_lcd_write(0);

    return hd44780_init(&lcd, &config) || hd44780_print(&lcd, 0, 0, "Recovered");
}
