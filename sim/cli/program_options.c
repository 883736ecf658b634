/* The firmware that ran in a trace or in the user's design. */
#include "options.h"
#include "program/known_cpus.h"
#include "texts.h"

#include <string.h>

/* A design's trace holds only the pins, and the signals of the names that are asked for here. */
static void probe_counter(settings *s) {
    const char *pc = s->program.pc, *dot = pc ? strrchr(pc, '.') : NULL, *leaf = dot ? dot + 1 : pc;
    WORDS_APPEND(&s->rtl.probes, leaf ? text_before(leaf, "[") : NULL);
    for (const known_cpu *cpu = known_cpus; cpu < known_cpus + KNOWN_CPU_COUNT; cpu++) {
        WORDS_APPEND(&s->rtl.probes, leaf ? NULL : cpu->pc);
        WORDS_APPEND(&s->rtl.probes, cpu->valid);
    }
}

static bool finish(settings *s, lcdsim_error *error) {
    if (s->program.elf)
        probe_counter(s);
    inputs_note(s->program.elf);
    return !s->program.pc || s->program.elf || LCDSIM_FAIL(error, "--pc needs --elf");
}

static const option options[] = {
    {"elf", "FILE", CHECK | RTL, "the firmware that ran, so that findings name its lines",
     FIELD(program.elf)},
    {"pc", "SIGNAL", CHECK | RTL, "the program counter, of a CPU other than PicoRV32, SERV and VexRiscv",
     FIELD(program.pc)},
    {0}};

const option_group program_options = {options, NULL, finish, NULL};
