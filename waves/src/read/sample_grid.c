#include "sample_grid.h"

#include <stdlib.h>

__extension__ typedef __int128 wide;

/* The rates that analysers offer are these times a power of ten. */
static const int64_t usual_rates[] = {1000, 1200, 1250, 1500, 1600, 2000, 2400, 2500, 3000, 3125,
                                      3200, 4000, 4800, 5000, 6000, 6250, 6400, 7500, 8000, 9600};

lcdsim_time common_divisor(lcdsim_time a, lcdsim_time b) {
    while (b > 0) {
        lcdsim_time rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static bool on_grid(const lcdsim_time *times, size_t count, int64_t rate, lcdsim_time precision) {
    for (size_t i = 1; i < count; i++) {
        int64_t off_grid = (int64_t)((wide)llabs(times[i] - times[0]) * rate % LCDSIM_S);
        if (off_grid >= precision * rate && LCDSIM_S - off_grid >= precision * rate)
            return false;
    }
    return true;
}

int64_t estimate_sample_rate(const lcdsim_time *times, size_t count, lcdsim_time precision) {
    /* Exports open and close with rows at the ends of the view, which need not be samples. */
    if (count > 8) {
        times++;
        count -= 2;
    }
    lcdsim_time divisor = 0;
    for (size_t i = 1; i < count; i++)
        divisor = common_divisor(divisor, llabs(times[i] - times[0]));
    int64_t exact = divisor > 0 && divisor < LCDSIM_S ? LCDSIM_S / divisor : 1;
    for (int64_t decade = 1; decade * usual_rates[0] < exact; decade *= 10) {
        for (size_t i = 0; i < sizeof usual_rates / sizeof *usual_rates; i++) {
            int64_t rate = usual_rates[i] * decade;
            /* Any time is near a grid that is hardly coarser than the rounding. */
            if (rate < exact && precision < LCDSIM_S / rate / 2 && on_grid(times, count, rate, precision))
                return rate;
        }
    }
    return exact;
}
