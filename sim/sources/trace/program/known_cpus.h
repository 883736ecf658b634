/* The CPUs whose program counter is found by its name. Where the signal beside it is high, the counter holds
 * an instruction that is really carried out. */
#ifndef LCDSIM_KNOWN_CPUS_H
#define LCDSIM_KNOWN_CPUS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *pc, *valid;
    bool is_pipelined; /* it goes on while a store is under way, though never into another store */
} known_cpu;

enum { KNOWN_CPU_COUNT = 3 };
static const known_cpu known_cpus[KNOWN_CPU_COUNT] = {
    {"reg_pc", NULL, false},                           /* PicoRV32 */
    {"wb_ibus_adr", "wb_ibus_cyc", false},             /* SERV */
    {"memory_PC", "memory_arbitration_isValid", true}, /* VexRiscv */
};

#endif
