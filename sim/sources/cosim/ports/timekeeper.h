/* The registers of the platforms' delays and counters. */
#ifndef LCDSIM_TIMEKEEPER_H
#define LCDSIM_TIMEKEEPER_H

#include "chip_events.h"
#include "counter_polls.h"
#include "devices.h"

#include <lcdsim/ports.h>

/* In a counter's control register, as in SysTick's. */
enum { WRAPPED_FLAG = 1 << 16 };
/* The counters of LCDSIM_COUNTS_CYCLES, of LCDSIM_COUNTS_MS, and of an Arduino's micros(). */
enum { CYCLE_COUNTER, MILLISECOND_COUNTER = 2, MICROS_COUNTER = 4 };

typedef struct {
    time_counter count;
    uint32_t control, reload, high;
} plain_counter;

typedef struct {
    poll_watch polls;
    chip_events *events;
    bool cycles_need_start;
    uint32_t asked, asked_unit_ns, least_unit_ns, longer_unit_ns;
    plain_counter counters[LCDSIM_COUNTER_COUNT];
} timekeeper;

/* A read of a flag that says whether the counter has wrapped since it was last asked. */
bool timekeeper_has_wrapped(timekeeper *t, time_counter *counter);
bus_device timekeeper_device(timekeeper *t);

#endif
