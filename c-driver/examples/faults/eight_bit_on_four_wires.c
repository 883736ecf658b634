/* BUS_WIDTH with --bus 4: the driver chooses 8-bit mode, but DB3..DB0 are not wired. */
#include "../by_hand.h"

int main(void) {
    initialise(8);
    print(8, "Wide");
    return 0;
}
