/* A converter that takes no time, and whose every input is at full scale. */
#include <lcdsim/avr.h>

volatile uint8_t lcdsim_adc_selection;

/* The first look after the start finds it still at work, as on the chip. */
volatile uint8_t *lcdsim_adc_control(void) {
    static volatile uint8_t control;
    static bool was_seen_busy;
    bool is_started = control & _BV(ADSC);
    if (is_started)
        control = was_seen_busy ? (control & ~_BV(ADSC)) | _BV(ADIF) : control & ~_BV(ADIF);
    was_seen_busy = is_started && !was_seen_busy;
    return &control;
}
