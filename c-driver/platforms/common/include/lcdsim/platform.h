/* What all the platforms share. */
#ifndef LCDSIM_PLATFORM_H
#define LCDSIM_PLATFORM_H

#include <lcdsim/board.h>
#include <lcdsim/ports.h>

#include <stddef.h>
#include <sys/cdefs.h>

/* For what firmware often defines for itself. */
#define LCDSIM_WEAK __attribute__((weak))

enum { LCDSIM_US = 1000, LCDSIM_MS = 1000000, LCDSIM_SECOND = 1000000000 }; /* in nanoseconds */

enum {
    LCDSIM_COUNTS_CYCLES,
    LCDSIM_COUNTS_US,
    LCDSIM_COUNTS_MS,
    LCDSIM_COUNTS_TICKS,
    LCDSIM_FIRST_TIMER /* this one and the rest are the platform's */
};

/* A structure that only sets up the chip. The compiler is told which members the firmware names. */
#ifndef LCDSIM_SETUP_MEMBERS
#define LCDSIM_SETUP_MEMBERS
#endif
#ifndef LCDSIM_SETUP_PARTS
#define LCDSIM_SETUP_PARTS
#endif
typedef struct lcdsim_setup_part {
    uint32_t lcdsim_first LCDSIM_SETUP_MEMBERS;
} lcdsim_setup_part;

typedef struct lcdsim_setup {
    uint32_t lcdsim_first LCDSIM_SETUP_MEMBERS;
    struct lcdsim_setup_init {
        uint32_t lcdsim_first LCDSIM_SETUP_MEMBERS;
        LCDSIM_SETUP_PARTS
    } Init;
    lcdsim_setup_part AdvancedInit, PLL, PLL2, PLL3, PLLI2S, PLLSAI, PLLSAI1;
    LCDSIM_SETUP_PARTS
} lcdsim_setup;

/* The value of a call that does nothing. As a function, it draws no warning when it goes unused. */
LCDSIM_INLINE int lcdsim_answer(int value) {
    return value;
}

/* A made-up call that brings something in. Its arguments are a handle, and then perhaps places for what it
 * brings, each with a count after it. If there is no such place it gives `value`, and otherwise 0, for
 * success. A value other than 1 changes what is in the places, so that the twin shows whether that matters.
 */
#define LCDSIM_INPUT(value, ...) LCDSIM_INPUT_TO(value, __VA_ARGS__, 0, 0, 0, 0)
#define LCDSIM_INPUT_TO(value, handle, a, b, c, d, ...)                                                      \
    (LCDSIM_VARY(value, a, b) + LCDSIM_VARY(value, b, c) + LCDSIM_VARY(value, c, d) ? 0 : (value))
#define LCDSIM_IS_POINTER(argument) (__builtin_classify_type(argument) == 5)
#define LCDSIM_VARY(value, place, count)                                                                     \
    (LCDSIM_IS_POINTER(place) &&                                                                             \
     lcdsim_vary((void *)(uintptr_t)(place), (uintptr_t)((__typeof__((place) + 0))0 + 1),                    \
                 LCDSIM_IS_POINTER(count) ? 1 : (uintptr_t)(count), value))

LCDSIM_INLINE bool lcdsim_vary(void *place, size_t item_size, size_t count, uint32_t value) {
    enum { MOST_BYTES = 512 };
    size_t room = __builtin_object_size(place, 0),
           size = item_size * (count > 1 && item_size <= 4 ? count : 1);
    if (count == 0 && room < MOST_BYTES)
        size = room;
    for (size_t i = 0; place && value != 1 && i < size && i < room && i < MOST_BYTES; i++)
        ((uint8_t *)place)[i] ^= (uint8_t)(value - 1);
    return true;
}

/* A delay that lasts as long as asked. */
LCDSIM_INLINE void lcdsim_wait(uint32_t count, uint32_t unit_ns) {
    lcdsim_delay(count, unit_ns, count, unit_ns);
}

/* A delay that counts the ticks of a running clock, the first of which may come at once. */
LCDSIM_INLINE void lcdsim_wait_ticks(uint32_t count, uint32_t tick_ns) {
    lcdsim_delay(count, tick_ns, count - (count != 0), tick_ns);
}

/* A delay in milliseconds that may end a few microseconds early. */
LCDSIM_INLINE void lcdsim_wait_ms_less(uint32_t ms, uint32_t early_us) {
    if (ms > UINT32_MAX / 1000)
        lcdsim_wait_ticks(ms, LCDSIM_MS);
    else
        lcdsim_delay(ms, LCDSIM_MS, ms ? ms * 1000 - early_us : 0, LCDSIM_US);
}

/* Numbers past the last pin are how drivers say "not connected". */
LCDSIM_INLINE void lcdsim_pin_write(uint32_t pin, bool level) {
    if (pin < LCDSIM_PIN_COUNT)
        LCDSIM_PORTS->pin[pin].level = level;
}

LCDSIM_INLINE bool lcdsim_pin_read(uint32_t pin) {
    return pin < LCDSIM_PIN_COUNT && LCDSIM_PORTS->pin[pin].level;
}

LCDSIM_INLINE void lcdsim_pin_drive(uint32_t pin, bool is_output) {
    if (pin < LCDSIM_PIN_COUNT)
        LCDSIM_PORTS->pin[pin].is_output = is_output;
}

LCDSIM_INLINE void lcdsim_pin_use(uint32_t pin, uint8_t use) {
    if (pin < LCDSIM_PIN_COUNT)
        LCDSIM_PORTS->pin_use[pin] = use;
}

/* No interrupt ever comes, so the bench looks at what the handlers of those that are enabled could do. */
LCDSIM_INLINE void lcdsim_enable_handler(uintptr_t handler) {
    LCDSIM_PORTS->enable_handler = handler;
}

LCDSIM_INLINE void lcdsim_enable_named(const char *name) {
    LCDSIM_PORTS->enable_named = (uintptr_t)name;
}

LCDSIM_INLINE void lcdsim_event(uint32_t event) {
    LCDSIM_PORTS->event = event;
}

/* Tells the bench something about the firmware, in its ELF file. */
#define LCDSIM_NOTE(text)                                                                                    \
    __asm__(".pushsection .lcdsim.notes,\"\",@progbits\n.asciz \"" text "\"\n.popsection");

/* Pins 0 to 31. */
#define LCDSIM_LOW_PINS (&LCDSIM_PORTS->port[LCDSIM_NUMBERED_PORT])

enum { LCDSIM_NO_ANSWER = -1 };

__BEGIN_DECLS
/* Each returns the number of bytes that went across, or LCDSIM_NO_ANSWER. A failure always ends in a stop. */
int lcdsim_i2c_send(uint8_t address, const uint8_t *bytes, size_t count, bool stop);
int lcdsim_i2c_receive(uint8_t address, uint8_t *bytes, size_t count, bool stop);

void lcdsim_console_write(const void *bytes, size_t count);
__END_DECLS

#endif
