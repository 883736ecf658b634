/* tEXEC: clear is given the wait of an ordinary instruction. */
#include "../by_hand.h"

int main(void) {
    initialise(8);
    pulse_and_wait(0x01, 40);
    print(8, "Cleared?");
    return 0;
}
