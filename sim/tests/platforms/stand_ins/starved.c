/* A correct driver, and a task that would pre-empt it on the chip. */
#include <freertos/task.h>

#ifndef TASKS_PIN
#define TASKS_PIN 2
#endif

#ifndef TURN
#define TURN gpio_set_level(TASKS_PIN, level)
#endif
#ifndef FIRST
#define FIRST
#endif
#ifndef THEN
#define THEN
#endif

#include "driver.h"

enum { FIRST_PIN = 12 };
volatile int turns;

static void put_pins(uint8_t pins) {
    for (gpio_num_t pin = 0; pin < 8; pin++)
        gpio_set_level(FIRST_PIN + pin, pins >> pin & 1);
}

static void pause_ms(unsigned ms) {
    esp_rom_delay_us(1000 * ms);
}

static void toggle(void *unused) {
    (void)unused;
    for (uint32_t level = 0;; level ^= 1) {
        TURN;
        vTaskDelay(1);
    }
}

void app_main(void) {
    gpio_config(
        &(gpio_config_t){.pin_bit_mask = ALL_PINS << FIRST_PIN | BIT64(TASKS_PIN), .mode = GPIO_MODE_OUTPUT});
    xTaskCreate(toggle, "toggle", 2048, NULL, 5, NULL);
    FIRST;
    greet();
    for (;;) {
        THEN;
    }
}
