#include <Arduino.h>

int main(void) {
    setup();
    for (;;)
        loop();
}
