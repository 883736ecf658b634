#include <lcdsim/nios.h>

#include <unistd.h>

static uint32_t least_microsecond_ns;

/* The HAL spins a whole number of turns in each microsecond. A turn takes 9 cycles on the smallest core and
 * 3 on the others, so the smallest loses most. */
__attribute__((constructor(101))) static void calibrate(void) {
    uint32_t khz = (board_clock_hz() + 999) / 1000, mhz = board_clock_hz() / 1000000;
    uint32_t turn = mhz >= 9 ? 9 : mhz >= 3 ? 3 : 1;
    least_microsecond_ns = mhz / turn * turn * 1000000 / khz;
    if (least_microsecond_ns == 0)
        least_microsecond_ns = LCDSIM_US;
}

LCDSIM_WEAK unsigned alt_busy_sleep(unsigned us) {
    lcdsim_delay(us, LCDSIM_US, us, least_microsecond_ns);
    return 0;
}

LCDSIM_WEAK int usleep(useconds_t us) {
    lcdsim_delay(us, LCDSIM_US, us, least_microsecond_ns);
    return 0;
}
