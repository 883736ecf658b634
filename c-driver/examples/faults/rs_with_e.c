/* tAS: RS and E are set in one port write. */
#include "../by_hand.h"

static void put(char c) {
    board_lcd_write(DATA | BOARD_LCD_E | (uint8_t)c);
    board_delay_ns(450);
    board_lcd_write(DATA | (uint8_t)c);
    board_delay_us(EXECUTE_US);
}

int main(void) {
    initialise(8);
    for (const char *text = "No set-up"; *text; text++)
        put(*text);
    return 0;
}
