#include "driver.h"

#include <neorv32.h>

static void put_pins(uint8_t pins) {
#ifdef BACKPACK
    uint8_t address = EXPANDER << 1;
    neorv32_twi_generate_start();
    REQUIRE(neorv32_twi_transfer(&address, 0) == 0 && neorv32_twi_transfer(&pins, 0) == 0);
    neorv32_twi_generate_stop();
#elif defined(HIGH_PINS)
    neorv32_gpio_port_set((uint64_t)pins << 56);
    REQUIRE(neorv32_gpio_port_get() >> 56 == pins);
#else
    neorv32_gpio_port_set((pins & ~PIN_E) | neorv32_gpio_pin_get(2));
    neorv32_gpio_pin_set(2, pins & PIN_E);
#endif
}

static void pause_ms(unsigned ms) {
    neorv32_aux_delay_ms(neorv32_sysinfo_get_clk(), ms);
}

int main(void) {
    neorv32_twi_setup(CLK_PRSC_64, 1, 0);
    /* At 50 MHz: 48828 cycles for each millisecond, in whole turns of 16. */
    LASTS(3 * 48828 / 16 * 16 * 20, neorv32_cpu_delay_ms(3));
    greet();
    neorv32_uart0_printf("done\n");
}
