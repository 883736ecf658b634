/* The ADC and the EEPROM, for which firmware waits, the comparator, and what changes the clock. */
#include "chip.h"

#include <avr_adc.h>
#include <avr_eeprom.h>

enum { FREE_RUNS = 0x20, COMPARATOR_OUTPUT = 0x20, UNLOCKS_DIVIDER = 0x80 };

static cycles conversion_cycles(chip *c, const avr_adc_t *adc) {
    unsigned shift = c->avr->data[adc->r_adcsra] & 7, clocks = c->adc_is_warm ? 13 : 25;
    c->adc_is_warm = true;
    return (cycles)clocks << (shift ? shift : 1);
}

static cycles on_converted(avr_t *avr, cycles when, void *context) {
    chip *c = context;
    const avr_adc_t *adc = (avr_adc_t *)next_unit(avr->io_port, "adc");
    avr_regbit_set(avr, adc->adc.raised);
    if (avr->data[adc->r_adcsra] & FREE_RUNS)
        return when + conversion_cycles(c, adc);
    avr_regbit_clear(avr, adc->adsc);
    return 0;
}

static void write_adc(chip *c, void *unit, uint16_t address, uint8_t value) {
    avr_adc_t *adc = unit;
    bool was_converting = bits_of(c, adc->adsc);
    c->avr->data[address] = value;
    if (!bits_of(c, adc->aden)) {
        avr_cycle_timer_cancel(c->avr, on_converted, c);
        avr_regbit_clear(c->avr, adc->adsc);
        c->adc_is_warm = false;
    } else if (was_converting) {
        avr_regbit_set(c->avr, adc->adsc);
    } else if (bits_of(c, adc->adsc)) {
        call_at(c, access_cycle(c) + 1 + conversion_cycles(c, adc), on_converted, c);
    }
    if (value & FREE_RUNS && avr_regbit_get_array(c->avr, adc->adts, 4))
        send_finding(c, LCDSIM_NOT_MODELLED, 0, "no trigger starts the ADC here");
}

void adc_start_in_sleep(chip *c) {
    avr_adc_t *adc = (avr_adc_t *)next_unit(c->avr->io_port, "adc");
    if (adc && bits_of(c, adc->aden))
        write_adc(c, adc, adc->r_adcsra, c->avr->data[adc->r_adcsra] | 1u << adc->adsc.bit);
}

static uint8_t read_result(chip *c, void *unit, uint16_t address) {
    const avr_adc_t *adc = unit;
    unsigned result = inputs_analog(c) << (bits_of(c, adc->adlar) ? 6 : 0);
    return (uint8_t)(address == adc->r_adcl ? result : result >> 8);
}

static uint8_t read_comparator(chip *c, void *unit, uint16_t address) {
    (void)unit;
    return (c->avr->data[address] & ~COMPARATOR_OUTPUT) |
           inputs_flips(c, INPUT_COMPARATOR, bits_wanted(c) == COMPARATOR_OUTPUT ? COMPARATOR_OUTPUT : 0);
}

static cycles on_programmed(avr_t *avr, cycles when, void *context) {
    (void)when;
    avr_regbit_clear(avr, ((avr_eeprom_t *)context)->eepe);
    return 0;
}

/* simavr moves the data, but at once. */
static void write_eeprom(chip *c, void *unit, uint16_t address, uint8_t value) {
    enum { READ_STALL = 4, WRITE_STALL = 2, WRITE_US = 3400, CLASSIC_WRITE_US = 8500 };
    avr_t *avr = c->avr;
    avr_eeprom_t *eeprom = unit;
    bool was_busy = bits_of(c, eeprom->eepe);
    bool starts = !was_busy && bits_of(c, eeprom->eempe) && avr_regbit_from_value(avr, eeprom->eepe, value);
    c->registers[address].simavr_write(avr, address, value, eeprom);
    avr->cycle += starts ? WRITE_STALL : avr_regbit_from_value(avr, eeprom->eere, value) ? READ_STALL : 0;
    avr_regbit_setto(avr, eeprom->eepe, starts || was_busy);
    if (starts) {
        avr_cycle_timer_register_usec(avr, c->plan->facts.is_classic ? CLASSIC_WRITE_US : WRITE_US,
                                      on_programmed, eeprom);
        c->snapshot.pc = 1;
    }
}

static void write_divider(chip *c, void *unit, uint16_t address, uint8_t value) {
    (void)unit;
    c->avr->data[address] = value & ~UNLOCKS_DIVIDER;
    if (value == 0)
        fuses_undivide_clock(c);
    if (value & 0xF)
        send_finding(c, LCDSIM_NOT_MODELLED, 0,
                     "the firmware divides its clock by %u, but the CPU stays at --clock here",
                     1u << (value & 0xF));
}

static void write_calibration(chip *c, void *unit, uint16_t address, uint8_t value) {
    (void)unit;
    c->avr->data[address] = value;
    send_remark(c, "the firmware tunes its oscillator in OSCCAL, and --clock is taken to be the result");
}

void slow_units_fit(chip *c) {
    EACH_UNIT (io, c, "adc") {
        avr_adc_t *adc = (avr_adc_t *)io;
        registers_own(c, adc->r_adcsra, (io_register){.unit = adc, .write = write_adc});
        registers_own(c, adc->r_adcl, (io_register){.unit = adc, .read = read_result});
        registers_own(c, adc->r_adch, (io_register){.unit = adc, .read = read_result});
    }
    EACH_UNIT (io, c, "eeprom")
        registers_own(c, ((avr_eeprom_t *)io)->r_eecr, (io_register){.unit = io, .write = write_eeprom});
    registers_own(c, c->plan->facts.clock_divider, (io_register){.write = write_divider});
    registers_own(c, c->plan->facts.calibration, (io_register){.write = write_calibration});
    registers_own(c, c->plan->facts.comparator, (io_register){.read = read_comparator});
}
