/* PWEH and tCYCE: a counted delay loop. It works at -O0; the optimiser removes it, and a faster CPU shortens
 * it. */
#include "../by_hand.h"

static void spin(void) {
    for (int i = 0; i < 3; i++) {
    }
}

static void nibble(uint32_t pins) {
    board_lcd_write(pins | BOARD_LCD_E);
    spin();
    board_lcd_write(pins);
    spin();
}

int main(void) {
    initialise(4);
    board_lcd_write(DATA);
    for (const char *text = "Spin"; *text; text++) {
        board_delay_us(EXECUTE_US);
        nibble(DATA | (*text & 0xF0));
        nibble(DATA | (*text & 0x0F) << 4);
    }
    return 0;
}
