/* Transfers in words, and the lines of a bus. */
#include "check.h"

#include <lcdsim/lcdsim.h>

static void check_text(const char *actual, const char *expected) {
    CHECK_CONTAINS(actual, expected);
    CHECK_EQUAL(strlen(actual), strlen(expected));
}

static void instructions(void) {
    static const struct {
        uint8_t value;
        const char *meaning;
    } cases[] = {{0x00, "no operation"},
                 {0x01, "clear display"},
                 {0x03, "return home"},
                 {0x05, "entry mode set: decrement, display shift on"},
                 {0x06, "entry mode set: increment, display shift off"},
                 {0x0C, "display control: display on, cursor off, blink off"},
                 {0x0A, "display control: display off, cursor on, blink off"},
                 {0x09, "display control: display off, cursor off, blink on"},
                 {0x14, "shift cursor right"},
                 {0x18, "shift display left"},
                 {0x24, "function set: 4-bit, 1 line, 5x10"},
                 {0x3C, "function set: 8-bit, 2 lines, 5x8"},
                 {0x4A, "set CGRAM address 0x0A"},
                 {0xC5, "set DDRAM address 0x45"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        check_text(lcdsim_transfer_meaning(&(lcdsim_transfer){.value = cases[i].value}).text,
                   cases[i].meaning);
}

static void accesses(void) {
    static const struct {
        lcdsim_transfer transfer;
        const char *meaning, *summary;
    } cases[] = {{{.value = 0x06},
                  "entry mode set: increment, display shift off",
                  "writing instruction 0x06 (entry mode set)"},
                 {{.value = 0x3F, .lone_nibble = true},
                  "function set: 8-bit",
                  "writing instruction nibble 0x3 (function set)"},
                 {{.value = 0x30, .unknown = 1},
                  "an instruction with x or z on DB",
                  "writing instruction with x or z on DB"},
                 {{.access = LCDSIM_READ_STATUS, .value = 0x85},
                  "busy, address 0x05",
                  "reading status 0x85 (busy, address 0x05)"},
                 {{.access = LCDSIM_READ_STATUS, .value = 0x40},
                  "ready, address 0x40",
                  "reading status 0x40 (ready, address 0x40)"},
                 {{.access = LCDSIM_READ_STATUS, .unknown = 0x80},
                  "a status read with x or z on DB",
                  "reading status with x or z on DB"},
                 {{.access = LCDSIM_WRITE_DATA, .value = 'H', .address = 0x41},
                  "'H' to DDRAM 0x41",
                  "writing data 0x48 ('H' to DDRAM 0x41)"},
                 {{.access = LCDSIM_READ_DATA, .value = 1, .address = 9, .in_cgram = true},
                  "glyph row from CGRAM 0x09",
                  "reading data 0x01 (glyph row from CGRAM 0x09)"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        check_text(lcdsim_transfer_meaning(&cases[i].transfer).text, cases[i].meaning);
        check_text(lcdsim_transfer_summary(&cases[i].transfer).text, cases[i].summary);
    }
}

static void bus_lines(void) {
    enum { O = LCDSIM_LOW, I = LCDSIM_HIGH, X = LCDSIM_UNKNOWN, Z = LCDSIM_FLOATING };
    static const lcdsim_level resolved[4][4] = {{O, X, X, O}, {X, I, X, I}, {X, X, X, X}, {O, I, X, Z}};
    for (unsigned line = 0; line < 8; line++) {
        lcdsim_bus a = {.floating = 0xFF}, b = {.high = 0xFF};
        for (unsigned pair = 0; pair < 16; pair++) {
            CONTEXT("line %u, levels %u and %u", line, pair / 4, pair % 4);
            lcdsim_bus_set_line(&a, line, pair / 4);
            lcdsim_bus_set_line(&b, line, pair % 4);
            lcdsim_bus both = lcdsim_bus_resolve(a, b);
            CHECK(lcdsim_bus_line(a, line) == pair / 4 && lcdsim_bus_line(b, line) == pair % 4);
            for (unsigned each = 0; each < 8; each++)
                CHECK_EQUAL(lcdsim_bus_line(both, each), each == line ? resolved[pair / 4][pair % 4] : I);
            CHECK(!(both.high & both.unknown) && !(a.high & (a.unknown | a.floating)));
        }
    }
}

static void pin_names(void) {
    for (unsigned pin = 0; pin < LCDSIM_MODULE_PINS; pin++) {
        const char *name = lcdsim_pin_name(pin), *key = lcdsim_pin_key(pin);
        CHECK(lcdsim_pin_of_key(name, strlen(name)) == pin && lcdsim_pin_of_key(key, strlen(key)) == pin);
    }
    CHECK(lcdsim_pin_of_key("d0=1", 2) == 0 && lcdsim_pin_of_key("db", 2) == LCDSIM_MODULE_PINS);
}

int main(void) {
    RUN(instructions());
    RUN(accesses());
    RUN(bus_lines());
    RUN(pin_names());
    return 0;
}
