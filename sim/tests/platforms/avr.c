#include <avr/io.h>
#include <avr/pgmspace.h>
#include <string.h>
#include <util/delay.h>
#include <util/twi.h>

#include "driver.h"

#ifdef BACKPACK
static uint8_t step(uint8_t bits) {
    TWCR = _BV(TWEN) | bits;
    TWCR |= _BV(TWINT);
    loop_until_bit_is_set(TWCR, TWINT);
    return TW_STATUS;
}

static uint8_t address(uint8_t byte) {
    REQUIRE(step(_BV(TWSTA)) == TW_START);
    TWDR = byte;
    return step(0);
}

static void stop(void) {
    TWCR = _BV(TWINT) | _BV(TWSTO) | _BV(TWEN);
    loop_until_bit_is_clear(TWCR, TWSTO);
}

static void put_pins(uint8_t pins) {
    TWBR = 72;
    REQUIRE(address(EXPANDER << 1) == TW_MT_SLA_ACK);
    TWDR = pins;
    REQUIRE(step(0) == TW_MT_DATA_ACK);
    stop();
    REQUIRE(address(EXPANDER << 1 | TW_READ) == TW_MR_SLA_ACK && step(0) == TW_MR_DATA_NACK && TWDR == pins);
    stop();
}
#else
static void put_pins(uint8_t pins) {
    PORTD = pins;
}
#endif

static void pause_ms(unsigned ms) {
    while (ms--)
        _delay_ms(1);
}

static int put_on_lcd(char c, FILE *stream) {
    (void)stream;
    send_byte((uint8_t)c, PIN_RS);
    return 0;
}

int main(void) {
    static FILE lcd = FDEV_SETUP_STREAM(put_on_lcd, NULL, _FDEV_SETUP_WRITE);
    static const char *const texts[] PROGMEM = {"H", "i"};
    char number[8];
    *(&PORTD - 1) = ALL_PINS;
    /* At 16 MHz a cycle is 62.5 ns. */
    LASTS(125, _delay_us(0.07));
    LASTS(300000, _delay_ms(0.3));
    LASTS(48000, _delay_loop_1(0));
    LASTS(2500, _delay_loop_2(10));
    REQUIRE(strcmp(dtostrf(-2.5, 6, 2, number), " -2.50") == 0 &&
            strcmp(ltoa(-255, number, 10), "-255") == 0);
    ADCSRA = _BV(ADEN) | _BV(ADSC);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    REQUIRE(ADC == 1023);
    ADMUX = _BV(REFS0) | _BV(ADLAR);
    ADCSRA |= _BV(ADSC);
    REQUIRE(bit_is_clear(ADCSRA, ADIF));
    loop_until_bit_is_set(ADCSRA, ADIF);
    REQUIRE(ADCL == 0xC0 && ADCH == 0xFF);
    open_lcd();
    FILE *console = stdout;
    stdout = &lcd;
    printf_P(PSTR("%s%s"), (const char *)pgm_read_word(&texts[0]), (const char *)pgm_read_word(&texts[1]));
    fputs("done\n", console);
}
