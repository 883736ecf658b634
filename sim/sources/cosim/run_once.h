/* Plays firmware once on the SoC, into a judgement. run.h makes a whole source of pin events out of this. */
#ifndef LCDSIM_RUN_ONCE_H
#define LCDSIM_RUN_ONCE_H

#include "build.h"
#include "cosim.h"
#include "firmware.h"
#include "i2c_bus.h"
#include "judgement.h"
#include "peripheral/peripheral.h"
#include "short_delays.h"
#include "words.h"

static inline const char *cosim_cpu_name(cosim_cpu cpu) {
    static const char *const names[COSIM_CPU_COUNT] = {"picorv32", "vexriscv", "serv"};
    return names[cpu];
}

typedef struct {
    compile_job firmware;
    cosim_setup setup; /* the CPU, the board and the time limit */
    bool clock_is_assumed;
    bool wires_itself;               /* --wire auto */
    lcdsim_time power_on;            /* of the module, from the CPU's reset; LCDSIM_NONE if it is unknown */
    peripheral_settings *peripheral; /* NULL if there is none */
} run_settings;

/* For a person who waits. Each is optional. */
typedef struct {
    void *context;
    void (*on_line)(void *context, const char *line); /* of the firmware's console */
    void (*on_progress)(void *context, lcdsim_time time, lcdsim_time limit);
} run_listener;

typedef struct {
    pin_source source;
    run_settings settings;
    run_listener listener;
    const firmware_image *image;
    firmware_stacks *stacks;
    bool borrows_stacks; /* from another run of the same image, so that both number them alike */
    accounts *books;     /* once it is open */
    struct expansion *devices;
    i2c_bus i2c;
    struct bus_slave *slave; /* the peripheral, or NULL */
    struct moved_pins *moved;
    short_delays short_delays;
    struct task_watch *tasks;
    word_list wiring_notes;  /* what --wire auto has to say */
    bool *has_run;           /* optional: for each word of the RAM, whether an instruction there ran */
    uint32_t *last_ram;      /* once it has been played */
    lcdsim_time last_access; /* to the module's pins */
    uint32_t accessing[MACHINE_RAM_SIZE / 4 / 32]; /* a bit for each instruction that has reached the pins */
    bool has_read_status;
    uint64_t enough_writes; /* if it is not 0, the run stops soon after this many */
    const lcdsim_results *results;
    cosim_result result; /* once it has been played */
    int32_t exit_status;
    char line[1024];
    size_t line_length;
} run_source;

/* Its `source` can be opened and closed, and has no feed(). */
run_source run_once_source(const run_settings *settings, const firmware_image *image, run_listener listener);
/* Runs the firmware and notes how it ended. The judgement is left unfinished. */
bool run_play(run_source *run, judgement *j, lcdsim_error *error);
/* Whether the instruction at `pc` has reached the pins. */
bool run_saw_access_at(const run_source *run, uint32_t pc);
/* This is the open() of its `source`. */
bool run_open(pin_source *source, lcdsim_config *config, lcdsim_error *error);

#endif
