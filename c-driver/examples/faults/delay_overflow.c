/* tPOWER: 50 ms, counted in quarter microseconds, overflows 16 bits. */
#include "../by_hand.h"

static void delay_us(uint16_t us) {
    uint16_t quarters = (uint16_t)(us * 4u);
    board_delay_ns(quarters * 250u);
}

int main(void) {
    delay_us(50000);
    reset_interface();
    configure(8);
    print(8, "Too soon");
    return 0;
}
