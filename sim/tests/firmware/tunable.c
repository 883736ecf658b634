/* A 4-bit driver whose every delay is a macro, in nanoseconds. A negative one is left out.
 * The defaults are legal, with room to spare, on sdec-1602. Tests find lines by their marks. */
#include <lcdsim/board.h>

#ifndef DELAYS
#define DELAYS(pick) pick(200, 700, 800, 20000000, 5000000, 200000, 60000, 70000, 2000000, 2100000)
#endif
#define AS_ENUM(a, b, c, d, e, f, g, h, i, j)                                                                \
    SET_UP = (a), HIGH = (b), LOW = (c), POWER = (d), FIRST = (e), SECOND = (f), COMMAND = (g), DATA = (h),  \
    CLEAR = (i), HOME = (j)
enum { DELAYS(AS_ENUM) };

#define DELAY(ns) ((ns) < 0 ? (void)0 : board_delay_ns(ns))

static uint32_t pins;

__attribute__((noinline)) static void set_pins(uint32_t mask, uint32_t levels) {
    board_lcd_write(pins = (pins & ~mask) | levels);
}

static void pause(int32_t ns) {
    DELAY(ns);
}

static void nibble(uint32_t levels) {
    set_pins(BOARD_LCD_RS | 0xF0, levels);
    DELAY(SET_UP);                      /* SET_UP */
    set_pins(BOARD_LCD_E, BOARD_LCD_E); /* RISE */
    DELAY(HIGH);                        /* HIGH */
    set_pins(BOARD_LCD_E, 0);           /* FALL */
    DELAY(LOW);                         /* LOW */
}

static void byte(uint32_t rs, uint32_t value) {
    nibble(rs | (value & 0xF0));
    nibble(rs | (value << 4 & 0xF0));
}

static void command(uint32_t value) {
    byte(0, value);
    pause(COMMAND); /* COMMAND */
}

static void put(char character) {
    byte(BOARD_LCD_RS, (uint8_t)character); /* PUTS */
    pause(DATA);                            /* DATA */
}

static void clear(void) {
    byte(0, 0x01); /* CLEARS */
    pause(CLEAR);  /* CLEAR */
}

static void home(void) {
    byte(0, 0x02); /* HOMES */
    pause(HOME);   /* HOME */
}

int main(void) {
    pause(POWER); /* POWER */
    nibble(0x30);
    pause(FIRST); /* FIRST */
    nibble(0x30);
    pause(SECOND); /* SECOND */
    for (uint32_t levels = 0x30; levels >= 0x20; levels -= 0x10) {
        nibble(levels);
        pause(COMMAND); /* COMMAND */
    }
    command(0x28);
    command(0x0C);
    clear();
    command(0x06);
    put('a');
    home();
    put('b');
    put('c');
    put('d');
    return 0;
}
