#include "chips.h"

#include "texts.h"
#include "words.h"

#include <string.h>

#define STANDARD_PINS "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 "
#define MEGA_PINS                                                                                            \
    "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 C7 C6 C5 C4 " \
    "C3 "                                                                                                    \
    "C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 " \
    "K7 "

static const arduino_board uno = {"standard", "-DARDUINO_AVR_UNO", STANDARD_PINS, 14},
                           older = {"standard", "-DARDUINO_AVR_NG", STANDARD_PINS, 14},
                           mega = {"mega", "-DARDUINO_AVR_MEGA", MEGA_PINS, 54},
                           mega2560 = {"mega", "-DARDUINO_AVR_MEGA2560", MEGA_PINS, 54},
                           leonardo = {
                               "leonardo", "-DARDUINO_AVR_LEONARDO -DUSB_VID=0x2341 -DUSB_PID=0x8036",
                               "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0 ",
                               18};

/* The pins of the serial units, which several families share. */
#define PINS_OF_28                                                                                           \
    .fused_port = 'C', .fused_pins = 0x40, .absent_pins['C' - 'A'] = 0x80, .rxd = {{"D0"}}, .txd = {{"D1"}}, \
    .scl = {"C5"}, .sda = {"C4"}, .mosi = {"B3"}, .miso = {"B4"}, .sck = {"B5"},                             \
    .crystal = {{"B6"}, {"B7"}}, .timer_crystal = {{"B6"}, {"B7"}}
#define PINS_OF_40                                                                                           \
    .fused_port = 'C', .fused_pins = 0x3C, .rxd = {{"D0"}, {"D2"}}, .txd = {{"D1"}, {"D3"}}, .scl = {"C0"},  \
    .sda = {"C1"}, .mosi = {"B5"}, .miso = {"B6"}, .sck = {"B7"}, .timer_crystal = {{"C6"}, {"C7"}}
#define PINS_OF_64                                                                                           \
    .fused_port = 'F', .fused_pins = 0xF0, .rxd = {{"E0"}, {"D2"}, {"H0"}, {"J0"}},                          \
    .txd = {{"E1"}, {"D3"}, {"H1"}, {"J1"}}, .scl = {"D0"}, .sda = {"D1"}, .mosi = {"B2"}, .miso = {"B3"},   \
    .sck = {"B1"}, .timer_crystal = {{"G4"}, {"G3"}}
#define CLASSIC(enable, modes, for_adc, reset, trim)                                                         \
    .is_classic = true, .sleep_control = 0x55, .sleep_enable = (enable), .sleep_modes = (modes),             \
    .adc_sleep = (for_adc), .prescaler_reset = (reset), .comparator = 0x28, .calibration = (trim)
#define MODERN                                                                                               \
    .sleep_control = 0x53, .sleep_enable = 0x01, .sleep_modes = 0x0E, .prescaler_reset = 0x43,               \
    .clock_divider = 0x61, .adc_sleep = 0x02, .comparator = 0x50, .calibration = 0x66
#define TINY(modes, reset, port, reset_pin)                                                                  \
    .sleep_control = 0x55, .sleep_enable = 0x20, .sleep_modes = (modes), .prescaler_reset = (reset),         \
    .clock_divider = 0x46, .adc_sleep = 0x08, .comparator = 0x28, .calibration = 0x51, .fused_port = (port), \
    .fused_pins = 1 << (reset_pin)

#define HIGH_FUSE(bit) (0x100u << (bit))
#define EXTENDED_FUSE(bit) (0x10000u << (bit))
#define JTAG(control) .jtag = HIGH_FUSE(6), .jtag_control = (control)
#define CLASSIC_FUSES .clock_sources = 0xF, .oscillator_khz = {0, 1000, 2000, 4000, 8000}
#define NEWER_FUSES(letter, bit)                                                                             \
    .clock_sources = 0xF, .divides = 0x80, .clock_out = 0x40, .clock_pin = {{letter, '0' + (bit)}},          \
    .watchdog_on = HIGH_FUSE(4)
#define MEGA_FUSES(letter, bit) NEWER_FUSES(letter, bit), .oscillator_khz = {0, 0, 8000, 128}

static const mcu_facts mega8 = {
    PINS_OF_28, CLASSIC(0x80, 0x70, 0x10, 0x50, 0x51),
    .fuses = {CLASSIC_FUSES, .watchdog_on = HIGH_FUSE(6), .no_reset = HIGH_FUSE(7)}};
static const mcu_facts mega16 = {PINS_OF_40, CLASSIC(0x40, 0xB0, 0x10, 0x50, 0x51),
                                 .fuses = {CLASSIC_FUSES, JTAG(0x54)}};
static const mcu_facts mega32 = {PINS_OF_40, CLASSIC(0x80, 0x70, 0x10, 0x50, 0x51),
                                 .fuses = {CLASSIC_FUSES, JTAG(0x54)}};
static const mcu_facts mega128 = {
    PINS_OF_64, CLASSIC(0x20, 0x1C, 0x08, 0x40, 0x6F), .absent_pins['G' - 'A'] = 0xE0,
    .fuses = {CLASSIC_FUSES, JTAG(0x54), .watchdog_on = EXTENDED_FUSE(0), .as_other_chip = EXTENDED_FUSE(1)}};
static const mcu_facts mega_x8 = {PINS_OF_28, MODERN,
                                  .fuses = {MEGA_FUSES('B', 0), .no_reset = HIGH_FUSE(7)}};
static const mcu_facts mega_x4 = {PINS_OF_40, MODERN, .fuses = {MEGA_FUSES('B', 1), JTAG(0x55)}};
static const mcu_facts mega_large = {PINS_OF_64, MODERN, .absent_pins['G' - 'A'] = 0xC0,
                                     .fuses = {MEGA_FUSES('E', 7), JTAG(0x55)}};
static const mcu_facts mega32u4 = {PINS_OF_64, MODERN, .absent_pins = {0, 0, 0x3F, 0, 0xBB, 0x0C},
                                   .fuses = {MEGA_FUSES('C', 7), JTAG(0x55)}};
static const mcu_facts tiny2313 = {.rxd = {{"D0"}},
                                   .txd = {{"D1"}},
                                   TINY(0x50, 0x43, 'A', 2),
                                   .usi_control = 0x2D,
                                   .absent_pins = {0xF8, 0, 0, 0x80},
                                   .crystal = {{"A0"}, {"A1"}},
                                   .fuses = {NEWER_FUSES('D', 2), .no_reset = HIGH_FUSE(0),
                                             .oscillator_khz = {0, 0, 4000, 0, 8000, 0, 128}}};
static const mcu_facts tiny_x4 = {
    TINY(0x18, 0x43, 'B', 3), .usi_control = 0x2D, .absent_pins = {0, 0xF0}, .crystal = {{"B0"}, {"B1"}},
    .fuses = {NEWER_FUSES('B', 2), .no_reset = HIGH_FUSE(7), .oscillator_khz = {0, 0, 8000, 0, 128}}};
static const mcu_facts tiny_x5 = {
    TINY(0x18, 0x4C, 'B', 5), .usi_control = 0x2D, .absent_pins = {0, 0xC0}, .crystal = {{"B3"}, {"B4"}},
    .fuses = {NEWER_FUSES('B', 4), .no_reset = HIGH_FUSE(7), .oscillator_khz = {0, 16000, 8000, 1600, 128}}};
static const mcu_facts tiny13 = {TINY(0x18, 0x48, 'B', 5), .absent_pins = {0, 0xC0}, .crystal = {{"B3"}},
                                 .fuses = {.clock_sources = 3,
                                           .divides = 0x10,
                                           .watchdog_on = 0x20,
                                           .no_reset = HIGH_FUSE(0),
                                           .oscillator_khz = {0, 4800, 9600, 128}}};

/* Each name may go on in the letters A, P or PA, which tell only of the supply and the process. */
static const mcu_chip chips[] = {{"atmega8", &mega8, &older},
                                 {"atmega16", &mega16, NULL},
                                 {"atmega32", &mega32, NULL},
                                 {"atmega48", &mega_x8, NULL},
                                 {"atmega88", &mega_x8, NULL},
                                 {"atmega128", &mega128, NULL},
                                 {"atmega164", &mega_x4, NULL},
                                 {"atmega168", &mega_x8, &older},
                                 {"atmega324", &mega_x4, NULL},
                                 {"atmega328", &mega_x8, &uno},
                                 {"atmega644", &mega_x4, NULL},
                                 {"atmega1280", &mega_large, &mega},
                                 {"atmega1281", &mega_large, NULL},
                                 {"atmega1284", &mega_x4, NULL},
                                 {"atmega2560", &mega_large, &mega2560},
                                 {"atmega32u4", &mega32u4, &leonardo},
                                 {"attiny13", &tiny13, NULL},
                                 {"attiny24", &tiny_x4, NULL},
                                 {"attiny44", &tiny_x4, NULL},
                                 {"attiny84", &tiny_x4, NULL},
                                 {"attiny25", &tiny_x5, NULL},
                                 {"attiny45", &tiny_x5, NULL},
                                 {"attiny85", &tiny_x5, NULL},
                                 {"attiny2313", &tiny2313, NULL},
                                 {"attiny4313", &tiny2313, NULL}};

bool mcu_find(const char *name, mcu_chip *chip, lcdsim_error *error) {
    const char *lower = text_in_lower_case(name);
    word_list names = {0};
    for (size_t i = 0; i < sizeof chips / sizeof *chips; i++) {
        WORDS_APPEND(&names, chips[i].name);
        if (!starts_with(lower, chips[i].name))
            continue;
        const char *rest = lower + strlen(chips[i].name);
        rest += *rest == 'p';
        if (rest[*rest == 'a'] == '\0') {
            *chip = (mcu_chip){lower, chips[i].facts, chips[i].board};
            return true;
        }
    }
    return LCDSIM_FAIL(error, "no chip '%s' is simulated; there are %s, and their A and P versions", name,
                       words_join(&names, ", "));
}

mcu_pin arduino_pin(const arduino_board *board, unsigned number) {
    const char *name = board && number < strlen(board->pins) / 3 ? board->pins + 3 * (size_t)number : "\0";
    return (mcu_pin){{name[0], name[1]}};
}

mcu_pin mcu_pin_of(const mcu_chip *chip, wire_end end) {
    if (end.kind == NUMBERED_PIN)
        return arduino_pin(chip->board, end.where);
    return end.kind == LETTERED_PIN && end.where < MCU_PORTS && end.bit < 8 ? pin_at(end.where, end.bit)
                                                                            : (mcu_pin){""};
}
