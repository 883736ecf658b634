/* LOST_WRITE: a driver that outruns its peripheral, or that only the CPU's slowness keeps from it. */
#include "slave.h"

#include "raised.h"

/* This is longer than any wait of the module's after power-on. */
#define LEAST_GAP (5 * LCDSIM_MS)

/* The first pulse of `whole` that the quicker run did not bring about, or else the last. */
static write_pulse first_missing(const write_list *whole, const write_list *quicker) {
    size_t i = 0;
    while (i + 1 < whole->count && i < quicker->count && whole->items[i].value == quicker->items[i].value)
        i++;
    return i < whole->count ? whole->items[i] : (write_pulse){0};
}

/* A slow peripheral shows its own pace in its closest pulses. One that sends its own opening has done so by
 * its last write. */
patient_pace patient_pace_for(const bus_slave *first) {
    enum { PULSES_IN_A_GAP = 4 };
    const write_list *pulses = &first->pulses;
    if (first->passed_on == first->stores.count || !first->causes.makes_e || !first->has_settled ||
        first->bench->is_fastest)
        return (patient_pace){0};
    lcdsim_time closest = pulses->count > 1 ? SLAVE_PATIENCE / PULSES_IN_A_GAP : 0;
    for (size_t i = 1; i < pulses->count; i++)
        closest = earlier(closest, pulses->items[i].time - pulses->items[i - 1].time);
    lcdsim_time gap = later(LEAST_GAP, PULSES_IN_A_GAP * closest);
    lcdsim_time cycles = slave_spare_cycles(first);
    return (patient_pace){
        earlier(first->last_write + gap, SLAVE_PATIENCE), gap,
        (uint64_t)earlier((lcdsim_time)first->store_count, cycles / (gap / first->causes.cycle + 1) + 1)};
}

/* Other contents alone prove nothing, as a peripheral may also miss a store that comes late. */
void judge_patient_run(const bus_slave *first, const bus_slave *patient, judgement *j) {
    bool shows_more = patient->passed_on > first->passed_on ||
                      (patient->live.link->writes > first->live.link->writes && !patient->repeats_itself);
    if (!patient->has_settled || patient->store_hash != first->store_hash || !shows_more ||
        patient->live.link->contents == first->live.link->contents)
        return;
    size_t lost = first->passed_on;
    if (patient->passed_on <= lost) {
        uint32_t origin = first_missing(&patient->pulses, &first->pulses).origin;
        for (lost = 0; lost + 1 < patient->stores.count && patient->stores.items[lost].origin != origin;)
            lost++;
    }
    lcdsim_raise(j,
                 (raised_finding){.rule = LCDSIM_LOST_WRITE,
                                  .time = first->stores.items[lost].time,
                                  .origin = first->stores.items[lost].origin},
                 "%s does not pass this store on, though it does when the stores are %s apart",
                 first->built->place.frames->function, lcdsim_format_time(patient->patience.gap).text);
}

void judge_lost_writes(const bus_slave *first, const bus_slave *fastest, judgement *j) {
    static const char detail[] = "the same stores leave other contents in the module";
    const char *why = !fastest || !first->has_settled || !fastest->has_settled ? "needs a run that ends well"
                      : first->store_hash != fastest->store_hash ? "needs the same stores on the fastest CPU"
                                                                 : NULL;
    if (why) {
        lcdsim_rule_missed(j, LCDSIM_LOST_WRITE, why);
        return;
    }
    lcdsim_rule_checked(j, LCDSIM_LOST_WRITE);
    if (first->live.link->contents == fastest->live.link->contents)
        return;
    write_pulse lost = first_missing(&first->pulses, &fastest->pulses);
    interval_measure measure = j->settings->guarantee.measure;
    j->guarantee.differs_when_fastest = true;
    if (measure == COUNTS_SIMULATED)
        j->out_of_memory |= !lcdsim_guarantee_assume_slowness(&j->guarantee,
                                                              &(lcdsim_finding){.rule = LCDSIM_LOST_WRITE,
                                                                                .time = lost.time,
                                                                                .since = lost.time,
                                                                                .measured = LCDSIM_NONE,
                                                                                .limit = LCDSIM_NONE,
                                                                                .least = LCDSIM_NONE,
                                                                                .detail = detail,
                                                                                .origin = lost.origin},
                                                              1);
    else
        lcdsim_raise(j,
                     (raised_finding){.rule = LCDSIM_LOST_WRITE,
                                      .unresolved = measure == COUNTS_ON_TARGET,
                                      .time = lost.time,
                                      .origin = lost.origin},
                     "on the fastest CPU, %s: %s does not pass this one on", detail,
                     first->built->place.frames->function);
}
