/* The model's state, and the calls between its parts. Pins flow down this file:
 * supply -> bus -> transfers -> opening, with reads and waits at the side and every check ending in judge. */
#ifndef LCDSIM_STATE_H
#define LCDSIM_STATE_H

#include "controller.h"

#include <lcdsim/model.h>

enum { HIGH_NIBBLE = 0xF0, LOW_NIBBLE = 0x0F, ALL_LINES = 0xFF };

/* A moment, with who caused it and the transfer it belongs to. */
typedef struct {
    lcdsim_time time;
    uint32_t origin;
    uint64_t transfer;
} mark;

typedef enum { E_UNDRIVEN, E_LOW, E_RISING, E_HIGH, E_FALLING, E_STRAY } e_phase;

/* The E pulse in progress, or the last one. */
typedef struct {
    mark rise; /* start of the rising edge */
    mark high; /* its end */
    mark fall; /* start of the falling edge */
    mark low;  /* its end; not set until then */
    lcdsim_access access;
    uint8_t lines;      /* DB lines in use */
    lcdsim_bus data;    /* just before the fall */
    bool address_moved; /* ADDR_STABLE is reported once a pulse */
} pulse;

/* A hold time that ends at the next change. */
typedef struct {
    bool open;
    mark since;
    uint8_t lines;
    uint64_t transfer;
} hold;

typedef struct {
    e_phase phase;
    mark edge; /* where E left its level */
    bool has_pulse;
    pulse pulse;
    mark first_seen;
    mark address_changed, high_nibble_changed, low_nibble_changed;
    mark data_settled; /* the last change in use before the fall */
    hold address_hold, data_hold;
    mark address_moved_in_fall, data_moved_in_fall;
} bus_state;

typedef struct {
    bool active; /* the last pulse is a read */
    uint8_t answer;
    bool contended, sampled;
    mark sample;       /* the last one while E was high */
    mark early_sample; /* one that came before its read began */
} read_state;

typedef struct {
    bool open;
    lcdsim_rule rule;
    mark since;
    lcdsim_figure figure;
    const char *after;
    bool ended_by_bf;
    mark access; /* the E rise that closes it */
} wait_state;

typedef struct {
    bool half; /* the first nibble has been taken */
    bool phase_uncertain;
    lcdsim_time nibble_gap; /* between the nibbles of the last byte */
    lcdsim_transfer current;
    mark start;
    uint8_t data_register;
    bool register_is_fresh;
} transfer_state;

typedef enum { FLOW_8BIT_SETS, FLOW_NEEDS_FUNCTION_SET, FLOW_SETTINGS, FLOW_OVER } flow_stage;

typedef struct {
    flow_stage stage;
    bool seen_from_start;
    unsigned writes;
    mark first_write_end;
    unsigned eight_bit_sets; /* in the opening run */
    uint8_t settings_seen;   /* opcodes */
    mark doubtful_read;      /* early only if the run of function sets goes on */
} opening_state;

typedef struct {
    bool settled;
    uint8_t settled_bits;
    unsigned run_length;
    bool run_has_8bit;
    mark last;
} function_state;

typedef struct {
    bool on, access_reported;
    lcdsim_time power_on;             /* LCDSIM_NONE if unknown */
    lcdsim_time went_off, left_off;   /* LCDSIM_NONE if not seen */
    lcdsim_time rise_start, off_time; /* of the last power-on, until the opening shows whether they matter */
} supply_state;

struct lcdsim_model {
    lcdsim_config config;
    lcdsim_time figures[LCDSIM_FIGURE_COUNT]; /* execution times scaled */
    lcdsim_results results;
    lcdsim_display display;

    bool has_pending, watching, finished;
    lcdsim_time time;
    uint32_t origin;
    lcdsim_pins pending, pins;

    bool low_nibble_wired;
    lcdsim_time busy_until;
    bus_state bus;
    read_state read;
    wait_state wait;
    transfer_state transfer;
    opening_state opening;
    function_state function;
    supply_state supply;
};

static inline bool is_set(mark moment) {
    return moment.time != LCDSIM_NONE;
}

static inline bool is_level(lcdsim_level level) {
    return level <= LCDSIM_HIGH;
}

#define NO_MARK ((mark){.time = LCDSIM_NONE})

static inline mark mark_now(const lcdsim_model *model) {
    return (mark){model->time, model->origin, model->results.transfers};
}

/* Now, as part of the last pulse's transfer. */
static inline mark mark_after_pulse(const lcdsim_model *model) {
    return (mark){model->time, model->origin, model->bus.pulse.rise.transfer};
}

/* judge.c */
typedef struct {
    lcdsim_rule rule;
    lcdsim_figure figure;
    mark since, at;
    const char *detail;
    bool ended_by_bf;
} interval;
void lcdsim_judge_begin(lcdsim_model *model);
bool lcdsim_surely_passes(const lcdsim_model *model, const interval *check);
void lcdsim_judge(lcdsim_model *model, const interval *check);
/* From `since` to `at`, against the figure of a rule up to tINIT3. */
void lcdsim_judge_span(lcdsim_model *model, lcdsim_rule rule, mark since, mark at);
/* A check that measures nothing. It passes when `fault` is NULL. */
void lcdsim_judge_event(lcdsim_model *model, lcdsim_rule rule, mark at, const char *fault);
/* A later fault of a check that lcdsim_judge_event() has counted. */
void lcdsim_judge_counted_event(lcdsim_model *model, lcdsim_rule rule, mark at, const char *fault);
void lcdsim_judge_doubt(lcdsim_model *model, lcdsim_rule rule, mark at, const char *doubt);

/* supply.c */
void lcdsim_supply_begin(lcdsim_model *model, const lcdsim_pins *pins);
void lcdsim_supply_step(lcdsim_model *model, const lcdsim_pins *pins);
void lcdsim_supply_judge(lcdsim_model *model, bool initialised_by_instruction);

/* bus.c */
void lcdsim_bus_begin(lcdsim_model *model, const lcdsim_pins *pins);
void lcdsim_bus_step(lcdsim_model *model, const lcdsim_pins *pins);
void lcdsim_bus_finish(lcdsim_model *model);

/* reads.c */
void lcdsim_read_rise(lcdsim_model *model);
void lcdsim_read_fall(lcdsim_model *model);
void lcdsim_read_step(lcdsim_model *model, const lcdsim_pins *pins);
bool lcdsim_read_shows_ready(const lcdsim_model *model);

/* transfers.c */
void lcdsim_transfer_rise(lcdsim_model *model, lcdsim_time last_fall);
void lcdsim_transfer_fall(lcdsim_model *model);

/* waits.c */
void lcdsim_wait_for_power(lcdsim_model *model);
void lcdsim_wait_after(lcdsim_model *model, lcdsim_transfer *transfer);
void lcdsim_wait_access(lcdsim_model *model, mark rise);
void lcdsim_wait_close(lcdsim_model *model, bool by_8bit_function_set);
void lcdsim_wait_ready(lcdsim_model *model);

/* opening.c */
bool lcdsim_is_8bit_function_set(const lcdsim_transfer *transfer);
void lcdsim_opening_transfer(lcdsim_model *model, const lcdsim_transfer *transfer);
/* Returns whether the read may end a wait. */
bool lcdsim_opening_status_read(lcdsim_model *model);
void lcdsim_opening_finish(lcdsim_model *model);

/* usage.c */
void lcdsim_usage_transfer(lcdsim_model *model, const lcdsim_transfer *transfer);
void lcdsim_usage_finish(lcdsim_model *model);

/* model.c */
void lcdsim_power_up(lcdsim_model *model, lcdsim_time power_on);

#endif
