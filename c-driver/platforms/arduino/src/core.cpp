#include <SPI.h>

HardwareSerial Serial;
SPIClass SPI;

size_t HardwareSerial::write(uint8_t c) {
    lcdsim_console_write(&c, 1);
    return 1;
}

String Stream::readStringUntil(int end) {
    String text;
    for (int c = read(); c >= 0 && c != end; c = read())
        text += static_cast<char>(c);
    return text;
}

LCDSIM_WEAK void yield() {}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
    for (int i = 0; i < 8; i++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? i : 7 - i));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

long map(long value, long from_low, long from_high, long to_low, long to_high) {
    return to_low + (value - from_low) * (to_high - to_low) / (from_high - from_low);
}

long random(long limit) {
    return limit ? rand() % limit : 0;
}

long random(long least, long limit) {
    return least < limit ? least + random(limit - least) : least;
}

void randomSeed(unsigned long seed) {
    srand(seed);
}
