/* The SoC's own port, from a void main that leaves a 1 behind. With -DSTATUS it calls exit(). */
#include "by_hand.h"

#include <stdlib.h>

#define PINS (BOARD_REGISTERS->lcd_pins)
#define LANE(n) (((volatile uint8_t *)&PINS)[n])

static char first;

static __attribute__((constructor)) void construct(void) {
    first = 'a';
}

/* The name of its section is that of the reset code in many linker scripts. */
static __attribute__((noipa)) int start(void) {
    initialise(8);
    return 1;
}

static void strobe(void) {
    board_delay_ns(100);
    PINS |= BOARD_LCD_E;
    board_delay_ns(450);
    PINS &= ~BOARD_LCD_E;
    board_delay_us(EXECUTE_US);
}

static __attribute__((noipa)) int one(void) {
    return 1;
}

void main(void) {
    start();
    LANE(0) = (uint8_t)first;
    LANE(1) = BOARD_LCD_RS >> 8;
    strobe();
    LANE(0) = LANE(0) + BOARD_REGISTERS->lcd_drive;
    strobe();
#ifdef STATUS
    exit(STATUS);
#endif
    one();
}
