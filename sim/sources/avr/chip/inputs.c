/* Inputs that nothing on this board drives: other pins, the ADC, the comparator, the SPI and the UARTs. What
 * they read is made up. So at the first such read the process forks, and the copy, the trial, goes on with
 * other values. A rule that only the trial breaks leaves the verdict in doubt. */
#include "chip.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* A value is held for longer than firmware takes to debounce a key. */
enum { VALUES_A_SECOND = 16, MOST_TRIAL_TRANSFERS = 20000 };
enum { PROBE_TRANSFERS = 100, PROBES_A_SECOND = 8 };

static uint64_t transfers_of(const chip *c) {
    return lcdsim_results_of(c->board.model)->transfers;
}

static void start_trial(chip *c) {
    inputs *in = &c->inputs;
    in->last_transfer = transfers_of(c) + MOST_TRIAL_TRANSFERS;
    in->of_trial =
        mmap(NULL, sizeof *in->of_trial, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    in->trial = in->of_trial == MAP_FAILED ? -1 : fork();
    if (in->trial != 0)
        return;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    close(fileno(c->channel));
    in->is_trial = true;
}

bool inputs_are_varied(chip *c, unsigned input, uint8_t bits) {
    inputs *in = &c->inputs;
    if (!bits || c->plan->is_scouting)
        return false;
    if (!in->read[input])
        in->first_read_at[input] = c->avr->cycle;
    in->read[input] |= bits;
    in->was_just_read = true;
    if (!in->of_trial)
        start_trial(c);
    /* The trial's next value is in no snapshot. */
    if (in->is_trial)
        c->snapshot.pc = 1;
    return in->is_trial;
}

static unsigned turn_of(const chip *c, unsigned input) {
    return (unsigned)((c->avr->cycle - c->inputs.first_read_at[input]) * VALUES_A_SECOND / c->plan->clock_hz);
}

/* At first every bit is flipped. After that, turns with none alternate with turns with some. */
uint8_t inputs_flips(chip *c, unsigned input, uint8_t bits) {
    enum { SCATTERS_BYTES = 157 };
    if (!inputs_are_varied(c, input, bits))
        return 0;
    unsigned turn = turn_of(c, input);
    return turn % 2 ? 0 : bits & ~(turn / 2 * (SCATTERS_BYTES + 2 * input));
}

unsigned inputs_analog(chip *c) {
    enum { FULL_SCALE = 0x3FF, SCATTERS_VOLTS = 391 };
    return inputs_are_varied(c, INPUT_ADC, 1) ? turn_of(c, INPUT_ADC) * SCATTERS_VOLTS & FULL_SCALE
                                              : FULL_SCALE;
}

void inputs_note_break(chip *c, lcdsim_rule rule, uint32_t origin) {
    outcome *own = &c->inputs.own;
    if (own->broke[rule] || lcdsim_rule_about(rule)->severity == LCDSIM_WARNING)
        return;
    own->broke[rule] = true;
    if (origin)
        own->places[rule] = ((const mcu_stack *)c->stacks.items)[origin - 1];
}

bool inputs_trial_is_over(const chip *c) {
    const inputs *in = &c->inputs;
    return in->is_trial &&
           (transfers_of(c) >= in->last_transfer || (in->as_probe && c->avr->cycle >= in->probe_ends));
}

static void add_breaks(outcome *found, const outcome *more) {
    for (unsigned rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        if (more->broke[rule] && !found->broke[rule])
            found->places[rule] = more->places[rule];
        found->broke[rule] |= more->broke[rule];
    }
}

bool inputs_start_probe(chip *c, uint32_t forced_to) {
    inputs *in = &c->inputs;
    trial_findings *shared = in->of_trial;
    if (shared->probe_count == MOST_PROBES)
        return false;
    probe *added = shared->probe_at[c->pc / 2] = &shared->probes[shared->probe_count++];
    *added = (probe){.forced_to = forced_to, .parent = in->as_probe};
    pid_t child = fork();
    if (child > 0)
        waitpid(child, NULL, 0);
    if (child != 0)
        return false;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    in->as_probe = added;
    in->probe_ends = c->avr->cycle + c->plan->clock_hz / PROBES_A_SECOND + 1;
    in->last_transfer = transfers_of(c) + PROBE_TRANSFERS;
    return true;
}

void inputs_end_probe(chip *c) {
    if (!c->inputs.as_probe)
        return;
    c->inputs.as_probe->found = c->inputs.own;
    _exit(0);
}

/* Such as "PC0, port D, the ADC". */
static mcu_text names_of(const inputs *in) {
    static const char *const units[] = {"the ADC", "the comparator", "MISO", "the UART's input"};
    enum { MOST_SINGLE_PINS = 3, MOST_LETTERS = 80 };
    mcu_text names = {""};
    char *end = names.text;
    for (unsigned input = 0; input < INPUTS; input++) {
        for (unsigned bits = in->read[input]; bits && end < names.text + MOST_LETTERS;) {
            bool is_pin = input < MCU_PORTS && __builtin_popcount(bits) <= MOST_SINGLE_PINS;
            end = stpcpy(end, end == names.text ? "" : ", ");
            end += is_pin              ? sprintf(end, "P%s", pin_at(input, __builtin_ctz(bits)).name)
                   : input < MCU_PORTS ? sprintf(end, "port %c", 'A' + input)
                                       : sprintf(end, "%s", units[input - MCU_PORTS]);
            bits &= is_pin ? bits - 1 : 0;
        }
    }
    return names;
}

static bool doubt_breaks(chip *c, const char *names) {
    const inputs *in = &c->inputs;
    bool has_doubt = false;
    for (unsigned rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        if (!in->of_trial->found.broke[rule] || in->own.broke[rule])
            continue;
        has_doubt = true;
        send_finding(c, LCDSIM_NOT_MODELLED, origin_of(c, &in->of_trial->found.places[rule]),
                     "nothing on this board drives %s; with other values there, this line raises %s", names,
                     lcdsim_rule_about(rule)->name);
    }
    return has_doubt;
}

void inputs_finish(chip *c) {
    static const uint8_t nothing[INPUT_UART];
    inputs *in = &c->inputs;
    if (!in->of_trial)
        return;
    in->own.transfers = transfers_of(c);
    if (in->is_trial) {
        trial_findings *shared = in->of_trial;
        shared->found = in->own;
        for (const probe *p = shared->probes; p < shared->probes + shared->probe_count; p++)
            if (probe_counts(p))
                add_breaks(&shared->found, &p->found);
        _exit(0);
    }
    mcu_text names = names_of(in);
    int status;
    if (in->trial < 0 || waitpid(in->trial, &status, 0) < 0 || status != 0) {
        send_finding(c, LCDSIM_NOT_MODELLED, 0,
                     "nothing on this board drives %s, and the run with other values there did not finish",
                     names.text);
        return;
    }
    /* Every sketch that prints also listens, which is no news unless it then writes more. */
    bool only_listens = memcmp(in->read, nothing, sizeof nothing) == 0,
         writes_more = in->of_trial->found.transfers > in->own.transfers;
    if (c->ending == MCU_HUNG && only_listens && writes_more)
        c->ending = MCU_LISTENS;
    send_event(c, (mcu_event){.kind = MCU_TRIED});
    if (!doubt_breaks(c, names.text) && (!only_listens || writes_more || c->ending == MCU_LISTENS))
        send_remark(c,
                    "nothing on this board drives %s; a second run with some other values there "
                    "broke no further rule",
                    names.text);
}
