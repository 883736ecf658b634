/* The SDEC sheets' two-line example. They print function set 0x30, which is one line; 0x38 is meant.
 * It relies on the internal reset, so INIT_SEQUENCE warns. */
#include "by_hand.h"

int main(void) {
    wait_for_power();
    send(8, INSTRUCTION, 0x38);
    send(8, INSTRUCTION, 0x08);
    send(8, INSTRUCTION, 0x0E);
    send(8, INSTRUCTION, 0x06);
    print(8, "SDEC");
    send(8, INSTRUCTION, 0xC0);
    print(8, "CR");
    send(8, INSTRUCTION, 0x10); /* back over the R */
    print(8, "O., LTD.");
    send(8, INSTRUCTION, 0x07); /* shift the display with each write */
    print(8, "x");
    send(8, INSTRUCTION, 0x02);
    return 0;
}
