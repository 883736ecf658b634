#include "pulses.h"

#define SHORTEST_WAIT (5 * LCDSIM_US)

/* Polling would fill the list, so a pair of pulses that comes a third time is left out. */
static void add_pulse(pulse_train *train, uint64_t levels) {
    train->levels[train->count++] = levels;
    const uint64_t *end = train->levels + train->count;
    if (train->count >= 6 && end[-1] == end[-3] && end[-3] == end[-5] && end[-2] == end[-4] &&
        end[-4] == end[-6])
        train->count -= 2;
}

static void count_lines(uint64_t lines, size_t *counts) {
    for (; lines; lines &= lines - 1)
        counts[__builtin_ctzll(lines)]++;
}

void gather_pulses(const waves_recording *r, int strobe, pulse_train *train) {
    uint64_t before = 0;
    waves_moment rise = {0, 0};
    size_t seen = 0, moves[WAVES_MAX_LINES] = {0}, changes[WAVES_MAX_LINES] = {0};
    lcdsim_time last_fall = 0;
    bool was_low = false;
    train->count = train->waits = 0;
    for (size_t i = 0; i < r->count && train->count < MAX_PULSES; i++) {
        if (i + 1 < r->count && r->moments[i + 1].time == r->moments[i].time)
            continue;
        uint64_t levels = r->moments[i].high;
        bool is_high = levels >> strobe & 1, was_high = before >> strobe & 1;
        if (is_high && !was_high)
            rise = r->moments[i];
        if (!is_high && was_high && was_low) {
            add_pulse(train, before);
            train->waits += seen > 0 && rise.time - last_fall >= SHORTEST_WAIT;
            last_fall = r->moments[i].time;
            seen++;
            count_lines(before ^ rise.high, moves);
            if (seen == 1 || r->moments[i].time - rise.time < train->shortest)
                train->shortest = r->moments[i].time - rise.time;
        }
        if (seen > 0)
            count_lines(before ^ levels, changes);
        was_low |= !is_high;
        before = levels;
    }
    train->repeats_much = train->count < seen / 2;
    train->steady_lines = train->calm_lines = 0;
    for (unsigned line = 0; line < r->line_count; line++) {
        train->calm_lines |= (uint64_t)(changes[line] <= 3 * seen) << line;
        train->steady_lines |= (uint64_t)(moves[line] <= seen / 4) << line;
    }
}
