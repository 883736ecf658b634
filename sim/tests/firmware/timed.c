/* Holds E high for one wait of the kind that -DWAIT names, after a correct start. */
#include "by_hand.h"

#include <lcdsim/ports.h>

enum { short_delay, in_cycles, polls_micros, polls_cycles, reads_twice, polls_wrap };
#ifndef WAIT
#define WAIT short_delay
#endif

static void wait(void) {
    lcdsim_counter *ticker = &LCDSIM_PORTS->counter[1];
    switch (WAIT) {
    case short_delay:
        lcdsim_delay(1, 1000, 3, 100);
        break;
    case in_cycles:
        lcdsim_delay(7, LCDSIM_CYCLES, 7, LCDSIM_CYCLES);
        break;
    case polls_micros:
        for (uint32_t from = lcdsim_count(0, 100); lcdsim_count(0, 100) - from < 4;) {
        }
        break;
    case polls_cycles:
        for (ticker->low = 0; ticker->low < 11;) {
        }
        break;
    case reads_twice:
        lcdsim_count(0, 100);
        lcdsim_count(0, 100);
        lcdsim_count(0, 100);
        break;
    default:
        ticker->reload = 8;
        for (ticker->low = 0; !(ticker->control & 1u << 16);) {
        }
    }
}

int main(void) {
    initialise(8);
    board_lcd_write(DATA | 'a');
    board_delay_us(1);
    board_lcd_write(DATA | 'a' | BOARD_LCD_E);
    wait();
    board_lcd_write(DATA | 'a');
    lcdsim_finish();
}
