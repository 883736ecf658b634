/* The 4-bit, one-line example of the SDEC and LXD sheets.
 * It relies on the internal reset, so INIT_SEQUENCE warns. */
#include "by_hand.h"

int main(void) {
    wait_for_power();
    pulse_and_wait(0x20, EXECUTE_US);
    send(4, INSTRUCTION, 0x20);
    send(4, INSTRUCTION, 0x0E);
    send(4, INSTRUCTION, 0x06);
    print(4, "SDEC");
    return 0;
}
