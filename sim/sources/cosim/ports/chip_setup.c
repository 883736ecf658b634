#include "chip_setup.h"

#include "dead_pins.h"
#include "gpio_map.h"
#include "notes.h"
#include "texts.h"

#include <fnmatch.h>
#include <string.h>

#define LIKE_UNO "device atmega@(8|48|88|168|328)*([a-z])"
#define LIKE_MEGA16 "device atmega@(16|32|8535)*([a-z])"
#define WITH_UART_ON_D "device atmega@(8|16|32|48|88|16[248]|32[48]|644|1284|85[13]5)*([a-z])"
#define WITHOUT_TOGGLE "device atmega@(8|16|32|64|128|162|85[13]5)*([a-z])"

/* Bits of an AVR's registers that take a pin from its port. If no device is named, the rows of the Uno's
 * apply. */
static const struct {
    const char *devices, *name;
    uint8_t bits, letter, bit, use;
} takers[] = {{WITH_UART_ON_D, "UCSR?(0)B", 0x08, 'D', 1, LCDSIM_PIN_SERIAL},
              {WITH_UART_ON_D, "UCSR?(0)B", 0x10, 'D', 0, LCDSIM_PIN_SERIAL},
              {LIKE_UNO, "TCCR0A", 0xC0, 'D', 6, LCDSIM_PIN_TIMER},
              {LIKE_UNO, "TCCR0A", 0x30, 'D', 5, LCDSIM_PIN_TIMER},
              {LIKE_UNO, "TCCR1A", 0xC0, 'B', 1, LCDSIM_PIN_TIMER},
              {LIKE_UNO, "TCCR1A", 0x30, 'B', 2, LCDSIM_PIN_TIMER},
              {LIKE_UNO, "TCCR2A", 0xC0, 'B', 3, LCDSIM_PIN_TIMER},
              {LIKE_UNO, "TCCR2A", 0x30, 'D', 3, LCDSIM_PIN_TIMER},
              {LIKE_MEGA16, "TCCR0", 0x30, 'B', 3, LCDSIM_PIN_TIMER},
              {LIKE_MEGA16, "TCCR1A", 0xC0, 'D', 5, LCDSIM_PIN_TIMER},
              {LIKE_MEGA16, "TCCR1A", 0x30, 'D', 4, LCDSIM_PIN_TIMER},
              {LIKE_MEGA16, "TCCR2", 0x30, 'D', 7, LCDSIM_PIN_TIMER}};
enum { TAKER_COUNT = sizeof takers / sizeof *takers };

static unsigned takers_of(const chip *c, const char *name) {
    unsigned rows = 0;
    for (unsigned row = 0; row < TAKER_COUNT; row++) {
        bool fits = notes_say(&c->notes, "device *")
                        ? notes_say(&c->notes, takers[row].devices)
                        : fnmatch(takers[row].devices, "device atmega328p", FNM_EXTMATCH) == 0;
        rows |= (unsigned)(fits && fnmatch(takers[row].name, name, FNM_EXTMATCH) == 0) << row;
    }
    return rows;
}

static void read_made_up(chip *c) {
    static const char *const kinds[] = {"made-up name ", "made-up constant ", "made-up register ",
                                        "made-up upset "};
    EACH_WORD (note, &c->notes) {
        for (unsigned kind = 0; kind <= MADE_UP_UPSET && c->made_up_count < LCDSIM_MADE_UP_COUNT; kind++) {
            if (strncmp(*note, kinds[kind], strlen(kinds[kind])) != 0)
                continue;
            const char *name = *note + strlen(kinds[kind]);
            c->made_up[c->made_up_count++] =
                (made_up_name){.name = name,
                               .kind = kind,
                               .value = kind == MADE_UP_CONSTANT,
                               .takers = kind == MADE_UP_REGISTER ? takers_of(c, name) : 0};
        }
    }
}

/* How the Arduino core sets up the timer that delay(), millis() and micros() count. */
enum { TICK_MODE, TICK_CLOCK, TICK_INTERRUPTS };
static const struct {
    const char *name;
    uint8_t value;
} tick_set_up[TICK_REGISTER_COUNT] = {{"TCCR0A", 3}, {"TCCR0B", 3}, {"TIMSK0", 1}};

static made_up_name *made_up_named(chip *c, const char *name) {
    for (made_up_name *item = c->made_up; item < c->made_up + c->made_up_count; item++)
        if (strcmp(item->name, name) == 0)
            return item;
    return NULL;
}

static void begin_arduino(chip *c) {
    c->status_register = made_up_named(c, "SREG");
    for (unsigned i = 0; i < TICK_REGISTER_COUNT; i++)
        if ((c->tick_registers[i] = made_up_named(c, tick_set_up[i].name)))
            c->tick_registers[i]->value = tick_set_up[i].value;
}

/* A slower tick only makes the delays longer. */
static bool keeps_tick(const chip *c) {
    enum { CLEAR_ON_MATCH = 2, BY_64 = 3, BY_1024 = 5, OVERFLOW = 1 };
    uint32_t values[TICK_REGISTER_COUNT];
    for (unsigned i = 0; i < TICK_REGISTER_COUNT; i++)
        values[i] = c->tick_registers[i] ? c->tick_registers[i]->value : tick_set_up[i].value;
    uint32_t clock = values[TICK_CLOCK] & 0xF;
    return (values[TICK_MODE] & 3) != CLEAR_ON_MATCH && clock >= BY_64 && clock <= BY_1024 &&
           values[TICK_INTERRUPTS] & OVERFLOW;
}

/* A fuse gives these pins to JTAG as the chip is shipped. The Arduino boards have it changed. */
static void set_jtag_pins(chip *c, uint8_t use) {
    if (!notes_say(&c->notes, "platform avr"))
        return;
    if (notes_say(&c->notes, "device atmega@(16|32|164|324|644|1284)*([a-z])"))
        dead_pins_set_use(c->pins, (port_bit){'C' - 'A', 0x3C}, use);
    if (notes_say(&c->notes, "device atmega@(64|128|640|128[01]|256[01]|16u4|32u4)*([a-z])"))
        dead_pins_set_use(c->pins, (port_bit){'F' - 'A', 0xF0}, use);
}

/* JTD is the highest bit, and must be written twice. The older chips have it in another register. */
static bool sets_jtd(const chip *c, const made_up_name *item) {
    if (!starts_with(item->name, "MCU") || !(item->value & 0x80))
        return false;
    bool is_older = notes_say(&c->notes, "device atmega@(16|32|64|128)*([a-z])");
    return is_among(item->name, is_older ? "MCUCSR MCUSR" : "MCUCR");
}

void chip_begin(chip *c, gpio *pins, word_list notes) {
    c->notes = notes;
    c->pins = pins;
    c->log.bench = pins->bench;
    pins->log = notes.count > 0 ? &c->log : NULL;
    pins->inputs_ignore_stores = notes_say(&notes, WITHOUT_TOGGLE);
    c->events.log = &c->log;
    read_made_up(c);
    set_jtag_pins(c, LCDSIM_PIN_DEBUG | LCDSIM_PIN_PERHAPS);
    if (notes_say(&notes, "platform arduino"))
        begin_arduino(c);
    if (notes_say(&notes, "platform pico"))
        dead_pins_set_use(pins, (port_bit){LCDSIM_NUMBERED_PORT, UINT32_MAX}, LCDSIM_PIN_NO_FUNCTION);
}

/* An AVR's WDTCSR. A store with WDCE only opens it for the next one. */
static void store_watchdog_control(chip *c, uint32_t value) {
    enum { WDE = 0x08, WDCE = 0x10, WDP3 = 0x20, SHORTEST_US = 16000 };
    unsigned doublings = (value & 7) + (value & WDP3 ? 8 : 0);
    if (!(value & WDCE))
        chip_events_set_watchdog(&c->events, value & WDE ? (uint32_t)SHORTEST_US << doublings : 0);
}

static void access_made_up(chip *c, made_up_name *item, bus_access *access) {
    const port_bench *bench = c->log.bench;
    uint64_t place = (uint64_t)(item - c->made_up);
    c->fingerprint -= fingerprint_mix(place, item->value);
    access_word(&item->value, access);
    c->fingerprint += fingerprint_mix(place, item->value);
    if (!access->is_store) {
        item->read_stack = item->was_read ? item->read_stack : bench->stack(bench->context);
        item->was_read = true;
        return;
    }
    item->ever_set |= item->value;
    if (item->kind == MADE_UP_UPSET && gpio_host_pins(c->pins).driven >> COSIM_PIN_E & 1)
        chip_log_finding(&c->log,
                         (chip_finding){.rule = LCDSIM_NOT_MODELLED,
                                        .hint = "call it before the module's pins are set up, or not at all"},
                         "%s does nothing here, but on the chip it can stop the pins or their timer",
                         item->name);
    if (strncmp(item->name, "WDTC", strlen("WDTC")) == 0)
        store_watchdog_control(c, item->value);
    c->jtd_stores = sets_jtd(c, item) ? c->jtd_stores + 1 : 0;
    if (c->jtd_stores == 2)
        set_jtag_pins(c, LCDSIM_PIN_FREE);
    /* Firmware stores there what it saved before it switched interrupts off. */
    if (item == c->status_register)
        chip_events_take(&c->events, LCDSIM_EVENT_INTERRUPTS_ON);
    c->events.tick_fault =
        keeps_tick(c) ? NULL
                      : "delay(), millis() and micros() count Timer0, which has been sped up or stopped";
    bool is_known = !item->takers || notes_say(&c->notes, "@(device *|platform arduino)");
    for (unsigned row = 0; row < TAKER_COUNT; row++)
        if (item->takers >> row & 1)
            dead_pins_set_use(c->pins, (port_bit){takers[row].letter - 'A', 1u << takers[row].bit},
                              item->value & takers[row].bits
                                  ? takers[row].use | (is_known ? 0 : LCDSIM_PIN_PERHAPS)
                                  : LCDSIM_PIN_FREE);
}

static void store_uses(chip *c, uint32_t first_pin, const bus_access *access) {
    for (unsigned lane = 0; lane < 4; lane++)
        if (access->mask >> 8 * lane & 1)
            dead_pins_set_use(c->pins, gpio_numbered_bit(c->pins, first_pin + lane),
                              (uint8_t)(access->data >> 8 * lane));
}

static device_answer access_chip(void *state, uint32_t offset, bus_access *access) {
    chip *c = state;
    uint32_t in_made_up = offset - (uint32_t)offsetof(lcdsim_ports, made_up);
    uint32_t in_uses = offset - (uint32_t)offsetof(lcdsim_ports, pin_use);
    if (in_made_up < sizeof LCDSIM_PORTS->made_up) {
        access_made_up(c, &c->made_up[in_made_up / 4], access);
        return DEVICE_ANSWERED;
    }
    if (!access->is_store)
        return DEVICE_ABSENT;
    if (in_uses < sizeof LCDSIM_PORTS->pin_use) {
        store_uses(c, in_uses, access);
    } else if (offset == offsetof(lcdsim_ports, enable_handler)) {
        chip_log_enabling(&c->log, (enabling){.function = access->data});
    } else if (offset == offsetof(lcdsim_ports, enable_named)) {
        chip_log_enabling(&c->log, (enabling){.text = access->data});
        /* On an AVR this is sei(). */
        c->events.interrupts_are_off &= !c->pins->traits->has_avr_ports;
    } else if (offset == offsetof(lcdsim_ports, handler_ran)) {
        for (enabling *e = c->log.enablings; e < c->log.enablings + c->log.enabling_count; e++)
            e->has_run |= e->function == access->data;
    } else if (offset == offsetof(lcdsim_ports, taken_pins) &&
               (uint8_t)(access->data >> 16) < LCDSIM_NUMBERED_PORT) {
        port_take(&c->pins->ports[(uint8_t)(access->data >> 16)], (uint16_t)access->data, access->data >> 24);
        dead_pins_check_taken_e(c->pins);
    } else if (offset == offsetof(lcdsim_ports, event)) {
        chip_events_take(&c->events, access->data);
    } else if (offset == offsetof(lcdsim_ports, watchdog_us)) {
        chip_events_set_watchdog(&c->events, access->data);
    } else if (offset == offsetof(lcdsim_ports, chip_khz) && access->data > c->log.most_khz) {
        c->log.most_khz = access->data;
        c->log.most_khz_stack = c->log.bench->stack(c->log.bench->context);
    } else {
        return DEVICE_ABSENT;
    }
    return DEVICE_ANSWERED;
}

static uint64_t fingerprint(const void *c) {
    return ((const chip *)c)->fingerprint;
}

bus_device chip_device(chip *c) {
    return (bus_device){.state = c,
                        .base = LCDSIM_PORTS_BASE,
                        .size = sizeof(lcdsim_ports),
                        .access = access_chip,
                        .fingerprint = fingerprint};
}
