#include <generated/csr.h>

void wait_on_timer(uint32_t cycles) {
    timer0_en_write(0);
    timer0_load_write(cycles);
    timer0_en_write(1);
    do
        timer0_update_value_write(1);
    while (timer0_value_read());
}

#include "driver.h"

#include <irq.h>

static void put_pins(uint8_t pins) {
    lcd_out_write(pins);
}

static void pause_ms(unsigned ms) {
    busy_wait(ms);
}

int main(void) {
    LASTS(1000, busy_wait_us(1));
    LASTS(3000000, busy_wait(3));
    greet();
    puts("done");
}
