#include "driver.h"

#include <altera_avalon_pio_regs.h>
#include <system.h>
#include <unistd.h>

enum { LCD_BASE = 0x21020, LEDS_BASE = 0x21030 };

static void put_pins(uint8_t pins) {
#ifdef NEIGHBOUR
    /* A PIO that cannot set and clear bits is so small that the next stands where its SET register would. */
    IOWR_ALTERA_AVALON_PIO_DATA(LCD_BASE, pins);
    IOWR_ALTERA_AVALON_PIO_DATA(LEDS_BASE, ALL_PINS);
#else
    IOWR_ALTERA_AVALON_PIO_CLEAR_BITS(LCD_BASE, ~pins);
    IOWR_ALTERA_AVALON_PIO_SET_BITS(LCD_BASE, pins);
#endif
    REQUIRE((IORD(LCD_BASE, 0) & ALL_PINS) == pins);
}

static void pause_ms(unsigned ms) {
    usleep(1000 * ms);
}

int main(void) {
    IOWR_ALTERA_AVALON_PIO_DIRECTION(LCD_BASE, ALL_PINS);
    /* At 50 MHz a microsecond is 5 turns of 9 cycles. */
    LASTS(90000, usleep(100));
    LASTS(900, alt_busy_sleep(1));
    greet();
    alt_putstr("done\n");
}
