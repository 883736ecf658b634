/* UNKNOWN_LEVEL: DB is not driven again after a read. */
#include "../by_hand.h"

int main(void) {
    initialise(8);
    print(8, "Floating");
    while (read_status_pulse() & 0x80) {
    }
    print(8, "!");
    return 0;
}
