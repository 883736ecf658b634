/* An STM32's I2C controllers: their rate, and whether they have a clock and pins. */
#include "stm32.h"

#include "notes.h"

#include <stdio.h>

enum { CONTROLLERS = 4 };

/* 0 if the firmware does not tell it. The HAL's constant for the source is among the names that were made up.
 */
static uint32_t i2c_clock_hz(const stm32 *s, uint32_t number) {
    const word_list *notes = &s->chip->notes;
    uint32_t core = s->i2c->bench->clock_hz, internal = notes_say(notes, "family f[03]")   ? 8000000
                                                        : notes_say(notes, "family h[57]") ? 64000000
                                                                                           : 16000000;
    char source[64];
    int length = snprintf(source, sizeof source, "* RCC_I2C*([0-9])%u*([0-9])CLKSOURCE_", (unsigned)number);
    snprintf(source + length, sizeof source - (size_t)length, "SYSCLK");
    if (notes_say(notes, source))
        return core;
    snprintf(source + length, sizeof source - (size_t)length, "HSI");
    bool is_internal = notes_say(notes, source) || (number == 1 && notes_say(notes, "family f0")) ||
                       notes_say(notes, "family f3");
    snprintf(source + length, sizeof source - (size_t)length, "!(*PCLK*|HSI)");
    if (!notes_say(notes, "family *") || notes_say(notes, source))
        return 0;
    return is_internal ? internal : core / stm32_bus_divider(s, LCDSIM_PPRE1_SHIFT);
}

/* SCL's period is its counts, two clocks and a filter's delay at each edge, and the edges themselves. ST's
 * words allow for edges as slow as the mode permits, so a period that such edges bring to the mode's rate has
 * that rate. */
static uint32_t i2c_rate(uint32_t timing, uint32_t clock_hz) {
    double counted = ((timing >> 28) + 1.0) * ((timing & 0xFF) + (timing >> 8 & 0xFF) + 2.0) / clock_hz;
    double period = counted + 4.0 / clock_hz + 100e-9;
    if (period < 10e-6 && counted > 8.99e-6)
        return 100000;
    return period < 2.5e-6 && counted > 1.74e-6 ? 400000 : (uint32_t)(1 / period) + (period > 1);
}

void stm32_set_i2c_timing(stm32 *s, uint32_t number, uint32_t timing) {
    if (!s->i2c_hertz || timing != s->i2c_timing || number != s->i2c_number) {
        uint32_t clock_hz = i2c_clock_hz(s, number);
        s->i2c_hertz = clock_hz ? i2c_rate(timing, clock_hz) : 100000;
        s->i2c_timing = timing;
        s->i2c_number = number;
        s->time->polls.time.has_counted_cycles |= clock_hz && !notes_say(&s->chip->notes, "family f[03]");
        if (!clock_hz)
            chip_log_finding(
                &s->chip->log,
                (chip_finding){
                    .rule = LCDSIM_NOT_MODELLED,
                    .hint = "include your family's header, such as stm32l4xx_hal.h, or set Init.ClockSpeed"},
                "the clock that the I2C Timing word counts is not known, so 100 kHz was taken");
    }
    s->i2c->hertz = s->i2c_hertz;
}

/* An F1's pins have no Alternate. On the others no controller is function 0, and a plain number may be any.
 */
void stm32_set_pin_function(stm32 *s, uint32_t word) {
    unsigned function = word >> 24, port = word >> 16 & 0xFF, number = function - LCDSIM_I2C_FUNCTION;
    if (port >= LCDSIM_NUMBERED_PORT)
        return;
    unsigned served = function == LCDSIM_NO_BUS || s->chip->pins->ports[port].has_no_clock ? 0
                      : notes_say(&s->chip->notes, "family f1")                            ? ~0u
                      : number <= CONTROLLERS                                              ? 1u << number
                      : function                                                           ? ~0u
                                                                                           : 0;
    for (unsigned pin = 0; pin < 16; pin++)
        if (word >> pin & 1)
            s->barred_i2c[port][pin] = (uint8_t)~served;
}

static bool has_clock(const stm32 *s, uint32_t number) {
    enum { BEFORE_I2C1 = 20, OTHER_I2C3 = 30 };
    uint32_t enables = s->rcc[LCDSIM_APB1ENR];
    return enables >> (BEFORE_I2C1 + number) & 1 || (number == 3 && enables >> OTHER_I2C3 & 1);
}

void stm32_begin_i2c(stm32 *s, uint32_t number) {
    if (number <= CONTROLLERS)
        s->clocked_i2c = (uint8_t)((s->clocked_i2c & ~(1u << number)) | has_clock(s, number) << number);
}

static bool has_pins(const stm32 *s, uint32_t number) {
    const word_list *notes = &s->chip->notes;
    bool is_f1 = notes_say(notes, "family f1");
    bool may_be_moved = is_f1 && notes_say(notes, "* @(MAPR|*REMAP_I2C1_ENABLE|*EnableRemap_I2C1)");
    uint32_t of_f1 = number == 2 ? 0xC00 : may_be_moved ? 0x3C0 : 0xC0;
    unsigned count = 0;
    for (unsigned port = 0; port < LCDSIM_NUMBERED_PORT; port++) {
        const port_state *state = &s->chip->pins->ports[port];
        uint32_t pins = port_alternate_pins(state) & (!is_f1 ? ~0u : state->letter == 'B' ? of_f1 : 0);
        for (; pins; pins &= pins - 1)
            count += !(s->barred_i2c[port][__builtin_ctz(pins)] >> number & 1);
    }
    return count >= 2;
}

void stm32_use_i2c(stm32 *s, uint32_t number) {
    if (number > CONTROLLERS)
        return;
    bool is_clocked = s->clocked_i2c >> number & 1 && has_clock(s, number);
    if (!is_clocked || !has_pins(s, number))
        chip_log_finding(&s->chip->log,
                         (chip_finding){.rule = LCDSIM_NOT_MODELLED,
                                        .hint =
                                            "enable its clock in HAL_I2C_MspInit, and give it two pins in "
                                            "GPIO_MODE_AF_OD with its Alternate"},
                         "these files give I2C%u no %s, so on the chip nothing would be sent",
                         (unsigned)number, is_clocked ? "SDA and SCL" : "clock");
}
