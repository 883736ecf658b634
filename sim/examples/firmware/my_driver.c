/* A driver of your own, on the board's pins. */
#include <lcdsim/board.h>

#ifndef E_HIGH_NS
#define E_HIGH_NS 450
#endif

static void send(uint32_t pins, uint32_t wait_us) {
    board_lcd_write(pins);
    board_delay_ns(100);
    board_lcd_write(pins | BOARD_LCD_E);
    if (E_HIGH_NS > 0)
        board_delay_ns(E_HIGH_NS);
    board_lcd_write(pins);
    board_delay_us(wait_us);
}

int main(void) {
    static const uint8_t opening[] = {0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06};
    board_delay_ms(40);
    for (unsigned i = 0; i < sizeof opening; i++)
        send(opening[i], 4100);
    for (const char *text = "Mine"; *text; text++)
        send(BOARD_LCD_RS | (uint8_t)*text, 100);
    return 0;
}
