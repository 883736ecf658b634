/* NIBBLE_SYNC: the busy poll reads only the nibble that holds BF. */
#include "../by_hand.h"

int main(void) {
    initialise(4);
    while (read_status_pulse() & 0x80) {
    }
    board_lcd_write(0);
    board_lcd_drive(true);
    print(4, "Half a read");
    return 0;
}
