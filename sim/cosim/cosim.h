/* Runs firmware on the SoC, with the board between it and a model. */
#ifndef LCDSIM_COSIM_H
#define LCDSIM_COSIM_H

#include "machine.h"

#include <lcdsim/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The period must fit the timer's register, and stay many of its steps long. */
enum { COSIM_MIN_CLOCK_HZ = 1000, COSIM_MAX_CLOCK_HZ = 2000000000 };
/* Pins 0..7 are DB0..DB7. */
enum { COSIM_PIN_RS = 8, COSIM_PIN_RW, COSIM_PIN_E, COSIM_PIN_COUNT };

typedef enum { COSIM_PICORV32, COSIM_VEXRISCV, COSIM_SERV, COSIM_CPU_COUNT } cosim_cpu;

typedef struct {
    unsigned bus_width;
    lcdsim_time delays[COSIM_PIN_COUNT];
    lcdsim_time e_edge;
    lcdsim_time supply_rise; /* 0: on from the start */
} cosim_board;

typedef struct {
    cosim_cpu cpu;
    uint32_t clock_hz;
    cosim_board board;
    lcdsim_geometry geometry;
    lcdsim_time time_limit;
    bool skip_stalls;
    const uint32_t *image; /* MACHINE_RAM_SIZE bytes */
    lcdsim_model *model;   /* stepped but not finished */

    void *context;
    uint32_t (*origin_of)(void *context, const machine_frame *frame); /* for lcdsim_step() */
    void (*on_console)(void *context, char character);
    void (*on_progress)(void *context, lcdsim_time time);
} cosim_setup;

typedef enum { COSIM_RETURNED, COSIM_PARKED, COSIM_TIME_LIMIT, COSIM_TRAPPED, COSIM_BUS_FAULT } cosim_ending;

typedef struct {
    cosim_ending ending;
    lcdsim_time time;
    int32_t exit_status; /* when it returned */
    uint32_t address;    /* of a bus fault */
    uint32_t pc, origin; /* of a trap or bus fault */
} cosim_result;

/* Once in a process, as SystemC can elaborate only once. */
bool cosim_run(const cosim_setup *setup, cosim_result *result, lcdsim_error *error);

#ifdef __cplusplus
}
#endif

#endif
