/* Two pulses with nothing between their stores, a long delay, and a read: for measuring the board and the
 * clock. */
#include "by_hand.h"

static __attribute__((noinline)) void strobe(void) {
    board_lcd_write(DATA | BOARD_LCD_E | 'A'); /* rises */
    board_lcd_write(DATA | 'A');               /* falls */
}

static __attribute__((noinline)) void twice(void) {
    strobe(); /* first call */
    board_delay_ms(1500);
    strobe();
    board_delay_us(100);
}

int main(void) {
    initialise(8);
    twice(); /* from main */
    return read_status_pulse() != 2;
}
