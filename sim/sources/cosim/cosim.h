/* Runs firmware on the SoC, with the board between it and a model. */
#ifndef LCDSIM_COSIM_H
#define LCDSIM_COSIM_H

#include "machine.h"
#include "ports/port_wiring.h"

#include <lcdsim/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The period must fit the timer's register, and stay many of its steps long. */
enum { COSIM_MIN_CLOCK_HZ = 1000, COSIM_MAX_CLOCK_HZ = 2000000000 };
enum { COSIM_TIMER_STEPS_PER_NS = 4096 };

typedef enum { COSIM_PICORV32, COSIM_VEXRISCV, COSIM_SERV, COSIM_CPU_COUNT } cosim_cpu;

typedef struct {
    unsigned bus_width;
    lcdsim_time supply_rise; /* 0: on from the start */
    cosim_wiring wiring;
} cosim_board;

static inline uint8_t cosim_data_lines(const cosim_board *board) {
    return board->bus_width == 4 ? 0xF0 : 0xFF;
}

/* A stretch in which the CPU stands still because the firmware asked for it. */
typedef struct {
    lcdsim_time begin, end;
    lcdsim_time asked_ps, least_ps; /* the least that it lasts on any CPU, at any clock */
    bool is_timer;                  /* it lasts cosim_timer_cycles(); any other is rounded up to a cycle */
    bool tunable;                   /* not the time of an I2C byte, or of polling a counter */
    const machine_frame *frame;
} cosim_delay;

/* An access lasts this long at least, so that a strobe can rise and fall before the next. */
enum { COSIM_LEAST_ACCESS_TIME = 2 };

/* How time passes on the fastest CPU; see fastest_clock.hpp. All zeros stands for the simulated CPU's own. */
typedef struct {
    lcdsim_time access_time;
    lcdsim_time chip_cycle;                /* what each cycle of on_chip_cycles counts as */
    lcdsim_time answer_time, release_time; /* from a read's rise of E, and from its fall */
    uint64_t most_work;                    /* a loop may take no time, so this too is a limit */
    /* Optional: how long a tunable delay lasts instead. */
    lcdsim_time (*retime)(void *context, const cosim_delay *delay);
    void *context;
} cosim_pace;

typedef struct {
    cosim_cpu cpu;
    cosim_pace pace;
    uint32_t clock_hz;
    cosim_board board;
    lcdsim_geometry geometry;
    lcdsim_time time_limit;
    bool ends_by_choice; /* the time limit is the user's, and reaching it is no error */
    bool skip_stalls;
    const uint32_t *image; /* MACHINE_RAM_SIZE bytes */
    uint32_t *last_ram;    /* optional: takes as many, as they are at the end */
    bool *has_run;         /* optional: for each word, it is set if an instruction there runs */
    machine_layout layout;
    struct device_table *devices;
    lcdsim_model *model;       /* stepped but not finished; NULL if the module is not on the board's pins */
    lcdsim_time settling_time; /* a poll that has lasted this long will get no other answer */

    /* They are called in the order of time, ahead of the model. */
    void *context;
    /* For each store that reaches the module's pins, changed or not, and each load that samples them. `time`
     * is the CPU's edge, and the result goes to lcdsim_step() as the origin. On the fastest CPU, `lag`
     * is how much later the simulated one got there. */
    uint32_t (*on_access)(void *context, lcdsim_time time, lcdsim_time lag, const machine_frame *frame);
    void (*on_delay)(void *context, const cosim_delay *delay);       /* as it begins */
    uint32_t (*stack_of)(void *context, const machine_frame *frame); /* numbers a call stack; 0 if unknown */
    void (*on_exit)(void *context, const machine_frame *frame, int32_t status);
    void (*on_console)(void *context, char character);
    bool (*on_progress)(void *context, lcdsim_time time); /* false ends a run on the fastest CPU */
    /* For cycles that the real chip surely spends, in a library call or in a turn of a volatile loop. */
    void (*on_chip_cycles)(void *context, uint32_t cycles);
    /* Optional. It is asked about a store to the `lanes` of a word that was stored to just before. */
    bool (*is_volatile)(void *context, const machine_frame *frame, uint32_t address, unsigned lanes);
} cosim_setup;

typedef enum {
    COSIM_RETURNED,
    COSIM_PARKED,
    COSIM_FINISHED,   /* it said that nothing more will happen */
    COSIM_IDLE,       /* in a loop that has no exit and moves no pin */
    COSIM_HUNG,       /* in a loop that moves no pin, and whose exit it will never take */
    COSIM_STUCK_POLL, /* in a loop that reads an answer that cannot change */
    COSIM_TIME_LIMIT,
    COSIM_TRAPPED,
    COSIM_BUS_FAULT,
    COSIM_STACK_OVERFLOW
} cosim_ending;

typedef struct {
    cosim_ending ending;
    lcdsim_time time;
    uint32_t address;                /* of a bus fault */
    const char *refusal;             /* what a device said of that access, or NULL */
    uint32_t pc, instruction, stack; /* where it ended */
    lcdsim_time endless_since;       /* a whole round of an endless loop lies after this */
    uint64_t work;                   /* about the number of cycles that were clocked */
} cosim_result;

/* The timer's step, rounded down so that no delay is short. */
static inline uint32_t cosim_timer_period(uint32_t clock_hz) {
    return (uint32_t)(UINT64_C(1000000000) * COSIM_TIMER_STEPS_PER_NS / clock_hz);
}

/* How many cycles longer board_delay_ns() takes than another store, on every CPU. */
static inline uint64_t cosim_timer_cycles(uint32_t ns, uint32_t clock_hz) {
    uint32_t period = cosim_timer_period(clock_hz);
    return ns ? ((uint64_t)ns * COSIM_TIMER_STEPS_PER_NS + period - 1) / period : 1;
}

/* A process may make several runs, one after the other. */
bool cosim_run(const cosim_setup *setup, cosim_result *result, lcdsim_error *error);

#ifdef __cplusplus
}
#endif

#endif
