#ifndef LCDSIM_NIOS_H
#define LCDSIM_NIOS_H

#include <lcdsim/platform.h>

typedef signed char alt_8;
typedef unsigned char alt_u8;
typedef short alt_16;
typedef unsigned short alt_u16;
typedef long alt_32;
typedef unsigned long alt_u32;
typedef long long alt_64;
typedef unsigned long long alt_u64;
typedef int alt_irq_context;
typedef alt_u32 alt_timestamp_type;

#define ALT_INLINE inline
#define ALT_ALWAYS_INLINE __attribute__((always_inline))
#define ALT_WEAK LCDSIM_WEAK

/* The bench cannot tell from an address alone whether it is one PIO's SET register or the next one's data. */
LCDSIM_INLINE uintptr_t lcdsim_block(uintptr_t base) {
    LCDSIM_PORTS->block = base;
    return base;
}

/* Beside a peripheral, a load too must say whose register it means. */
#ifdef LCDSIM_HAS_PERIPHERAL
#define LCDSIM_BASE(base) lcdsim_block((uintptr_t)(base))
#else
#define LCDSIM_BASE(base) (uintptr_t)(base)
#endif

#define LCDSIM_AT(type, base, offset) (*(volatile __typeof__(type) *)(LCDSIM_BASE(base) + (offset)))
#define IORD_8DIRECT(base, offset) LCDSIM_AT(alt_u8, base, offset)
#define IORD_16DIRECT(base, offset) LCDSIM_AT(alt_u16, base, offset)
#define IORD_32DIRECT(base, offset) LCDSIM_AT(int, base, offset)
#define IOWR_8DIRECT(base, offset, data)                                                                     \
    ((void)(IORD_8DIRECT(lcdsim_block((uintptr_t)(base)), offset) = (alt_u8)(data)))
#define IOWR_16DIRECT(base, offset, data)                                                                    \
    ((void)(IORD_16DIRECT(lcdsim_block((uintptr_t)(base)), offset) = (alt_u16)(data)))
#define IOWR_32DIRECT(base, offset, data)                                                                    \
    ((void)(IORD_32DIRECT(lcdsim_block((uintptr_t)(base)), offset) = (int)(data)))
#define IORD(base, word) IORD_32DIRECT(base, 4 * (word))
#define IOWR(base, word, data) IOWR_32DIRECT(base, 4 * (word), data)

#define IORD_ALTERA_AVALON_PIO_DATA(base) IORD(base, 0)
#define IOWR_ALTERA_AVALON_PIO_DATA(base, data) IOWR(base, 0, data)
#define IORD_ALTERA_AVALON_PIO_DIRECTION(base) IORD(base, 1)
#define IOWR_ALTERA_AVALON_PIO_DIRECTION(base, data) IOWR(base, 1, data)
#define IORD_ALTERA_AVALON_PIO_IRQ_MASK(base) IORD(base, 2)
#define IOWR_ALTERA_AVALON_PIO_IRQ_MASK(base, data) IOWR(base, 2, data)
#define IORD_ALTERA_AVALON_PIO_EDGE_CAP(base) IORD(base, 3)
#define IOWR_ALTERA_AVALON_PIO_EDGE_CAP(base, data) IOWR(base, 3, data)
#define IOWR_ALTERA_AVALON_PIO_SET_BITS(base, data) IOWR(base, 4, data)
#define IOWR_ALTERA_AVALON_PIO_CLEAR_BITS(base, data) IOWR(base, 5, data)
#define ALTERA_AVALON_PIO_DIRECTION_INPUT 0
#define ALTERA_AVALON_PIO_DIRECTION_OUTPUT 1

__BEGIN_DECLS
unsigned alt_busy_sleep(unsigned us);
void alt_printf(const char *format, ...);
int alt_putchar(int c);
int alt_putstr(const char *text);
__END_DECLS

/* lcdsim defines these two as the user's system.h says. With 0 the system has no such timer. */
#ifndef LCDSIM_TICK_HZ
#define LCDSIM_TICK_HZ 1000
#endif
#ifdef LCDSIM_TIMESTAMP_HZ
#define LCDSIM_HAS_TIMESTAMP (LCDSIM_TIMESTAMP_HZ != 0)
#else
#define LCDSIM_HAS_TIMESTAMP 1
#endif

LCDSIM_INLINE alt_u32 alt_ticks_per_second(void) {
    return LCDSIM_TICK_HZ;
}

LCDSIM_INLINE alt_u32 alt_nticks(void) {
#if LCDSIM_TICK_HZ
    return lcdsim_count(LCDSIM_COUNTS_MS, LCDSIM_SECOND / LCDSIM_TICK_HZ);
#else
    return LCDSIM_PORTS->plain[0];
#endif
}

LCDSIM_INLINE alt_u32 alt_timestamp_freq(void) {
#ifdef LCDSIM_TIMESTAMP_HZ
    return LCDSIM_TIMESTAMP_HZ;
#else
    return board_clock_hz();
#endif
}

LCDSIM_INLINE int alt_timestamp_start(void) {
#if defined LCDSIM_TIMESTAMP_HZ && LCDSIM_HAS_TIMESTAMP
    LCDSIM_PORTS->counter[LCDSIM_COUNTS_CYCLES].tick_ns = LCDSIM_SECOND / LCDSIM_TIMESTAMP_HZ;
#endif
    LCDSIM_PORTS->counter[LCDSIM_COUNTS_CYCLES].low = 0;
    return LCDSIM_HAS_TIMESTAMP ? 0 : -1;
}

LCDSIM_INLINE alt_timestamp_type alt_timestamp(void) {
    return LCDSIM_HAS_TIMESTAMP ? LCDSIM_PORTS->counter[LCDSIM_COUNTS_CYCLES].low : ~LCDSIM_PORTS->plain[0];
}

#endif
