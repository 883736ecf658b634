/* What the CPU's process and a peripheral's simulator share. They take turns: one gives an order, and the
 * other runs until it is carried out, and tells what the pins did on the way. */
#ifndef LCDSIM_LINK_H
#define LCDSIM_LINK_H

#include "bus_protocol.h"

#include <lcdsim/model.h>

enum { LINK_MAX_EVENTS = 1024, LINK_MAX_COUNTERS = 256 };

typedef enum { TURN_OF_RIG, TURN_OF_CPU, TURN_OF_NOBODY } link_turn;

typedef struct {
    lcdsim_time time;
    lcdsim_pins pins;
    bool has_glitch; /* E left its level and returned before the pins settled */
} pin_event;

/* What was seen of a counter since the CPU's side cleared this. */
typedef struct {
    bool is_seen;
    unsigned counter; /* its place in the plan */
    uint64_t value;
    uint64_t moved, moved_again; /* its bits */
} counter_watch;

typedef struct {
    uint32_t turn, sleepers;

    /* The order. The turn comes back at `until`, when an access ends, after a write to the module, or when
     * `events` is full. */
    lcdsim_time until;
    bool is_last;        /* the simulation is to end */
    bool has_access;     /* the rig clears it when the access has ended */
    int64_t first_cycle; /* of the access; it must be still to come */
    bus_transfer transfer;

    /* The answer. */
    lcdsim_time time;
    int64_t last_cycle; /* of the access */
    bool has_failed, has_read_unknown;
    lcdsim_time first_interrupt; /* or LCDSIM_NONE */
    uint64_t writes, letters;    /* that the module has taken */
    uint64_t contents;           /* a hash of what it holds and how it shows that */
    bool is_between_transfers;
    size_t event_count; /* the CPU's side takes them and clears this */
    pin_event events[LINK_MAX_EVENTS];
    counter_watch counters[LINK_MAX_COUNTERS];
} peripheral_link;

/* Gives the turn away. Once it is nobody's, it stays so. */
void link_pass(peripheral_link *link, link_turn to);
/* False if the turn is nobody's, as the simulator has ended. */
bool link_await(peripheral_link *link, link_turn own);

/* The clock starts low, so cycle N begins half a period after the CPU's. */
static inline lcdsim_time time_of_cycle(int64_t cycle, int64_t hertz) {
    return (lcdsim_time)(__extension__(__int128)(2 * cycle + 1) * (LCDSIM_S / 2) / hertz);
}

/* The first cycle that begins after `time`. */
static inline int64_t cycle_after(lcdsim_time time, int64_t hertz) {
    int64_t cycle = (int64_t)(__extension__(__int128) time * hertz / LCDSIM_S);
    return time_of_cycle(cycle, hertz) > time ? cycle : cycle + 1;
}

#endif
