/* tEXEC: no wait between bytes. Slow GPIO can hide this for years. */
#include "../by_hand.h"

int main(void) {
    initialise(8);
    for (const char *text = "Too fast"; *text; text++)
        pulse(DATA | (uint8_t)*text);
    return 0;
}
