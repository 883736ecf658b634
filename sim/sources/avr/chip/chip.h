/* An AVR on a board with the module. simavr runs the instructions and the watchdog, and knows where each
 * chip has its registers. Its ports, interrupts, timers and serial units do not keep the datasheets' times,
 * so they are modelled here. */
#ifndef LCDSIM_CHIP_H
#define LCDSIM_CHIP_H

#include "chip_link.h"
#include "table.h"

#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>
#include <sim_avr.h>

#include <stdio.h>
#include <string.h>
#include <sys/types.h>

enum { REGISTERS = MAX_IOs + 31, MAX_TIMERS = 6, MAX_CALLS = 256, VECTORS = 128, DATA_SIZE = 1 << 16 };

typedef avr_cycle_count_t cycles;
typedef struct chip chip;

typedef struct {
    void *unit;
    /* Optional. It stores the value itself, and c->ones has the bits that were really written as 1. */
    void (*write)(chip *c, void *unit, uint16_t address, uint8_t value);
    uint8_t (*read)(chip *c, void *unit, uint16_t address);
    avr_io_write_t simavr_write;
    void *simavr_unit;
    uint8_t flags, clearable_flags; /* interrupt flags, and those that a written 1 clears */
    bool is_of_timer, is_of_port;
    bool takes_pins; /* a write may hand a pin to a unit */
} io_register;

/* A port's pins, a bit for each. One that is in no mask floats. */
typedef struct {
    uint8_t high, low, pulled, unknown;
} port_drive;

typedef struct {
    avr_ioport_t *unit; /* NULL if the chip has no such port */
    uint8_t wired, data_lines, was_output, was_set, latch, direction;
    uint8_t taken_in, taken_out; /* by a serial unit, which makes them inputs or drives them */
} port;

typedef struct {
    chip *chip;
    avr_timer_t *unit;
    cycles synced, prescaler_start;
    uint16_t count, compare[AVR_TIMER_COMP_COUNT];
    bool counts_down, skips_match;
} timer;

typedef struct {
    chip *chip;
    avr_uart_t *unit;
    uint8_t format, rate_high;
    bool is_shifting, is_receiving;
    unsigned received;
} uart;

typedef struct {
    avr_twi_t *unit;
    const char *steps; /* what is left of the present bit or condition; NULL while the unit waits */
    unsigned bit, shifter;
    uint32_t origin;
    bool scl_low, sda_low, owns_bus, sends_address, receives, is_starting, is_stopping, is_in_first_quarter;
} twi;

typedef struct {
    uint32_t pc, target, resume; /* `resume` is 0 for a jump to another function */
    uint16_t sp;
    uint8_t vector; /* of an interrupt, whose `pc` is the instruction that it put off */
    bool cuts_in;
} call;

typedef struct {
    lcdsim_model *model;
    lcdsim_backpack *backpack;
    lcdsim_pins host, pins;
    lcdsim_bus answer;
    lcdsim_time time, next_change;
    uint8_t pulled_lines, wired_lines, kept_levels;
    bool scl, sda;
    uint64_t whole_pulses;
    uint32_t origin;
} board;

/* The inputs from 0 on are the ports. */
enum { INPUT_ADC = MCU_PORTS, INPUT_COMPARATOR, INPUT_SPI, INPUT_UART, INPUTS };

typedef struct {
    bool broke[LCDSIM_RULE_COUNT];
    mcu_stack places[LCDSIM_RULE_COUNT];
    uint64_t transfers;
} outcome;

enum { MOST_PROBES = 64 };

typedef struct probe {
    uint32_t forced_to;
    const struct probe *parent; /* NULL if the trial itself started it */
    bool is_needless;           /* the branch has since gone that way by itself */
    outcome found;
} probe;

static inline bool probe_counts(const probe *p) {
    while (p && !p->is_needless)
        p = p->parent;
    return !p;
}

/* What the trial and its probes share with each other and with the run. */
typedef struct {
    outcome found;
    unsigned probe_count;
    probe probes[MOST_PROBES];
    probe *probe_at[MCU_WORDS];
} trial_findings;

typedef struct {
    uint8_t read[INPUTS]; /* the made-up bits that the firmware has read */
    outcome own;
    trial_findings *of_trial;
    pid_t trial;
    bool is_trial, was_just_read;
    probe *as_probe; /* NULL unless this process is a probe, which is a trial too */
    cycles probe_ends;
    cycles first_read_at[INPUTS], uart_polled_at;
    uint64_t last_transfer;
} inputs;

/* The state at one moment, to which the chip may come back. */
typedef struct {
    uint32_t pc; /* odd if there is none */
    cycles taken_at, span, dues[MAX_CYCLE_TIMERS + 1];
    bool counts_down[MAX_TIMERS];
    uint8_t sreg[8], data[DATA_SIZE];
} snapshot;

struct chip {
    const mcu_plan *plan;
    avr_t *avr;
    avr_watchdog_t *watchdog; /* each of these units may be missing */
    avr_extint_t *extint;
    avr_spi_t *spi;
    FILE *channel;
    mcu_ending ending;
    mcu_text cause;

    uint32_t pc;     /* of the instruction under way */
    uint32_t period; /* counts the snapshots */
    uint32_t ran_in[MCU_WORDS];
    bool wrote_port[MCU_WORDS], moved_pin[MCU_WORDS];
    bool is_asleep, clock_is_stopped, is_stirred, ports_are_written;
    avr_int_vector_t *pending;
    bool was_enabled[VECTORS], has_run[VECTORS];

    io_register registers[REGISTERS];
    uint8_t ones, high_byte;
    port ports[MCU_PORTS];
    /* The last change is held back, as the next instruction may still sample the pins from before it. */
    port_drive drives[MCU_PORTS], next_drives[MCU_PORTS];
    cycles drives_due;
    uint32_t drives_origin;
    bool has_next_drives;
    timer timers[MAX_TIMERS];
    size_t timer_count;
    uart uarts[MCU_UARTS];
    twi twi;
    bool adc_is_warm, has_crystal, was_refused_on_bus;
    bool jtag_is_off, clock_is_undivided;
    cycles jtd_written_at;
    board board;
    inputs inputs;

    call calls[MAX_CALLS];
    size_t call_count, mover_handlers;
    bool switches_stacks;
    keyed_table stacks;

    cycles next_look, last_look, last_move;
    bool seems_idle;
    snapshot snapshot;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): the first argument is a name to declare */
#define EACH_UNIT(io, c, name)                                                                               \
    for (avr_io_t *io = next_unit((c)->avr->io_port, name); io; io = next_unit(io->next, name))
/* NOLINTEND(bugprone-macro-parentheses) */

static inline avr_io_t *next_unit(avr_io_t *io, const char *kind) {
    while (io && strcmp(io->kind, kind) != 0)
        io = io->next;
    return io;
}

static inline uint8_t bits_of(const chip *c, avr_regbit_t field) {
    return avr_regbit_get(c->avr, field);
}

static inline uint16_t word_at(const chip *c, uint32_t pc) {
    const uint8_t *bytes = c->plan->flash + pc % MCU_FLASH_SIZE;
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

/* The time of a quarter cycle. */
static inline lcdsim_time time_of(const chip *c, cycles quarters) {
    return (lcdsim_time)((unsigned __int128)quarters * (LCDSIM_S / 4) / c->plan->clock_hz);
}

/* events.c */
void send_bytes(chip *c, const void *bytes, size_t size);
void send_event(chip *c, mcu_event event);
/* At the present instruction, unless `origin` is given. A text is sent only once. */
void send_finding(chip *c, lcdsim_rule rule, uint32_t origin, const char *format, ...) LCDSIM_PRINTF(4, 5);
void send_doubt(chip *c, lcdsim_rule rule, const char *format, ...) LCDSIM_PRINTF(3, 4);
void send_remark(chip *c, const char *format, ...) LCDSIM_PRINTF(2, 3);
void end_run(chip *c, mcu_ending ending, const char *format, ...) LCDSIM_PRINTF(3, 4);

/* cpu.c */
void cpu_reset(chip *c);
void cpu_run(chip *c);

/* registers.c */
void registers_take_over(chip *c);
void registers_own(chip *c, uint16_t address, io_register handlers);
/* The cycle in which the present instruction reads its register. A write shows one cycle later. */
cycles access_cycle(const chip *c);
/* The bits of its register that the present instruction is after, or 0xFF if that does not show. */
uint8_t bits_wanted(const chip *c);
void call_at(chip *c, cycles when, avr_cycle_timer_t function, void *unit);

/* calls.c */
void calls_enter(chip *c, call entered);
void calls_leave(chip *c, uint32_t resume);
uint32_t origin_of(chip *c, const mcu_stack *stack);
uint32_t origin_now(chip *c);
/* The same for a move of the module's pins, which may be a handler's that cuts into a transfer. */
uint32_t origin_of_move(chip *c);

/* ports.c */
void ports_fit(chip *c);
/* After an instruction has written a register, or with the `origin` of a move of the TWI's. */
void ports_update(chip *c, cycles when, uint32_t origin);
void ports_flush(chip *c);
/* Both bring the board up to a quarter cycle. */
void ports_advance(chip *c, cycles quarters);
uint8_t ports_levels(chip *c, unsigned index, cycles quarters);
void ports_finish(chip *c);

/* fuses.c */
void fuses_reset(chip *c);
/* `line` names the wire that is on the pin. */
void fuses_check_pin(chip *c, mcu_pin pin, const char *line);
void fuses_undivide_clock(chip *c);
void fuses_finish(chip *c);

/* board.c */
bool board_open(chip *c);
void board_drive(chip *c, lcdsim_time time, uint32_t origin);
void board_advance(chip *c, lcdsim_time time);
void board_strobe(chip *c, lcdsim_time time, lcdsim_time end, uint32_t origin);
/* Puts what the board holds on a port's pins into `levels`. */
uint8_t board_levels(const chip *c, unsigned index, uint8_t levels);
bool board_is_in_transfer(chip *c);

/* inputs.c */
/* These three note that made-up bits are read. The first is true in the trial. */
bool inputs_are_varied(chip *c, unsigned input, uint8_t bits);
uint8_t inputs_flips(chip *c, unsigned input, uint8_t bits);
unsigned inputs_analog(chip *c);
void inputs_note_break(chip *c, lcdsim_rule rule, uint32_t origin);
bool inputs_trial_is_over(const chip *c);
/* True in the new probe, if there is one for the present branch. A probe does not return from the second. */
bool inputs_start_probe(chip *c, uint32_t forced_to);
void inputs_end_probe(chip *c);
/* The trial does not return from this. */
void inputs_finish(chip *c);

/* probes.c: these go round each instruction of the trial. The second gives the address of the next. */
void probes_before(chip *c);
uint32_t probes_after(chip *c, uint32_t taken);

/* timers.c */
void timers_fit(chip *c);
void timers_sync(chip *c, cycles now);
void timers_schedule(chip *c);

/* twi.c, serial.c and slow_units.c */
void twi_fit(chip *c);
void serial_fit(chip *c);
void serial_reset(chip *c);
void slow_units_fit(chip *c);
void adc_start_in_sleep(chip *c);

/* reach.c */
typedef enum {
    REACH_SURELY_NOT, /* whatever is not known may move a pin */
    REACH_BY_HABIT,   /* the same, but a pointer that has only hit RAM stays there, and no unit takes a pin */
    REACH_BY_NEW_CODE, /* the same again, and what has run since the snapshot moves none */
    REACH_LIKELY       /* pointers are taken as they stand, and a store that never moved a pin moves none */
} reach_kind;

bool program_reaches_pins(const chip *c, reach_kind kind);
bool has_handler(const chip *c, unsigned vector);
bool handler_reaches_pins(const chip *c, unsigned vector);
/* The target of a jump or a call that names it. */
uint32_t target_of(const chip *c, uint32_t pc);

/* endings.c */
void note_activity(chip *c);
void look_for_ending(chip *c);
void look_for_repeat(chip *c);
void report_unrun_handlers(chip *c);

#endif
