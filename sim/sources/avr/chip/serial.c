/* The UARTs and the SPI. They matter for the time that they take: what a UART sends goes to the console, and
 * only the trial of other inputs receives anything. */
#include "chip.h"

enum { RESET_FORMAT = 0x06, SELECTS_FORMAT = 0x80, HAS_PARITY = 0x20, TWO_STOP_BITS = 0x08 };

static cycles frame_cycles(const uart *u) {
    const chip *c = u->chip;
    unsigned data_bits = bits_of(c, u->unit->ucsz2) ? 9 : 5 + (u->format >> 1 & 3);
    unsigned bits = 2 + data_bits + !!(u->format & HAS_PARITY) + !!(u->format & TWO_STOP_BITS);
    return (cycles)bits * (bits_of(c, u->unit->u2x) ? 8 : 16) *
           (((u->rate_high & 0xFu) << 8 | bits_of(c, u->unit->ubrrl)) + 1);
}

static cycles on_frame_sent(avr_t *avr, cycles when, void *context) {
    uart *u = context;
    u->is_shifting = !avr_regbit_get(avr, u->unit->udrc.raised);
    avr_regbit_set(avr, u->is_shifting ? u->unit->udrc.raised : u->unit->txc.raised);
    return u->is_shifting ? when + frame_cycles(u) : 0;
}

/* Each printable character begins a line in turn, as a command with an argument would. */
static cycles on_frame_received(avr_t *avr, cycles when, void *context) {
    static const char line[] = "? 1\r\n";
    enum { LENGTH = sizeof line - 1, PRINTABLES = '~' - ' ' + 1, PAUSES_A_SECOND = 1000 };
    uart *u = context;
    unsigned place = u->received % LENGTH, number = u->received++ / LENGTH;
    avr->data[u->unit->r_udr] = (uint8_t)(place ? (unsigned)line[place] : ' ' + number % PRINTABLES);
    avr_regbit_setto(avr, u->unit->rxc.raised, avr_regbit_get(avr, u->unit->rxen));
    u->chip->snapshot.pc = 1;
    return when + frame_cycles(u) + avr->frequency / PAUSES_A_SECOND;
}

static void listen_to(chip *c, uart *u) {
    if (!inputs_are_varied(c, INPUT_UART, 1) || u->is_receiving)
        return;
    u->is_receiving = true;
    call_at(c, c->avr->cycle + frame_cycles(u), on_frame_received, u);
}

static uint8_t read_uart(chip *c, void *unit, uint16_t address) {
    uart *u = unit;
    avr_regbit_t received = u->unit->rxc.raised;
    if (address == u->unit->r_udr) {
        c->inputs.was_just_read = true;
        avr_regbit_clear(c->avr, received);
        c->is_stirred = true;
    } else if (address == received.reg && bits_of(c, u->unit->rxen) && bits_wanted(c) >> received.bit & 1) {
        c->inputs.uart_polled_at = c->avr->cycle;
        listen_to(c, u);
    }
    return c->avr->data[address];
}

static void write_uart(chip *c, void *unit, uint16_t address, uint8_t value) {
    uart *u = unit;
    const avr_uart_t *registers = u->unit;
    if (address != registers->r_udr) {
        /* On the older chips the format and the rate's high byte share an address. */
        bool is_shared = registers->r_ucsrc == registers->ubrrh.reg;
        c->avr->data[address] = value;
        if (address == registers->r_ucsrc && (!is_shared || value & SELECTS_FORMAT))
            u->format = value;
        else if (address == registers->ubrrh.reg)
            u->rate_high = value;
        if (bits_of(c, registers->rxen) && bits_of(c, registers->rxc.enable))
            listen_to(c, u);
    } else if (bits_of(c, registers->txen) && bits_of(c, registers->udrc.raised)) {
        send_event(c, (mcu_event){.kind = MCU_CONSOLE, .value = value});
        if (u->is_shifting)
            avr_regbit_clear(c->avr, registers->udrc.raised);
        else
            call_at(c, access_cycle(c) + 1 + frame_cycles(u), on_frame_sent, u);
        u->is_shifting = true;
    }
}

static cycles on_spi_byte_sent(avr_t *avr, cycles when, void *context) {
    (void)when;
    avr_regbit_set(avr, ((avr_spi_t *)context)->spi.raised);
    return 0;
}

static void write_spi(chip *c, void *unit, uint16_t address, uint8_t value) {
    (void)address, (void)value;
    static const cycles dividers[] = {4, 16, 64, 128};
    avr_spi_t *spi = unit;
    avr_regbit_clear(c->avr, spi->spi.raised);
    cycles bit = dividers[c->avr->data[spi->r_spcr] & 3] >> (c->avr->data[spi->r_spsr] & 1);
    if (bits_of(c, spi->spe) && bits_of(c, spi->mstr))
        call_at(c, access_cycle(c) + 1 + 8 * bit, on_spi_byte_sent, spi);
}

static uint8_t read_spi(chip *c, void *unit, uint16_t address) {
    (void)address;
    avr_regbit_clear(c->avr, ((avr_spi_t *)unit)->spi.raised);
    c->is_stirred = true;
    return 0xFF ^ inputs_flips(c, INPUT_SPI, 0xFF);
}

static void write_usi(chip *c, void *unit, uint16_t address, uint8_t value) {
    (void)unit;
    c->avr->data[address] = value;
    if (value)
        send_finding(c, LCDSIM_NOT_MODELLED, 0, "the USI moves no pin here");
}

void serial_reset(chip *c) {
    for (uart *u = c->uarts; u < c->uarts + MCU_UARTS; u++) {
        *u = (uart){.chip = c, .unit = u->unit, .format = RESET_FORMAT};
        if (u->unit)
            avr_regbit_clear(c->avr, u->unit->txen);
    }
}

void serial_fit(chip *c) {
    EACH_UNIT (io, c, "uart") {
        avr_uart_t *unit = (avr_uart_t *)io;
        uart *u = &c->uarts[(unsigned)(unit->name - '0') % MCU_UARTS];
        u->unit = unit;
        unit->udrc.raise_sticky = unit->rxc.raise_sticky = 1;
        c->registers[unit->r_ucsra].clearable_flags = 1u << unit->txc.raised.bit;
        const uint16_t addresses[] = {unit->r_udr,   unit->r_ucsra,   unit->r_ucsrb,
                                      unit->r_ucsrc, unit->ubrrl.reg, unit->ubrrh.reg};
        for (size_t i = 0; i < sizeof addresses / sizeof *addresses; i++)
            registers_own(c, addresses[i], (io_register){.unit = u, .write = write_uart, .read = read_uart});
    }
    if (c->spi)
        registers_own(c, c->spi->r_spdr, (io_register){.unit = c->spi, .write = write_spi, .read = read_spi});
    registers_own(c, c->plan->facts.usi_control, (io_register){.write = write_usi});
}
