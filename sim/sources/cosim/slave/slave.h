/* The user's peripheral as a row in the table of devices. Its pins go straight to the judgement's model. */
#ifndef LCDSIM_SLAVE_H
#define LCDSIM_SLAVE_H

#include "build.h"
#include "cosim.h"
#include "edge_causes.h"
#include "peripheral/peripheral.h"
#include "ports/devices.h"

typedef struct {
    lcdsim_time time;
    uint32_t origin;
    uint16_t value; /* RS and DB */
} write_pulse;

typedef struct {
    write_pulse *items; /* only the first of a long run */
    size_t count, capacity;
} write_list;

/* Holds each store back, so that the peripheral has long been ready for it. */
typedef struct {
    lcdsim_time first_store, gap;
    uint64_t stores; /* that are held */
} patient_pace;

typedef struct bus_slave {
    const peripheral *built;
    live_peripheral live;
    const cosim_setup *setup;
    port_bench *bench;
    judgement *judgement;  /* before the run is played */
    lcdsim_time least_end; /* it runs this far at least, as the run that it is compared with did */
    uint64_t most_stores;  /* if it is not 0, the run ends at the store after these */
    patient_pace patience;

    int64_t free_cycle;
    uint32_t block; /* that the access before has announced, if `has_block` */
    bool has_block;
    bus_event
        coming; /* an access that is ordered, and that the pins have not yet got to; or its origin is 0 */
    edge_causes causes;
    lcdsim_pins pins;
    keyed_table contents_seen;
    lcdsim_time last_move, last_write; /* of the pins */
    lcdsim_time last_news;             /* when the module last held something for the first time */
    uint64_t newest_contents;
    lcdsim_time last_progress;
    lcdsim_time longest_pause; /* between two writes with no store between them */

    uint64_t edge_hash; /* of E's edges, as far as `horizon` if that is not 0 */
    lcdsim_time horizon, last_edge;
    write_pulse first_read; /* its time is 0 if there was none */

    uint64_t store_count, store_hash;
    write_list pulses, stores; /* a store's value is its lowest byte */
    size_t passed_on;          /* so many of the stores have reached the module as they were, and in order */
    uint32_t unknown_load;     /* the origin of the first load that returned an x, or 0 */
    const char *timer;         /* a counter that was still running at the end, or NULL */
    bool is_trial;             /* it is only compared with another run */
    bool is_muted;             /* the judgement no longer gets its pins */
    bool has_died, has_refused, has_settled, repeats_itself;
} bus_slave;

/* How long a run may be drawn out to settle a doubt. */
static inline int64_t slave_spare_cycles(const bus_slave *s) {
    enum { VERILATED_CYCLES = 100000000, INTERPRETED_CYCLES = 10000000 };
    return s->built->is_verilated ? VERILATED_CYCLES : INTERPRETED_CYCLES;
}

static inline lcdsim_time earlier(lcdsim_time a, lcdsim_time b) {
    return a < b ? a : b;
}

static inline lcdsim_time later(lcdsim_time a, lcdsim_time b) {
    return a > b ? a : b;
}

/* slave.c. `s` must be zeroed, and closed whatever this returns. */
bool slave_open(bus_slave *s, peripheral_settings *settings, const cosim_setup *setup, pin_source *source,
                lcdsim_config *config, lcdsim_error *error);
bool slave_holds(const bus_slave *s, uint32_t address);
void slave_close(bus_slave *s);

/* slave_pins.c. How long a peripheral may do nothing new before it is given up, as it may wait for power. */
#define SLAVE_PATIENCE (250 * LCDSIM_MS)
/* Runs it towards `until`, as far as the next write to the module or the end of an access. */
void slave_advance(bus_slave *s, lcdsim_time until);
void slave_run_to(bus_slave *s, lcdsim_time time);
void slave_end_access(bus_slave *s, lcdsim_time time, uint32_t data);
void slave_keep(bus_slave *s, write_list *list, write_pulse write);
void slave_see_transfer(bus_slave *s, const lcdsim_transfer *transfer);

/* slave_ending.c. Runs it on once the firmware has ended, and returns when the run ends. */
lcdsim_time slave_settle(bus_slave *s, const cosim_result *result);
/* For the run that counts: the simulator's messages, the choices, and the doubts. */
void slave_report(bus_slave *s, const compile_job *firmware, const cosim_result *result);

/* interrupt.c. For a peripheral that has such an output. */
void judge_interrupt(const bus_slave *s, const compile_job *firmware, const cosim_result *result);

/* lost_writes.c. `fastest` is NULL if there was no second run. */
void judge_lost_writes(const bus_slave *first, const bus_slave *fastest, judgement *j);
/* Its `stores` is 0 if no store can have been lost. */
patient_pace patient_pace_for(const bus_slave *first);
void judge_patient_run(const bus_slave *first, const bus_slave *patient, judgement *j);

#endif
