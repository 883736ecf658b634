/* The user's design as a slave on the soft CPU's bus. It stays in its simulator's process, where the rig is
 * the bus master and a live model answers its reads. */
#ifndef LCDSIM_PERIPHERAL_H
#define LCDSIM_PERIPHERAL_H

#include "judge_settings.h"
#include "link.h"
#include "outcome.h"
#include "rtl_settings.h"
#include "source_lines.h"

typedef enum { ADDRESSES_AS_FOUND, WHOLE_ADDRESSES, OFFSETS } address_form;

/* Where DB gets the other level than usual: before an answer is valid, or also while E is low. */
typedef enum { NO_READ_TRIAL, EARLY_READ_TRIAL, WHOLE_READ_TRIAL } read_trial;

typedef struct {
    const rtl_settings *design;
    const char *map; /* the text of --map, or NULL */
    uint32_t base;
    bool has_base;
    address_form addresses;
    const bus_protocol *protocol; /* NULL to find it */
    uint32_t stride;              /* 0 for the protocol's own */
    bus_wait_states wait_states;
    bool has_wait_states;
    bool flips_reset; /* to the other polarity than its name suggests */
    read_trial trial;
    const struct peripheral *built; /* NULL at first */
} peripheral_settings;

typedef struct peripheral {
    const peripheral_settings *settings;
    const bus_protocol *protocol;
    source_stack place;       /* of the top unit; its name stands as the function */
    const char *mapping;      /* of the module's pins */
    unsigned width;           /* of its data, in bytes: 1, 2 or 4 */
    uint32_t stride, size;    /* in bytes: a step of its address, and all of its range */
    bool takes_whole_address; /* and not the offset from the base */
    bool has_lanes, can_stall;
    bool is_verilated;
    bool reads_module;       /* DB reaches one of its inputs */
    bool has_doubtful_reset; /* its name suggests active high, and its source may say otherwise */
    bool can_rest;           /* its idle cycles may be skipped */
    const char *interrupt;   /* the name of that output, or NULL */
    const char *other_clock; /* the name of a second clock, or NULL */
    struct rtl_job *job;
} peripheral;

/* Finds the ports and builds the bench, unless that is done. The result lasts to the end of the program. NULL
 * on failure. */
const peripheral *peripheral_build(peripheral_settings *settings, const judge_settings *judge,
                                   uint32_t clock_hz, lcdsim_error *error);

/* One simulation of it. Several may run at once, also in child processes. */
typedef struct {
    peripheral_link *link;
    lcdsim_time reset_ends;
    struct rtl_job *job;
    int keeper; /* the process that runs the simulator and keeps its messages, or 0 */
} live_peripheral;

/* Completes `module` with what the peripheral's pins tell. Call peripheral_close() whatever it returns. */
bool peripheral_start(live_peripheral *live, const peripheral_settings *settings, const judge_settings *judge,
                      uint32_t clock_hz, bool skips, lcdsim_config *module, lcdsim_error *error);
/* Has the link's order carried out. False if the simulation has ended by itself. */
bool peripheral_resume(live_peripheral *live);
/* Starts to watch the counters that can reach the pins. False if there are none. */
bool peripheral_watch_counters(live_peripheral *live);
/* The name of one that has since moved on without coming round, or NULL. */
const char *peripheral_running_counter(const live_peripheral *live);
/* Ends the simulation, and returns what the simulator and the design printed. */
const char *peripheral_stop(live_peripheral *live);
/* Once it has stopped: each choice that was made, and any doubt. */
rtl_outcome peripheral_outcome(const live_peripheral *live, const peripheral *built);
void peripheral_close(live_peripheral *live);

#endif
