#include <lcdsim/nios.h>

#include <unistd.h>

static uint32_t least_microsecond_ns;

/* The linker gives these the figures of the user's system.h as addresses, or 0 where it has none. */
extern const char lcdsim_turn_cycles[] LCDSIM_WEAK, lcdsim_cpu_hz[] LCDSIM_WEAK,
    lcdsim_clock_is_given[] LCDSIM_WEAK;

/* The HAL spins a whole number of turns in each microsecond, reckoned for a clock of `built_hz`. */
static uint32_t microsecond_ns(uint32_t turn, uint32_t built_hz, uint32_t hertz) {
    uint32_t mhz = built_hz / 1000000;
    turn = mhz >= turn ? turn : mhz >= 3 ? 3 : 1;
    return mhz ? mhz / turn * turn * 1000000 / ((hertz + 999) / 1000) : LCDSIM_US;
}

/* A turn takes 9 cycles on the smallest core and 3 on the others, so the smallest loses most. Where the core
 * or its clock is open, a sleep counts as the shortest that it can be, and lasts as the longest. */
__attribute__((constructor(101))) static void calibrate(void) {
    uint32_t turn = (uintptr_t)lcdsim_turn_cycles, hertz = board_clock_hz();
    uint32_t built_hz = lcdsim_cpu_hz ? (uintptr_t)lcdsim_cpu_hz : hertz;
    bool may_be_faster = hertz > built_hz && lcdsim_clock_is_given;
    least_microsecond_ns = microsecond_ns(turn ? turn : 9, built_hz, may_be_faster ? hertz : built_hz);
    LCDSIM_PORTS->longer_unit_ns = microsecond_ns(turn ? turn : 3, built_hz, built_hz);
}

LCDSIM_WEAK unsigned alt_busy_sleep(unsigned us) {
    lcdsim_delay(us, LCDSIM_US, us, least_microsecond_ns);
    return 0;
}

LCDSIM_WEAK int usleep(useconds_t us) {
    lcdsim_delay(us, LCDSIM_US, us, least_microsecond_ns);
    return 0;
}
