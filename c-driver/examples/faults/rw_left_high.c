/* CONTENTION: R/W is left high after a busy poll, so the next write is a read. */
#include "../by_hand.h"

int main(void) {
    initialise(8);
    while (read_status_pulse() & 0x80) {
    }
    board_lcd_drive(true);
    pulse_and_wait(INSTRUCTION | BOARD_LCD_RW | 0xC0, EXECUTE_US);
    print(8, "Wrong row");
    return 0;
}
