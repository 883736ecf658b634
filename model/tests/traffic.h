/* Builds pin traffic with exact timings, and plays it to a model. */
#ifndef LCDSIM_TESTS_TRAFFIC_H
#define LCDSIM_TESTS_TRAFFIC_H

#include "check.h"

#include <lcdsim/lcdsim.h>

#define NS(count) ((count)*LCDSIM_NS)
#define US(count) ((count)*LCDSIM_US)
#define MS(count) ((count)*LCDSIM_MS)
#define NO_RULE LCDSIM_RULE_COUNT

typedef enum { PIN_E, PIN_RS, PIN_RW, PIN_OE, PIN_SAMPLE, PIN_VDD, PIN_DB, PIN_GAP } pin;
/* A value of PIN_DB is its levels, plus these masks. */
#define DB_X(mask) ((mask) << 8)
#define DB_Z(mask) ((mask) << 16)

/* One pulse. Every pin moves away again after its hold, so every hold is measured. */
typedef struct {
    lcdsim_time address_setup, high, address_hold, data_setup, data_hold, rise, fall;
    lcdsim_time sample; /* after E is high */
    lcdsim_time low;    /* before a second nibble */
} shape;

typedef struct {
    lcdsim_time time;
    pin pin;
    unsigned value;
} change;

typedef struct {
    lcdsim_config config;
    shape shape;
    unsigned width; /* the mode that send() assumes */
    unsigned unwired;
    lcdsim_time now; /* the end of the last E fall */
    change changes[8192];
    size_t count;
    lcdsim_results results;
    lcdsim_display display;
    lcdsim_finding first_finding, last_finding; /* the first by time, and the last to be reported */
    lcdsim_finding last_of[LCDSIM_RULE_COUNT];
    lcdsim_transfer last_transfer;
    const char *why_unobserved[LCDSIM_RULE_COUNT];
    bool applies[LCDSIM_RULE_COUNT];
    lcdsim_time blamed; /* see script.h */
} traffic;

/* Legal on every profile. */
extern const shape easy_shape;

/* The one traffic of a test program, emptied. */
traffic *begin(const char *profile);
void set(traffic *t, lcdsim_time time, pin which, unsigned value);
/* E starts to rise `gap` after the last fall. In a read, `value` is what the bus shows. */
void pulse(traffic *t, lcdsim_time gap, lcdsim_access access, unsigned value);
void send(traffic *t, lcdsim_time gap, lcdsim_access access, unsigned value);
void instruct(traffic *t, unsigned instruction);
void print(traffic *t, const char *text);
/* The flow that suits every profile, and its second half. */
void initialise(traffic *t, unsigned width);
void configure(traffic *t);
/* An initialised sdec-1602, for the case called `name`. */
traffic *ready(const char *name, unsigned width);

/* Each step's origin is made from its time, so that a finding shows whose it carries. */
uint32_t origin_at(lcdsim_time time);
/* It also checks what must hold of any finding, transfer and tally. */
void play(traffic *t);
/* Plays, and checks that `rule` is violated `count` times and no other rule at all. */
void expect_only(traffic *t, lcdsim_rule rule, uint64_t count);
lcdsim_row_text row_of(const traffic *t, unsigned row);

#endif
