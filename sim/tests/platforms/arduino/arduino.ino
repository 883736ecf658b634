// It has no #include <Arduino.h>, and calls functions before it defines them.
void wait_on_micros(unsigned long us);
#include "driver.h"

#include <Wire.h>

struct Lcd : Print {
    size_t write(uint8_t c) override {
        send_byte(c, PIN_RS);
        return 1;
    }
};

struct Memory : Print {
    String text;
    size_t write(uint8_t c) override {
        text += (char)c;
        return 1;
    }
};

struct Small {
    int index;
};

Print *lcd = new Lcd;
const char *braces = "}{", *raw = R"(" })";
void (*const check_later)() = check_delays;

void setup() {
    Wire.begin();
    for (byte pin = 0; pin < 8; pin++)
        pinMode(pin, OUTPUT);
    check_later();
    check_text();
    open_lcd();
    lcd->print(F("H"));
    lcd->print(letter(Small{B1000}));
    Serial.println("done");
}

#if 0
void never(NoSuchType thing) {
#endif

void loop() {}

static void put_pins(uint8_t pins) {
#ifdef BACKPACK
    Wire.beginTransmission(EXPANDER);
    Wire.write(pins);
    REQUIRE(Wire.endTransmission() == 0);
    REQUIRE(Wire.requestFrom(EXPANDER, 1) == 1 && Wire.read() == pins && Wire.read() == -1);
#else
    PORTD = (pins & ~PIN_E) | (PORTD & PIN_E);
    digitalWrite(2, pins & PIN_E);
#endif
}

static void pause_ms(unsigned ms) {
    delay(ms);
}
