/* The ports. A write shows as its instruction ends. A read gets the pins from half a cycle before the cycle
 * of its access, which is when the input synchroniser's latch closes. */
#include "chip.h"
#include "opcodes.h"

static const char *const wire_names[COSIM_PIN_COUNT] = {"DB0", "DB1", "DB2", "DB3", "DB4", "DB5",
                                                        "DB6", "DB7", "RS",  "R/W", "E"};

static void write_port(chip *c, void *unit, uint16_t address, uint8_t value) {
    const avr_ioport_t *registers = ((port *)unit)->unit;
    c->wrote_port[c->pc / 2] = true;
    if (address != registers->r_pin)
        c->avr->data[address] = value;
    else if (!c->plan->facts.is_classic)
        c->avr->data[registers->r_port] ^= c->ones;
}

/* The pins that neither the chip nor the board drives. */
static uint8_t loose_pins(const chip *c, unsigned index) {
    const port_drive *drive = &c->drives[index];
    return ~(c->ports[index].wired | drive->high | drive->low | drive->unknown |
             c->plan->facts.absent_pins[index]);
}

static uint8_t read_pins(chip *c, void *unit, uint16_t address) {
    (void)address;
    const port *p = unit;
    unsigned index = (unsigned)(p - c->ports);
    cycles latched = access_cycle(c) ? 4 * access_cycle(c) - 2 : 0;
    uint8_t levels = ports_levels(c, index, latched), wanted = bits_wanted(c);
    /* Between reads, a look at a button on DB's port is no late sample. */
    uint16_t op = word_at(c, c->pc);
    uint8_t sampled = c->board.pins.e == LCDSIM_LOW || is_sbi_or_cbi(op) || is_bit_test(op) ? wanted : 0xFF;
    if (sampled & p->data_lines & ~(c->drives[index].high | c->drives[index].low) &&
        c->board.pins.rw == LCDSIM_HIGH) {
        board_strobe(c, time_of(c, latched), time_of(c, latched + 1), origin_now(c));
        wanted = wanted == 0xFF ? 0 : wanted;
    }
    return levels ^ inputs_flips(c, index, wanted & loose_pins(c, index));
}

void ports_advance(chip *c, cycles quarters) {
    if (4 * c->drives_due <= quarters)
        ports_flush(c);
    board_advance(c, time_of(c, quarters));
}

uint8_t ports_levels(chip *c, unsigned index, cycles quarters) {
    ports_advance(c, quarters);
    const port_drive *drive = &c->drives[index];
    /* While the wiring is sought, a busy flag must read as 0 in spite of its pull-up. */
    uint8_t pulled = drive->pulled &
                     ~(c->plan->is_scouting && !c->plan->backpack.expander ? c->ports[index].was_output : 0);
    return (board_levels(c, index, pulled) | drive->high) & ~drive->low;
}

static void wire(chip *c, mcu_pin pin, bool is_data) {
    if (!pin.name[0])
        return;
    port *p = &c->ports[port_of(pin)];
    if (!p->unit)
        end_run(c, MCU_REFUSED, "--wire names P%s, and the %s has no port %c", pin.name, c->plan->chip,
                pin.name[0]);
    const mcu_facts *facts = &c->plan->facts;
    if (facts->absent_pins[port_of(pin)] & mask_of(pin))
        end_run(c, MCU_REFUSED, "--wire names P%s, and the %s has no such pin", pin.name, c->plan->chip);
    p->wired |= mask_of(pin);
    p->data_lines |= is_data ? mask_of(pin) : 0;
}

void ports_fit(chip *c) {
    EACH_UNIT (io, c, "port") {
        avr_ioport_t *unit = (avr_ioport_t *)io;
        port *p = &c->ports[unit->name - 'A'];
        p->unit = unit;
        registers_own(c, unit->r_port, (io_register){.unit = p, .write = write_port, .is_of_port = true});
        registers_own(c, unit->r_ddr, (io_register){.unit = p, .write = write_port, .is_of_port = true});
        registers_own(c, unit->r_pin,
                      (io_register){.unit = p, .write = write_port, .is_of_port = true, .read = read_pins});
    }
    for (unsigned pin = 0; pin < COSIM_PIN_COUNT; pin++)
        wire(c, c->plan->wires[pin], pin < COSIM_PIN_RS);
    wire(c, c->plan->scl, false);
    wire(c, c->plan->sda, false);
    for (port *p = c->ports; c->plan->is_scouting && p < c->ports + MCU_PORTS; p++)
        p->wired = 0xFF;
    EACH_UNIT (io, c, "timer")
        for (unsigned i = 0; i < AVR_TIMER_COMP_COUNT; i++)
            c->registers[((avr_timer_t *)io)->comp[i].com.reg].takes_pins = true;
    EACH_UNIT (io, c, "uart")
        c->registers[((avr_uart_t *)io)->r_ucsrb].takes_pins = true;
    EACH_UNIT (io, c, "spi")
        c->registers[((avr_spi_t *)io)->r_spcr].takes_pins = true;
    c->registers[c->plan->facts.usi_control].takes_pins = true;
}

static void take(chip *c, mcu_pin pin, bool is_output, const char *unit) {
    if (!pin.name[0])
        return;
    port *p = &c->ports[port_of(pin)];
    *(is_output ? &p->taken_out : &p->taken_in) |= mask_of(pin);
    if (!p->unit || !((p->latch ^ c->avr->data[p->unit->r_port]) & mask_of(pin)))
        return;
    for (unsigned line = 0; line < COSIM_PIN_COUNT; line++)
        if (strcmp(c->plan->wires[line].name, pin.name) == 0)
            send_finding(c, LCDSIM_DEAD_PIN, 0, "%s is on P%s, which %s has taken over", wire_names[line],
                         pin.name, unit);
}

static void find_taken_pins(chip *c) {
    const mcu_facts *facts = &c->plan->facts;
    for (port *p = c->ports; p < c->ports + MCU_PORTS; p++)
        p->taken_in = p->taken_out = 0;
    for (unsigned i = 0; i < MCU_UARTS; i++) {
        const avr_uart_t *unit = c->uarts[i].unit;
        if (unit && bits_of(c, unit->rxen))
            take(c, facts->rxd[i], false, "the UART");
        if (unit && bits_of(c, unit->txen))
            take(c, facts->txd[i], true, "the UART");
    }
    if (c->spi && bits_of(c, c->spi->spe)) {
        bool is_master = bits_of(c, c->spi->mstr);
        take(c, facts->mosi, is_master, "the SPI");
        take(c, facts->sck, is_master, "the SPI");
        take(c, facts->miso, !is_master, "the SPI");
    }
    if (c->twi.unit && bits_of(c, c->twi.unit->twen)) {
        take(c, facts->scl, false, "the TWI");
        take(c, facts->sda, false, "the TWI");
    }
}

static void doubt_compare_outputs(chip *c) {
    for (const timer *t = c->timers; t < c->timers + c->timer_count && !c->plan->is_scouting; t++) {
        for (const avr_timer_comp_t *comp = t->unit->comp; comp < t->unit->comp + AVR_TIMER_COMP_COUNT;
             comp++) {
            avr_regbit_t pin = comp->com_pin;
            const port *p =
                c->registers[pin.reg].is_of_port && bits_of(c, comp->com) ? c->registers[pin.reg].unit : NULL;
            if (p && (p->wired & c->avr->data[p->unit->r_ddr]) >> pin.bit & 1)
                send_finding(c, LCDSIM_NOT_MODELLED, 0,
                             "timer %c drives P%c%d, and its waveform is not made here", t->unit->name,
                             p->unit->name, pin.bit);
        }
    }
}

/* Nothing on this board moves an input, so only the chip's own outputs could raise these. */
static void doubt_pin_interrupts(chip *c, const port *p, uint8_t changed) {
    uint8_t sensed =
        p->unit->r_pcint && bits_of(c, p->unit->pcint.enable) ? c->avr->data[p->unit->r_pcint] : 0;
    for (unsigned i = 0; c->extint && i < EXTINT_COUNT; i++)
        if ((char)c->extint->eint[i].port_ioctl == p->unit->name &&
            bits_of(c, c->extint->eint[i].vector.enable))
            sensed |= 1u << c->extint->eint[i].port_pin;
    if (sensed & changed)
        send_finding(c, LCDSIM_NOT_MODELLED, 0,
                     "the chip's own output on P%c%d raises an interrupt, which is not taken here",
                     p->unit->name, __builtin_ctz(sensed & changed));
}

static port_drive drive_of(const chip *c, unsigned index) {
    const port *p = &c->ports[index];
    const mcu_facts *facts = &c->plan->facts;
    uint8_t taken = p->taken_in | p->taken_out, output = p->direction & ~taken;
    port_drive drive = {p->latch & output, ~p->latch & output, p->latch & ~output & ~p->taken_out,
                        p->taken_out};
    if (c->twi.scl_low && port_of(facts->scl) == index)
        drive.low |= mask_of(facts->scl);
    if (c->twi.sda_low && port_of(facts->sda) == index)
        drive.low |= mask_of(facts->sda);
    return drive;
}

static uint8_t differences(port_drive a, port_drive b) {
    return (a.high ^ b.high) | (a.low ^ b.low) | (a.pulled ^ b.pulled) | (a.unknown ^ b.unknown);
}

void ports_flush(chip *c) {
    if (!c->has_next_drives)
        return;
    c->has_next_drives = false;
    lcdsim_time time = time_of(c, 4 * c->drives_due);
    board_advance(c, time);
    for (unsigned index = 0; c->plan->is_scouting && index < MCU_PORTS; index++) {
        const port_drive *next = &c->next_drives[index];
        if (differences(c->drives[index], *next))
            send_event(c, (mcu_event){.kind = MCU_MOVE,
                                      .time = time,
                                      .port = index,
                                      .value = next->high,
                                      .driven = next->high | next->low});
    }
    memcpy(c->drives, c->next_drives, sizeof c->drives);
    if (c->drives_origin)
        board_drive(c, time, c->drives_origin);
}

static void take_registers(chip *c) {
    c->ports_are_written = false;
    find_taken_pins(c);
    doubt_compare_outputs(c);
    for (port *p = c->ports; p < c->ports + MCU_PORTS; p++) {
        if (p->unit) {
            p->was_set |= p->latch = c->avr->data[p->unit->r_port];
            p->was_output |= p->direction = c->avr->data[p->unit->r_ddr];
        }
    }
}

static bool is_ever_output(const chip *c, mcu_pin pin) {
    return pin.name[0] && c->ports[port_of(pin)].was_output & mask_of(pin);
}

/* The pins matter only once E rises or SCL falls, so firmware may free them after it has set them up. */
static void check_fused_pins(chip *c) {
    const mcu_plan *plan = c->plan;
    mcu_pin strobe = plan->scl.name[0] ? plan->scl : plan->wires[COSIM_PIN_E];
    if (!strobe.name[0])
        return;
    const port_drive *now = &c->drives[port_of(strobe)], *next = &c->next_drives[port_of(strobe)];
    if (!((plan->scl.name[0] ? next->low & ~now->low : next->high & ~now->high) & mask_of(strobe)))
        return;
    for (unsigned line = 0; line < COSIM_PIN_COUNT; line++)
        if (is_ever_output(c, plan->wires[line]))
            fuses_check_pin(c, plan->wires[line], wire_names[line]);
    if (is_ever_output(c, plan->scl))
        fuses_check_pin(c, plan->scl, "SCL");
    if (is_ever_output(c, plan->sda))
        fuses_check_pin(c, plan->sda, "SDA");
}

void ports_update(chip *c, cycles when, uint32_t origin) {
    ports_flush(c);
    if (!origin)
        take_registers(c);
    bool moves_wire = false;
    for (unsigned index = 0; index < MCU_PORTS; index++) {
        port *p = &c->ports[index];
        if (!p->unit)
            continue;

        c->next_drives[index] = drive_of(c, index);
        uint8_t changed = differences(c->next_drives[index], c->drives[index]);
        if (changed)
            doubt_pin_interrupts(c, p, c->next_drives[index].high ^ c->drives[index].high);
        c->has_next_drives |= changed;
        moves_wire |= changed & p->wired;
    }
    c->drives_due = when > c->drives_due ? when : c->drives_due;
    c->drives_origin = !moves_wire ? 0 : origin ? origin : origin_of_move(c);
    c->moved_pin[c->pc / 2] |= moves_wire && !origin;
    if (!moves_wire)
        return;
    note_activity(c);
    check_fused_pins(c);
}

void ports_finish(chip *c) {
    ports_flush(c);
    uint32_t nowhere = origin_of(c, &(mcu_stack){.vector = 0});
    /* In 4-bit mode the low lines may rest on their pull-ups. */
    for (unsigned line = lcdsim_display_of(c->board.model)->eight_bit ? 0 : 4; line < COSIM_PIN_COUNT;
         line++) {
        mcu_pin pin = c->plan->wires[line];
        if (pin.name[0] && c->ports[port_of(pin)].was_set & ~c->ports[port_of(pin)].was_output & mask_of(pin))
            send_finding(c, LCDSIM_DEAD_PIN, nowhere,
                         "%s is on P%s, which is never made an output, so a write only switches its pull-up",
                         wire_names[line], pin.name);
    }
}
