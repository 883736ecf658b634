#include "stm32.h"

#include "dead_pins.h"
#include "notes.h"

#include <stdio.h>

/* Where each family's RCC enables the ports, and the bit of port A. */
static const struct {
    uint32_t address, first_bit;
} raw_enables[STM32_RAW_ENABLES] = {{0x40021018, 2}, {0x40021014, 17}, {0x40023830, 0},
                                    {0x4002381C, 0}, {0x4002104C, 0},  {0x40021034, 0},
                                    {0x4002102C, 0}, {0x580244E0, 0},  {0x5800004C, 0}};

/* The bits that enable each timer in one family or another. */
static const struct {
    uint32_t apb1, apb2;
} timer_enables[LCDSIM_TIMER_COUNT] = {[1] = {0, 1 << 0 | 1 << 11},
                                       [2] = {1 << 0, 0},
                                       [3] = {1 << 1, 0},
                                       [4] = {1 << 2, 0},
                                       [5] = {1 << 3, 0},
                                       [6] = {1 << 4, 0},
                                       [7] = {1 << 5, 0},
                                       [8] = {0, 1 << 1 | 1 << 13},
                                       [9] = {0, 1 << 16 | 1 << 19},
                                       [10] = {0, 1 << 17 | 1 << 20},
                                       [11] = {0, 1 << 18 | 1 << 21},
                                       [12] = {1 << 6, 0},
                                       [13] = {1 << 7, 0},
                                       [14] = {1 << 8, 1 << 15},
                                       [15] = {0, 1 << 16},
                                       [16] = {0, 1 << 17},
                                       [17] = {0, 1 << 18}};

bool stm32_timer_has_clock(const stm32 *s, unsigned number) {
    return s->rcc[LCDSIM_APB1ENR] & timer_enables[number].apb1 ||
           s->rcc[LCDSIM_APB2ENR] & timer_enables[number].apb2 || s->given_timers >> number & 1;
}

uint32_t stm32_bus_divider(const stm32 *s, unsigned shift) {
    uint32_t field = s->rcc[LCDSIM_CFGR] >> shift & 7;
    return field < 4 ? 1 : 2u << (field - 4);
}

/* A timer gets twice the clock of a bus that is divided. */
uint32_t stm32_timer_divider(const stm32 *s, unsigned number) {
    bool has_one_bus = notes_say(&s->chip->notes, "family [cfg]0");
    uint32_t divider = stm32_bus_divider(s, timer_enables[number].apb1 || has_one_bus ? LCDSIM_PPRE1_SHIFT
                                                                                      : LCDSIM_PPRE2_SHIFT);
    return divider > 1 ? divider / 2 : 1;
}

static void spread_clocks(stm32 *s) {
    uint32_t clocked = s->given_ports | s->rcc[LCDSIM_AHBENR] >> 17;
    if (!notes_say(&s->chip->notes, "family !(f1)"))
        clocked |= s->rcc[LCDSIM_APB2ENR] >> 2 & 0x7F;
    if (notes_say(&s->chip->notes, "family l1"))
        clocked |= s->rcc[LCDSIM_AHBENR];
    for (unsigned word = LCDSIM_PORT_ENR; word < LCDSIM_APB1ENR; word++)
        clocked |= s->rcc[word];
    for (unsigned i = 0; i < STM32_RAW_ENABLES; i++)
        clocked |= s->raw_enables[i] >> raw_enables[i].first_bit;
    gpio *g = s->chip->pins;
    for (port_state *port = g->ports; port < g->ports + g->port_count; port++)
        port->has_no_clock = port->letter && !(clocked >> (port->letter - 'A') & 1);
    for (unsigned number = 1; number < LCDSIM_TIMER_COUNT; number++)
        stm32_pace_timer(s, number);
}

/* The letter of the port whose ODR is at `address` in a family whose RCC is known, or 0. */
static char letter_at(uint32_t address) {
    static const uint32_t first_ports[] = {0x40010800, 0x40020000, 0x48000000, 0x50000000, 0x58020000};
    for (size_t i = 0; i < sizeof first_ports / sizeof *first_ports; i++)
        if ((address - first_ports[i]) / 0x400 < (i == 0 ? 7 : 11))
            return (char)('A' + (address - first_ports[i]) / 0x400);
    return 0;
}

static bool is_enabled_in_skipped_file(const stm32 *s, const char *unit) {
    char pattern[64];
    snprintf(pattern, sizeof pattern, "skipped __*%s_CLK_ENABLE", unit);
    return notes_say(&s->chip->notes, pattern);
}

/* An F1's JTAG and SWD pins ignore their port until AFIO's MAPR releases them. */
static void set_debug_pins(stm32 *s, uint8_t jtag_use, uint8_t swd_use) {
    gpio *g = s->chip->pins;
    for (unsigned port = 0; port < g->port_count; port++) {
        if (g->ports[port].letter == 'A') {
            dead_pins_set_use(g, (port_bit){port, 1u << 13 | 1u << 14}, swd_use);
            dead_pins_set_use(g, (port_bit){port, 1u << 15}, jtag_use);
        } else if (g->ports[port].letter == 'B') {
            dead_pins_set_use(g, (port_bit){port, 1u << 3 | 1u << 4}, jtag_use);
        }
    }
}

static uint8_t debug_use_unless(const stm32 *s, const char *release) {
    const word_list *notes = &s->chip->notes;
    bool is_held = notes_say(notes, "family f1") && !notes_say(notes, release) &&
                   !notes_say(notes, "* @(MAPR|GPIO_PinRemapConfig|*DisableRemap_SWJ|*SWJ_DISABLE)");
    return is_held ? LCDSIM_PIN_DEBUG | LCDSIM_PIN_PERHAPS : LCDSIM_PIN_FREE;
}

void stm32_begin(stm32 *s) {
    gpio *g = s->chip->pins;
    bool resets_to_analog = notes_say(&s->chip->notes, "family !(f?|l1)");
    char unit[16];
    for (unsigned port = 0; port < g->port_count; port++) {
        if (port < LCDSIM_NUMBERED_PORT) {
            g->ports[port].letter = (char)('A' + port);
            snprintf(unit, sizeof unit, "GPIO%c", g->ports[port].letter);
            s->given_ports |= (uint32_t)is_enabled_in_skipped_file(s, unit) << port;
        } else {
            g->ports[port].letter = letter_at(g->places[port].address);
        }
        if (resets_to_analog && g->ports[port].letter)
            port_store(&g->ports[port], ROLE_MODE, UINT32_MAX, UINT32_MAX);
    }
    for (unsigned number = 1; number < LCDSIM_TIMER_COUNT; number++) {
        snprintf(unit, sizeof unit, "TIM%u", number);
        s->given_timers |= (uint32_t)is_enabled_in_skipped_file(s, unit) << number;
    }
    set_debug_pins(s, debug_use_unless(s, "* *SWJ_NOJTAG"), debug_use_unless(s, ""));
    stm32_reset_counters(s);
    spread_clocks(s);
}

/* The HAL calls HAL_TIM_Base_MspInit() for the timer's clock, and the file that has it may not have been
 * named. */
static void prepare_hal_timer(stm32 *s, uint32_t address) {
    uint32_t number = (address - LCDSIM_STM32_BASE) / sizeof(lcdsim_stm32_timer);
    if (number < LCDSIM_TIMER_COUNT && !stm32_timer_has_clock(s, number)) {
        s->given_timers |= 1u << number;
        s->timers[number].has_lost_writes = true;
    }
}

#define OFFSET_IN(member) (access->address - LCDSIM_STM32_BASE - (uint32_t)offsetof(lcdsim_stm32, member))

static bool access_own(stm32 *s, bus_access *access) {
    if (OFFSET_IN(timer) < sizeof LCDSIM_STM32->timer) {
        stm32_access_timer(s, OFFSET_IN(timer) / sizeof(lcdsim_stm32_timer),
                           OFFSET_IN(timer) % sizeof(lcdsim_stm32_timer), access);
    } else if (OFFSET_IN(rcc) < sizeof LCDSIM_STM32->rcc) {
        access_word(&s->rcc[OFFSET_IN(rcc) / 4], access);
        if (access->is_store) {
            s->i2c_hertz = 0;
            spread_clocks(s);
        }
    } else if (OFFSET_IN(tick_unit) == 0) {
        access->data = stm32_tick_unit(s);
    } else if (OFFSET_IN(hal_timer) == 0) {
        prepare_hal_timer(s, access->data);
    } else if (OFFSET_IN(i2c_timing) < sizeof LCDSIM_STM32->i2c_timing) {
        stm32_set_i2c_timing(s, OFFSET_IN(i2c_timing) / 4, access->data);
    } else if (OFFSET_IN(pin_function) == 0) {
        stm32_set_pin_function(s, access->data);
    } else if (OFFSET_IN(i2c_begun) == 0) {
        stm32_begin_i2c(s, access->data);
    } else if (OFFSET_IN(i2c_used) == 0) {
        stm32_use_i2c(s, access->data);
    } else {
        return stm32_access_core(s, access);
    }
    return true;
}

static device_answer access_stm32(void *state, uint32_t address, bus_access *access) {
    enum { AFIO_MAPR = 0x40010004 };
    stm32 *s = state;
    if (access->is_store && address == AFIO_MAPR)
        set_debug_pins(s, LCDSIM_PIN_FREE, LCDSIM_PIN_FREE);
    for (unsigned i = 0; access->is_store && i < STM32_RAW_ENABLES; i++) {
        if (address == raw_enables[i].address) {
            access_word(&s->raw_enables[i], access);
            spread_clocks(s);
        }
    }
    return access_own(s, access) ? DEVICE_ANSWERED : DEVICE_ABSENT;
}

static uint64_t fingerprint(const void *state) {
    const stm32 *s = state;
    uint64_t hash = fingerprint_mix(fingerprint_mix(s->demcr, s->dwt_control),
                                    fingerprint_mix(s->systick_control, s->systick_load));
    for (unsigned word = 0; word < LCDSIM_RCC_WORDS; word++)
        hash = fingerprint_mix(hash, s->rcc[word]);
    for (unsigned word = 0; word < LCDSIM_TIMER_COUNT * STM32_TIMER_WORDS; word++)
        hash = fingerprint_mix(hash, s->timers[word / STM32_TIMER_WORDS].words[word % STM32_TIMER_WORDS]);
    return hash;
}

bus_device stm32_device(stm32 *s) {
    return (bus_device){.state = s, .access = access_stm32, .fingerprint = fingerprint};
}
