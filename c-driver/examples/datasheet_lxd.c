/* The LXD sheet's two-line example, with function set 0x38 for its 0x30, and the right bits for L and X.
 * It relies on the internal reset, so INIT_SEQUENCE warns. */
#include "by_hand.h"

int main(void) {
    wait_for_power();
    send(8, INSTRUCTION, 0x38);
    send(8, INSTRUCTION, 0x08);
    send(8, INSTRUCTION, 0x0E);
    send(8, INSTRUCTION, 0x06);
    print(8, "LXD");
    send(8, INSTRUCTION, 0xC0);
    print(8, "DS");
    send(8, INSTRUCTION, 0x10); /* back over the S */
    print(8, "ISPLAYS");
    return 0;
}
