/* tEXEC at --corner slow: 40 us is enough only while the module's oscillator is nominal. */
#include "../by_hand.h"

int main(void) {
    initialise(8);
    for (const char *text = "Nominal"; *text; text++)
        pulse_and_wait(DATA | (uint8_t)*text, 40);
    return 0;
}
