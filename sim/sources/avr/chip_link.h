/* What passes between lcdsim and lcdsim-avr, the program that holds the chip. That program reads a plan from
 * a file and writes events to its channel. It has a module of its own to answer reads, so it never waits. */
#ifndef LCDSIM_CHIP_LINK_H
#define LCDSIM_CHIP_LINK_H

#include "ports/port_wiring.h"

#include <lcdsim/backpack.h>

enum { MCU_PORTS = 12, MCU_UARTS = 4, MCU_FLASH_SIZE = 1 << 18, MCU_EEPROM_SIZE = 4096, MCU_FRAMES = 24 };
enum { MCU_WORDS = MCU_FLASH_SIZE / 2, MCU_ARDUINO_PINS = 128 };

/* A pin as its name, such as "B3"; empty for none. */
typedef struct {
    char name[3];
} mcu_pin;

static inline unsigned port_of(mcu_pin pin) {
    return (unsigned)(pin.name[0] - 'A');
}

static inline uint8_t mask_of(mcu_pin pin) {
    return pin.name[0] ? (uint8_t)(1u << (pin.name[1] - '0')) : 0;
}

static inline mcu_pin pin_at(unsigned port, unsigned bit) {
    return (mcu_pin){{(char)('A' + port), (char)('0' + bit)}};
}

static inline bool is_same_mcu_pin(mcu_pin a, mcu_pin b) {
    return a.name[0] == b.name[0] && a.name[1] == b.name[1];
}

enum { MCU_FUSE_BYTES = 3, MCU_CLOCK_SOURCES = 16 };

/* Each fuse is a mask in the low, high and extended bytes taken as one number, or 0 if the chip lacks it. */
typedef struct {
    uint32_t clock_sources, divides, clock_out, watchdog_on, no_reset, jtag, as_other_chip;
    uint16_t oscillator_khz[MCU_CLOCK_SOURCES]; /* for each source that is inside the chip */
    mcu_pin clock_pin;
    uint8_t jtag_control; /* the register that has JTD */
} mcu_fuses;

/* What a family's datasheet says and simavr does not know. Registers are given by their data addresses, and 0
 * is none. */
typedef struct {
    bool is_classic; /* a write to PINx does nothing, and SBI writes the whole register back */
    mcu_pin rxd[MCU_UARTS], txd[MCU_UARTS], scl, sda, mosi, miso, sck;
    uint8_t sleep_control, sleep_enable, sleep_modes; /* the register, and two masks */
    uint8_t adc_sleep;                                /* the mode in which the ADC's noise is reduced */
    uint8_t absent_pins[MCU_PORTS];
    char fused_port;
    uint8_t fused_pins; /* of that port, which have another use until a fuse is changed */
    mcu_pin crystal[2], timer_crystal[2];
    mcu_fuses fuses;
    uint8_t prescaler_reset, clock_divider, usi_control, comparator, calibration;
} mcu_facts;

typedef struct {
    char chip[32];
    mcu_facts facts;
    uint32_t clock_hz;
    lcdsim_time time_limit;
    lcdsim_config module;
    lcdsim_backpack_spec backpack;
    mcu_pin wires[COSIM_PIN_COUNT], scl, sda;
    bool is_scouting; /* no module is fitted, and every port's moves are sent */

    /* The addresses of Arduino's digitalWrite and pinMode, or 0, and the numbers of the module's pins. */
    uint32_t pin_functions[2];
    bool is_wired_number[MCU_ARDUINO_PINS];
    uint32_t event_poller, event_poller_size; /* serialEventRun, which may end in a jump to a weak function */

    bool is_sketch;             /* and so for a board whose fuses free the JTAG pins */
    uint32_t fuses, fuse_count; /* the bytes that the firmware holds, from the low one on */
    uint32_t flash_used, eeprom_used;
    uint8_t flash[MCU_FLASH_SIZE], eeprom[MCU_EEPROM_SIZE];
    bool starts_function[MCU_WORDS];
} mcu_plan;

/* Byte addresses, innermost first and padded with 0. */
typedef struct {
    uint32_t pcs[MCU_FRAMES];
    uint32_t handler_frames; /* how many of them lie in an interrupt handler; the others were interrupted */
    uint16_t vector, cuts_in;
} mcu_stack;

typedef enum {
    MCU_PINS,     /* `pins` */
    MCU_I2C,      /* `value` has the chip's SCL in bit 1 and its SDA in bit 0 */
    MCU_MOVE,     /* the pins of `port` in `driven` are outputs, and those in `value` are high */
    MCU_CONSOLE,  /* `value` */
    MCU_PROGRESS, /* only the time */
    MCU_CUT_IN,   /* a handler moves a pin in the middle of a transfer */
    MCU_TRIED, /* made-up inputs were tried with other values, and what came of it holds for this module alone
                */
    MCU_NEW_STACK, /* an mcu_stack follows, which gets the next origin from 1 on */
    MCU_FINDING,   /* an mcu_text follows; `value` is the rule, which is unresolved if `driven` is set */
    MCU_REMARK,    /* an mcu_text follows */
    MCU_END /* an mcu_text follows, then a bool for each word of code that ran; `value` is the ending */
} mcu_event_kind;

typedef enum {
    MCU_RUNNING,
    MCU_PARKED,
    MCU_FINISHED,   /* asleep, and nothing can wake it */
    MCU_IDLE,       /* it can reach no code that moves a pin of the module */
    MCU_SEEMS_IDLE, /* the same at the time limit, if its pointers and units go on as they have */
    MCU_LISTENS,    /* its state repeats while it waits for a UART to receive */
    MCU_HUNG,       /* it could reach such code, but its state repeats */
    MCU_TIME_LIMIT,
    MCU_CRASHED,
    MCU_REFUSED /* the plan does not fit the chip */
} mcu_ending;

typedef struct {
    lcdsim_time time;
    uint32_t origin;
    uint8_t kind, port, value, driven;
    lcdsim_pins pins;
} mcu_event;

typedef struct {
    char text[200];
} mcu_text;

#endif
