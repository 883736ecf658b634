/* tEXEC: the lone nibble 2 is a whole instruction, and needs its wait. */
#include "../by_hand.h"

int main(void) {
    wait_for_power();
    reset_interface();
    pulse(0x20);
    configure(4);
    print(4, "Nibble");
    return 0;
}
