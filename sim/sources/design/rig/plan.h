/* What `lcdsim rtl` tells the rig inside a simulator, and what it hears back. Both map one file. */
#ifndef LCDSIM_RIG_PLAN_H
#define LCDSIM_RIG_PLAN_H

#include "bus_plan.h"
#include "map.h"
#include "rig.h"

#include <lcdsim/backpack.h>

#include <limits.h>

/* The environment variable that names the file. */
#define RIG_PLAN_VARIABLE "LCDSIM_PLAN"

enum { RIG_NONE = -1, RIG_PADS = WAVES_PIN_DB_IN, RIG_MAX_CLOCKS = 8, RIG_MAX_CHANGES = 1 << 14 };
/* With a backpack, these take the place of the module's pins. */
enum { RIG_SCL, RIG_SDA, RIG_I2C_PINS };

/* A bit of a port, counted from the right. */
typedef struct {
    int port, position;
} rig_bit;

/* How the design reaches one pin. A line is a bit of the design that the bench shows to the rig. */
typedef struct {
    int line;           /* or RIG_NONE, and then the level is `fixed` */
    lcdsim_level fixed; /* floating if the pin is not wired */
    bool is_inverted;
    bool is_inout; /* the line carries the answers too */
    int enable;    /* a line, or RIG_NONE */
    bool enable_is_low;
    bool rw_releases;   /* there is no enable, and a buffer outside the design is taken to follow R/W */
    bool is_open_drain; /* high means released */
    rig_bit input;      /* where the design reads the pin; its port may be RIG_NONE */
} rig_pad;

typedef struct {
    rig_bit bit;
    int64_t hertz;
} rig_clock;

typedef struct {
    lcdsim_time time; /* below 0: at time 0, but before the changes for time 0 */
    rig_bit bit;
    bool is_high;
} rig_change;

/* In a trial, DB has a level where the design would otherwise read no valid answer. */
typedef struct {
    bool is_on;
    lcdsim_level early; /* from E's rise to the answer */
    lcdsim_level late;  /* while E is low and R/W is high; floating leaves the lines as they are */
} rig_trial;

/* The file of edges has one of these for each edge of E. */
typedef struct {
    lcdsim_time time;
    uint64_t pins; /* the levels of E, RS and R/W, and of DB as a write ends */
} rig_edge;

enum { RIG_MAX_TEXT = 4096 };

/* The text of --send, and its handshake. There is none if `length` is 0. */
typedef struct {
    size_t length, letters; /* its bytes, and those that are no control characters */
    char text[RIG_MAX_TEXT];
    bool is_stream;             /* valid and ready, and not start and busy */
    rig_bit data, offer, reply; /* the byte's lowest bit; valid or start; ready or busy */
    int data_width, reply_line;
    bool is_offer_low, is_ready_low;
    lcdsim_time start;
} rig_sending;

static inline bool is_same_bit(rig_bit a, rig_bit b) {
    return a.port == b.port && a.position == b.position;
}

static inline bool is_sent_on(const rig_sending *sending, rig_bit bit) {
    int place = bit.position - sending->data.position;
    return sending->length > 0 &&
           (is_same_bit(bit, sending->offer) ||
            (bit.port == sending->data.port && place >= 0 && place < sending->data_width));
}

typedef struct {
    lcdsim_time time, end;   /* the end is the one that the rig is heading for */
    lcdsim_time last_strobe; /* when E or SCL last rose from low */
    bool has_read;
    bool has_text;     /* that came after an instruction, as it does not from a design held in reset */
    size_t letters;    /* writes to DDRAM */
    size_t new_values; /* writes that differ from the one before */
    size_t sent;       /* bytes of --send that the design took */
    bool has_trace, reached_end, stands_still;
} rig_status;

typedef struct {
    rig_design design;
    lcdsim_config module;
    lcdsim_backpack_spec backpack;
    bool records_lines; /* the trace takes the lines as they are, and no module answers */
    rig_pad pads[RIG_PADS];
    rig_clock clocks[RIG_MAX_CLOCKS]; /* those other than the simulator's own */
    size_t clock_count;
    rig_change changes[RIG_MAX_CHANGES]; /* in time order */
    size_t change_count;
    rig_sending sending;
    rig_trial trial;
    lcdsim_time end;
    /* If this is later, a run that has not written and sent its text by the end goes on until it has, and
     * then as long again, but no further than this. */
    lcdsim_time latest_end;
    char edges_path[PATH_MAX]; /* may be empty */
    char trace_path[PATH_MAX], top_name[RIG_MAX_NAME];
    char line_names[RIG_MAX_LINES][RIG_MAX_NAME];
    rig_status status;
    rig_bus bus; /* if it is present, the CPU's process says through `link` how far to run */
    peripheral_link link;
} rig_plan;

/* A design with a queue takes its text long before it has written it. */
static inline bool has_all_text(const rig_status *status, const rig_sending *sending) {
    return status->has_text && status->sent == sending->length && status->letters >= sending->letters;
}

/* The clock that the simulator runs itself. */
static inline rig_bit main_clock_of(const rig_plan *plan) {
    return (rig_bit){plan->design.clock_port, plan->design.clock_position};
}

/* The DB lines that the design reaches. */
static inline uint8_t rig_data_lines(const rig_plan *plan) {
    uint8_t lines = 0;
    for (unsigned line = 0; line < 8 && !plan->backpack.expander; line++)
        lines |= (uint8_t)((plan->pads[line].line != RIG_NONE) << line);
    return lines;
}

#endif
