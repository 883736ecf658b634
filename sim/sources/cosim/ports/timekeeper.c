#include "timekeeper.h"

bool timekeeper_has_wrapped(timekeeper *t, time_counter *counter) {
    uint64_t before = counter->wraps_reported;
    counter->wraps_reported = poll_wraps(&t->polls, counter);
    return counter->wraps_reported > before;
}

static uint32_t read_low(timekeeper *t, plain_counter *counter) {
    if (counter == &t->counters[MILLISECOND_COUNTER] || counter == &t->counters[MICROS_COUNTER])
        chip_events_use_tick(t->events, false);
    if (counter == &t->counters[CYCLE_COUNTER] && t->cycles_need_start && !counter->count.was_written)
        chip_log_finding(
            t->events->log,
            (chip_finding){.rule = LCDSIM_NOT_MODELLED, .hint = "call alt_timestamp_start first"},
            "the timestamp is read before it is started, so on the chip it would stand still");
    uint64_t ticks = poll_ticks(&t->polls, &counter->count);
    counter->high = (uint32_t)(ticks >> 32);
    return (uint32_t)(counter->reload ? counter->reload - ticks % counter->count.period : ticks);
}

static void access_counter(timekeeper *t, plain_counter *counter, uint32_t offset, bus_access *access) {
    switch (offset) {
    case offsetof(lcdsim_counter, control):
        access_word(&counter->control, access);
        if (!access->is_store && counter->reload)
            access->data = (access->data & ~(uint32_t)WRAPPED_FLAG) |
                           (timekeeper_has_wrapped(t, &counter->count) ? WRAPPED_FLAG : 0);
        break;
    case offsetof(lcdsim_counter, reload):
        access_word(&counter->reload, access);
        counter->count.period = counter->reload ? counter->reload + UINT64_C(1) : UINT64_C(1) << 32;
        break;
    case offsetof(lcdsim_counter, low):
        if (access->is_store)
            poll_restart(&t->polls, &counter->count, counter->reload ? 0 : access->data & access->mask,
                         counter->reload);
        else
            access->data = read_low(t, counter);
        break;
    case offsetof(lcdsim_counter, high):
        access_word(&counter->high, access);
        break;
    default:
        access_word(&counter->count.tick_ns, access);
    }
}

static void delay(timekeeper *t, uint32_t count) {
    enum { MILLISECOND_NS = 1000000 };
    if (t->asked_unit_ns == MILLISECOND_NS && count > 0)
        chip_events_use_tick(t->events, true);
    counted_time *time = &t->polls.time;
    lcdsim_time least = span_of_units(time, count, t->least_unit_ns);
    time->has_counted_cycles |= cycles_in_unit(t->least_unit_ns) > 0;
    lcdsim_time lasts = t->longer_unit_ns ? span_of_units(time, count, t->longer_unit_ns) : least;
    time->bench->wait(time->bench->context, (port_wait){span_of_units(time, t->asked, t->asked_unit_ns),
                                                        least, lasts > least ? lasts : least, true});
}

static device_answer access_time(void *state, uint32_t offset, bus_access *access) {
    timekeeper *t = state;
    uint32_t in_counters = offset - (uint32_t)offsetof(lcdsim_ports, counter);
    if (in_counters < sizeof LCDSIM_PORTS->counter)
        access_counter(t, &t->counters[in_counters / sizeof(lcdsim_counter)],
                       in_counters % sizeof(lcdsim_counter), access);
    else if (offset == offsetof(lcdsim_ports, delay.asked))
        access_word(&t->asked, access);
    else if (offset == offsetof(lcdsim_ports, delay.asked_unit_ns))
        access_word(&t->asked_unit_ns, access);
    else if (offset == offsetof(lcdsim_ports, delay.least_unit_ns))
        access_word(&t->least_unit_ns, access);
    else if (offset == offsetof(lcdsim_ports, longer_unit_ns))
        access_word(&t->longer_unit_ns, access);
    else if (offset == offsetof(lcdsim_ports, delay.least) && access->is_store)
        delay(t, access->data);
    else
        return DEVICE_ABSENT;
    chip_events_check_watchdog(t->events);
    return DEVICE_ANSWERED;
}

static uint64_t fingerprint(const void *t) {
    return ((const timekeeper *)t)->polls.reads;
}

bus_device timekeeper_device(timekeeper *t) {
    return (bus_device){.state = t,
                        .base = LCDSIM_PORTS_BASE,
                        .size = sizeof(lcdsim_ports),
                        .access = access_time,
                        .fingerprint = fingerprint};
}
