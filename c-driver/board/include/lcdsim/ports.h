/* General-purpose ports, an I2C master, delays and counters: what the platforms' headers are made of.
 * --wire says which port bits reach the module. The bench reads the same layout from this file. */
#ifndef LCDSIM_PORTS_H
#define LCDSIM_PORTS_H

#include <stdbool.h>
#include <stdint.h>

#define LCDSIM_PORTS_BASE 0x1CD80000u
#define LCDSIM_INLINE static inline __attribute__((always_inline, unused))

/* Ports 0 to 11 are A to L. Numbered pin n is bit n % 32 of port LCDSIM_NUMBERED_PORT + n / 32. */
enum { LCDSIM_NUMBERED_PORT = 12, LCDSIM_PORT_COUNT = 16, LCDSIM_PIN_COUNT = 128, LCDSIM_COUNTER_COUNT = 32 };

enum { LCDSIM_MADE_UP_COUNT = 1024 };

/* Why the real chip's port does not drive a pin. */
enum {
    LCDSIM_PIN_FREE,
    LCDSIM_PIN_NO_FUNCTION,
    LCDSIM_PIN_OTHER_FUNCTION,
    LCDSIM_PIN_INPUT_ONLY,
    LCDSIM_PIN_ABSENT,
    LCDSIM_PIN_SERIAL,
    LCDSIM_PIN_I2C,
    LCDSIM_PIN_TIMER,
    LCDSIM_PIN_OPEN_DRAIN,
    LCDSIM_PIN_DEBUG,
    LCDSIM_PIN_REFUSED,
    LCDSIM_PIN_USE_COUNT,
    LCDSIM_PIN_PERHAPS = 0x80 /* a flag: it depends on the chip */
};

/* What the firmware does to the parts of its chip that are not simulated. */
enum {
    LCDSIM_EVENT_INTERRUPTS_OFF,
    LCDSIM_EVENT_INTERRUPTS_ON,
    LCDSIM_EVENT_POLLED_TICK, /* it starts a tick whose delays need no interrupt */
    LCDSIM_EVENT_WATCHDOG_FED,
    LCDSIM_EVENT_I2C_NOT_BEGUN,
    LCDSIM_EVENT_I2C_WITHOUT_PINS
};

/* Every register takes bytes, halves and words. After reset each pin is an input, and floats. */
typedef struct {
    volatile uint32_t output, direction /* a 1 is an output */, input;
    volatile uint32_t set, clear, toggle, make_output, make_input; /* each acts on the bits written 1 */
} lcdsim_port;

/* One numbered pin. With --platform arduino, pins 0 to 19 are the Uno's bits of ports D, B and C. */
typedef struct {
    volatile uint8_t level; /* writes the output and reads the input */
    volatile uint8_t is_output;
} lcdsim_pin;

/* The lettered ports again, as an AVR has them. A 1 written to `pin` toggles the output. */
typedef struct {
    volatile uint8_t pin, ddr, port;
} lcdsim_avr_port;

/* And as an STM32 has them. CRL and CRH are the F1 family's way to set directions. */
typedef struct {
    volatile uint32_t MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR, BSRR, LCKR, AFR[2], BRR, CRL, CRH, spare[3];
} lcdsim_stm32_port;

/* Counts the time that delays and the I2C bus took, and the time spent polling a counter. That time is
 * guaranteed, less the one tick that may have been about to end, and costs little to simulate. */
typedef struct {
    volatile uint32_t
        control;              /* keeps what is written; bit 16 says that `low` has wrapped since last asked */
    volatile uint32_t reload; /* if not 0, `low` counts down from here to 0, again and again */
    volatile uint32_t low;    /* may be written */
    volatile uint32_t high;   /* as it was when `low` was read */
    volatile uint32_t tick_ns; /* LCDSIM_CYCLES after reset */
} lcdsim_counter;

typedef struct {
    lcdsim_port port[LCDSIM_PORT_COUNT];
    lcdsim_pin pin[LCDSIM_PIN_COUNT];
    lcdsim_stm32_port stm32[LCDSIM_NUMBERED_PORT];
    lcdsim_avr_port avr[LCDSIM_NUMBERED_PORT];
    lcdsim_counter counter[LCDSIM_COUNTER_COUNT];
    struct {
        volatile uint32_t asked, asked_unit_ns, least_unit_ns, least /* written last */;
    } delay;
    struct {
        volatile uint32_t hertz, start, write, read, stop, answer;
    } i2c;
    volatile uint32_t finish;
    /* Takes the address at which a block of the user's registers begins, so that those are not mistaken for
     * the later registers of a wired port just below. */
    volatile uint32_t block;
    volatile uint32_t plain[1024]; /* keep what is written: for registers that only set up a chip */
    /* Takes a number of cycles, under 65536, that the real chip's library surely spends here. They are no
     * delay, so --any-cpu and --write-time do not count them. */
    volatile uint32_t spend;
    volatile uint32_t made_up[LCDSIM_MADE_UP_COUNT]; /* one for each name that lcdsim has made up */
    volatile uint8_t pin_use[LCDSIM_PIN_COUNT];      /* takes what else a numbered pin is used for */
    /* An AVR's PINx, as SBI sees it: it reads 0, so that a bit that is set toggles that pin alone. */
    lcdsim_avr_port avr_sbi[LCDSIM_NUMBERED_PORT];
    /* These say that an interrupt is enabled. They take its handler's address, and that of a text that names
     * it. */
    volatile uint32_t enable_handler, enable_named;
    volatile uint32_t chip_khz;    /* takes the clock that the firmware sets */
    volatile uint32_t event;       /* takes one of LCDSIM_EVENT_* */
    volatile uint32_t watchdog_us; /* takes the watchdog's period, or 0 to stop it */
    volatile uint32_t handler_ran; /* takes the address of an enabled handler that does get its turn */
    /* Takes an STM32's alternate or analog pins, with their port << 16, and 1 << 24 if they are alternate. */
    volatile uint32_t taken_pins;
    /* Takes how long a unit of the later delays may also last, where that depends on the chip. */
    volatile uint32_t longer_unit_ns;
} lcdsim_ports;

/* With constant indices, the address of a register is a constant. */
#define LCDSIM_PORTS ((lcdsim_ports *)LCDSIM_PORTS_BASE)

/* In place of a unit's nanoseconds: one cycle of --clock, or `count` of them. */
#define LCDSIM_CYCLES 0u
#define LCDSIM_CYCLES_OF(count) (1u << 31 | (count))

#ifdef __riscv
/* A delay that was asked to last `asked` units, and lasts the least that the real one can.
 * The bench multiplies, so that the CPU need not: lcdsim_delay(us, 1000, us, 900) is 10 % short. */
LCDSIM_INLINE void lcdsim_delay(uint32_t asked, uint32_t asked_unit_ns, uint32_t least,
                                uint32_t least_unit_ns) {
    LCDSIM_PORTS->delay.asked = asked;
    LCDSIM_PORTS->delay.asked_unit_ns = asked_unit_ns;
    LCDSIM_PORTS->delay.least_unit_ns = least_unit_ns;
    LCDSIM_PORTS->delay.least = least;
}

/* Give each unit a counter of its own. */
LCDSIM_INLINE uint32_t lcdsim_count(unsigned counter, uint32_t tick_ns) {
    LCDSIM_PORTS->counter[counter].tick_ns = tick_ns;
    return LCDSIM_PORTS->counter[counter].low;
}

LCDSIM_INLINE uint64_t lcdsim_count64(unsigned counter, uint32_t tick_ns) {
    uint32_t low = lcdsim_count(counter, tick_ns);
    return (uint64_t)LCDSIM_PORTS->counter[counter].high << 32 | low;
}

/* The I2C master runs at 100 kHz after reset. Each call returns when its bits have been sent. */
LCDSIM_INLINE void lcdsim_i2c_rate(uint32_t hertz) {
    LCDSIM_PORTS->i2c.hertz = hertz;
}

/* A start or repeated start, then the 7-bit address. True if it was acknowledged. */
LCDSIM_INLINE bool lcdsim_i2c_start(uint8_t address, bool to_read) {
    LCDSIM_PORTS->i2c.start = (uint32_t)address << 1 | to_read;
    return LCDSIM_PORTS->i2c.answer;
}

LCDSIM_INLINE bool lcdsim_i2c_write(uint8_t byte) {
    LCDSIM_PORTS->i2c.write = byte;
    return LCDSIM_PORTS->i2c.answer;
}

/* The last byte of a read is not acknowledged. */
LCDSIM_INLINE uint8_t lcdsim_i2c_read(bool last) {
    LCDSIM_PORTS->i2c.read = last;
    return (uint8_t)LCDSIM_PORTS->i2c.answer;
}

LCDSIM_INLINE void lcdsim_i2c_stop(void) {
    LCDSIM_PORTS->i2c.stop = 1;
}

/* Nothing more will happen: the run ends as it does when the firmware parks. */
LCDSIM_INLINE __attribute__((noreturn)) void lcdsim_finish(void) {
    for (;;)
        LCDSIM_PORTS->finish = 1;
}
#endif

#endif
