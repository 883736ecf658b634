/* A 4-bit driver that needs only `put_pins` and `pause_ms`, and a way to assert how long a delay lasts.
 * The pins are laid out as on a PCF8574 backpack, so that it serves with and without one. */
#include <lcdsim/ports.h>

#include <stdio.h>
#include <stdlib.h>

enum { PIN_RS = 1, PIN_E = 4, FIRST_DATA_PIN = 4, ALL_PINS = 0xF5, EXPANDER = 0x27, NOBODY = 0x50 };

static void put_pins(uint8_t pins);
static void pause_ms(unsigned ms);

/* What holds E high, and so decides PWEH's guaranteed value. */
#ifndef PULSE
#define PULSE pause_ms(1)
#endif

static inline void require(bool holds, int line) {
    if (!holds) {
        printf("line %d does not hold\n", line);
        exit(1);
    }
}

#define REQUIRE(condition) require(condition, __LINE__)

/* A counter sees nothing but delays. */
#define LASTS(ns, call)                                                                                      \
    do {                                                                                                     \
        uint32_t before = lcdsim_count(LCDSIM_COUNTER_COUNT - 1, 1);                                         \
        (void)(call);                                                                                        \
        REQUIRE(lcdsim_count(LCDSIM_COUNTER_COUNT - 1, 1) - before == (ns));                                 \
    } while (0)

static void send_nibble(uint8_t pins) {
    put_pins(pins);
    pause_ms(1);
    put_pins(pins | PIN_E);
    PULSE;
    put_pins(pins);
    pause_ms(2);
}

static void send_byte(uint8_t value, uint8_t rs) {
    send_nibble((value & 0xF0) | rs);
    send_nibble((uint8_t)(value << 4) | rs);
}

static void open_lcd(void) {
    static const uint8_t nibbles[] = {0x30, 0x30, 0x30, 0x20}, bytes[] = {0x28, 0x0C, 0x01, 0x06};
    pause_ms(20);
    put_pins(0);
    for (unsigned i = 0; i < sizeof nibbles; i++) {
        send_nibble(nibbles[i]);
        pause_ms(3);
    }
    for (unsigned i = 0; i < sizeof bytes; i++)
        send_byte(bytes[i], 0);
}

static inline void greet(void) {
    open_lcd();
    send_byte('H', PIN_RS);
    send_byte('i', PIN_RS);
}
