/* tINIT1: the datasheet's 4.1 ms is rounded down to 4. */
#include "../by_hand.h"

int main(void) {
    wait_for_power();
    pulse_and_wait(0x30, 4000);
    pulse_and_wait(0x30, 100);
    pulse_and_wait(0x30, 100);
    configure(8);
    print(8, "Rounded");
    return 0;
}
