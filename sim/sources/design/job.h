/* One design on its way from the user's files to a bench that is ready to run. Only the steps that join its
 * parts include this. */
#ifndef LCDSIM_RTL_JOB_H
#define LCDSIM_RTL_JOB_H

#include "delays/delays.h"
#include "handshake.h"
#include "simulator.h"
#include "stimulus.h"
#include "trace_source.h"

typedef struct rtl_job {
    const rtl_settings *settings;
    const char *map; /* what --map says of the pins, or NULL */
    handshake_names handshake;
    lcdsim_error *error;
    /* Optional, and set beforehand. It wires each top that is tried, in place of the usual steps. */
    bool (*wire)(struct rtl_job *job);

    rtl_sources sources;
    rtl_workspace workspace;
    rtl_top top;
    rtl_wiring wiring;
    rtl_stimulus stimulus;
    rtl_build build;
    rtl_delays delays;
    delay_need need;

    const char *passed_over; /* why the first simulator was not taken, or NULL */
    const char *other_tops;  /* the units that could have been the top */
} rtl_job;

/* Reads the sources, chooses the simulator and the top, wires it, and builds the bench. `job` must be zeroed,
 * but for its `wire`, and stay where it is. Close it also after a failure. */
bool job_prepare(rtl_job *job, const rtl_settings *settings, const judge_settings *judge,
                 const trace_settings *trace, lcdsim_error *error);
void job_close(rtl_job *job);

/* Whether an entry of --map starts so. A comma at the end stands for the entry's end. `map` may be NULL. */
bool map_has_entry(const char *map, const char *entry);

#endif
