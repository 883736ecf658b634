/* What the fuses decide: the pins that are not the ports', the clock, and a watchdog that is always on.
 * Firmware that does not hold its fuses may be given any, so a pin that they can take is only in doubt. */
#include "chip.h"

enum { JTD = 0x80, JTD_CYCLES = 4, SHIPPED_DIVIDER = 8 };

static bool is_known(const chip *c, uint32_t fuse) {
    return fuse && fuse >> 8 * c->plan->fuse_count == 0;
}

static bool is_programmed(const chip *c, uint32_t fuse) {
    return is_known(c, fuse) && !(c->plan->fuses & fuse);
}

static unsigned clock_source(const chip *c) {
    return c->plan->fuses & c->plan->facts.fuses.clock_sources;
}

/* The chip's own oscillator that the fuses select, or 0. */
static uint32_t oscillator_hz(const chip *c) {
    return c->plan->fuse_count ? 1000u * c->plan->facts.fuses.oscillator_khz[clock_source(c)] : 0;
}

/* An oscillator's figure is only nominal. */
static bool is_the_clock(const chip *c, uint32_t hertz) {
    return hertz > c->plan->clock_hz * 0.95 && hertz < c->plan->clock_hz * 1.05;
}

/* The fastest of the chip's oscillators that gives --clock when it is divided so, or 0. */
static uint32_t oscillator_for(const chip *c, unsigned divider) {
    for (unsigned source = MCU_CLOCK_SOURCES; source-- > 0;) {
        uint32_t hertz = 1000u * c->plan->facts.fuses.oscillator_khz[source];
        if (is_the_clock(c, hertz / divider))
            return hertz;
    }
    return 0;
}

/* Why the pin is not its port's, or NULL. */
static const char *owner_of(const chip *c, mcu_pin pin, bool *is_sure) {
    const mcu_facts *facts = &c->plan->facts;
    const mcu_fuses *fuses = &facts->fuses;
    bool is_fused = pin.name[0] == facts->fused_port && mask_of(pin) & facts->fused_pins;
    *is_sure = is_known(c, fuses->jtag | fuses->no_reset);
    if (is_fused && fuses->no_reset && !is_programmed(c, fuses->no_reset))
        return "is RESET unless the fuse RSTDISBL is programmed";
    if (is_fused && fuses->jtag && !c->jtag_is_off &&
        (*is_sure ? is_programmed(c, fuses->jtag) : !c->plan->is_sketch))
        return "is JTAG's until JTD is written twice in four cycles, or the fuse JTAGEN is unprogrammed";
    *is_sure = true;
    if (is_programmed(c, fuses->clock_out) && is_same_mcu_pin(pin, fuses->clock_pin))
        return "gives out the clock, as the fuse CKOUT is programmed";
    if (c->has_crystal &&
        (is_same_mcu_pin(pin, facts->timer_crystal[0]) || is_same_mcu_pin(pin, facts->timer_crystal[1])))
        return "holds the crystal of the asynchronous timer";
    *is_sure = c->plan->fuse_count;
    bool is_outside =
        *is_sure ? !oscillator_hz(c) : !oscillator_for(c, 1) && !oscillator_for(c, SHIPPED_DIVIDER);
    /* Source 0 is a plain clock, which needs only the first pin. */
    if (is_outside && (is_same_mcu_pin(pin, facts->crystal[0]) ||
                       (is_same_mcu_pin(pin, facts->crystal[1]) && (!*is_sure || clock_source(c)))))
        return "is the crystal's, as this clock is not the chip's own";
    return NULL;
}

void fuses_check_pin(chip *c, mcu_pin pin, const char *line) {
    bool is_sure;
    const char *owner = owner_of(c, pin, &is_sure);
    if (owner && is_sure)
        send_finding(c, LCDSIM_DEAD_PIN, 0, "%s is on P%s, which %s", line, pin.name, owner);
    else if (owner)
        send_doubt(c, LCDSIM_DEAD_PIN, "%s is on P%s, which %s; the firmware has no FUSES to tell", line,
                   pin.name, owner);
}

static void check_clock(chip *c, uint32_t hertz, const char *cause) {
    if (!hertz || is_the_clock(c, hertz))
        return;
    lcdsim_label figure = lcdsim_format_quantity(hertz, LCDSIM_HERTZ);
    /* A slower clock makes every interval longer, but the watchdog has an oscillator of its own. */
    if (hertz > c->plan->clock_hz || (c->watchdog && bits_of(c, c->watchdog->wde)))
        send_finding(c, LCDSIM_NOT_MODELLED, 0, "%s the chip runs at %s, but it stays at --clock here", cause,
                     figure.text);
    else
        send_remark(c, "%s the chip runs at %s, which is slower than --clock", cause, figure.text);
}

void fuses_undivide_clock(chip *c) {
    c->clock_is_undivided = true;
    if (!c->plan->fuse_count && !oscillator_for(c, 1))
        check_clock(c, oscillator_for(c, SHIPPED_DIVIDER), "with the fuses as shipped, once CLKPR is 0");
}

void fuses_finish(chip *c) {
    const mcu_fuses *fuses = &c->plan->facts.fuses;
    bool is_divided = is_programmed(c, fuses->divides) && !c->clock_is_undivided;
    check_clock(c, oscillator_hz(c) / (is_divided ? SHIPPED_DIVIDER : 1), "by the firmware's fuses");
    if (is_programmed(c, fuses->as_other_chip))
        send_finding(c, LCDSIM_NOT_MODELLED, 0,
                     "the fuse M103C makes this an ATmega103, which has other ports");
}

static void write_jtag_control(chip *c, void *unit, uint16_t address, uint8_t value) {
    (void)unit;
    cycles now = access_cycle(c);
    if (c->jtd_written_at && now - c->jtd_written_at <= JTD_CYCLES &&
        !((value ^ c->avr->data[address]) & JTD))
        c->jtag_is_off = value & JTD;
    c->jtd_written_at = now;
    c->avr->data[address] = value;
}

static void write_watchdog(chip *c, void *unit, uint16_t address, uint8_t value) {
    const avr_watchdog_t *dog = unit;
    cycles period = dog->cycle_count;
    uint8_t interrupts = dog->watchdog.enable.reg == address ? 1u << dog->watchdog.enable.bit : 0;
    if (is_programmed(c, c->plan->facts.fuses.watchdog_on))
        value = (value | 1u << dog->wde.bit) & ~interrupts;
    c->registers[address].simavr_write(c->avr, address, value, unit);
    /* simavr would let a watchdog that is running finish its old period. */
    if (dog->cycle_count != period)
        avr_ioctl(c->avr, AVR_IOCTL_WATCHDOG_RESET, NULL);
}

void fuses_reset(chip *c) {
    const mcu_fuses *fuses = &c->plan->facts.fuses;
    c->jtag_is_off = false;
    registers_own(c, fuses->jtag_control, (io_register){.write = write_jtag_control});
    if (!c->watchdog || !c->registers[c->watchdog->wde.reg].simavr_write)
        return;
    registers_own(c, c->watchdog->wde.reg, (io_register){.unit = c->watchdog, .write = write_watchdog});
    if (is_programmed(c, fuses->watchdog_on))
        write_watchdog(c, c->watchdog, c->watchdog->wde.reg, 0);
}
