/* The day begins at reset. */
#include <lcdsim/platform.h>

#include <sys/time.h>

LCDSIM_WEAK int gettimeofday(struct timeval *now, void *zone) {
    (void)zone;
    uint64_t us = lcdsim_count64(LCDSIM_COUNTS_US, LCDSIM_US);
    *now = (struct timeval){(time_t)(us / 1000000), (suseconds_t)(us % 1000000)};
    return 0;
}
