/* When a pin moves, the counter may be at the store that moved it or some instructions on. That lag is the
 * same each time, so the lags at which an edge of E has no store are ruled out as the trace goes by. */
#include "program.h"

#include "counter.h"
#include "history.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A reset, and interrupts that are still under way when the trace ends. */
enum { ALL_LAGS = (1 << LOOK_BACK) - 1, EXCUSED_STEPS = 2 };

typedef struct {
    lcdsim_time time;
    unsigned stores, lag;
    uint64_t stay;
    bool had_choice;
} guess;

typedef struct {
    pin_source trace; /* its own functions */
    const program_settings *settings;
    firmware_code code;
    firmware_stacks *stacks;
    program_counter counter;
    history past;
    waves_tap tap;
    lcdsim_time changed_at; /* of the counter, if the history has yet to hear of it; else LCDSIM_NONE */

    uint64_t stays; /* how often the counter has come to another instruction */
    uint32_t staying_at;

    unsigned lags;
    guess guesses[2]; /* the model shows a timestamp's pins only once it has the next one's */
    lcdsim_level e;
    uint64_t edges, edges_without_store, choices[LOOK_BACK];
    /* A store moves E once, so more edges in one stay of the counter are the hardware's. */
    uint64_t stay_of_last_edge, edges_in_stay, edges_in_stalls;
} program;

static program *program_of(pin_source *source) {
    return ((trace_source *)source)->tap->sink.context;
}

/* What the counter takes at a clock edge had no part in the pins that move at that edge. */
static void pass_time(program *p, lcdsim_time now) {
    if (p->changed_at == LCDSIM_NONE || p->changed_at == now)
        return;
    p->changed_at = LCDSIM_NONE;
    if (!counter_holds_address(&p->counter))
        return;
    history_add(&p->past, p->counter.value);
    p->stays += p->counter.value != p->staying_at;
    p->staying_at = p->counter.value;
}

static void on_change(void *context, lcdsim_time time, uint32_t net, waves_kind kind, const char *value,
                      size_t length) {
    (void)kind;
    program *p = context;
    pass_time(p, time);
    counter_change(&p->counter, net, value, length);
    p->changed_at = time;
}

static void on_gap(void *context, lcdsim_time time) {
    (void)time;
    program *p = context;
    memset(p->past.last, 0, sizeof p->past.last);
}

static bool has_several(unsigned bits) {
    return bits & (bits - 1);
}

static uint32_t origin_at(void *context, lcdsim_time time) {
    program *p = context;
    pass_time(p, time);
    unsigned stores = history_stores(&p->past);
    bool takes_latest = p->counter.cpu && p->counter.cpu->is_pipelined;
    unsigned likely = !takes_latest && stores & p->lags ? stores & p->lags : stores;
    if (time != p->guesses[0].time)
        p->guesses[1] = p->guesses[0];
    p->guesses[0] = (guess){time, stores, likely ? (unsigned)__builtin_ctz(likely) : 0, p->stays,
                            !takes_latest && has_several(likely)};
    uint32_t pcs[MAX_FRAMES];
    history_stack(&p->past, p->guesses[0].lag, pcs);
    return stores ? firmware_number_stack(p->stacks, pcs) : 0;
}

static bool is_edge_of_e(program *p, lcdsim_level e) {
    bool is_edge = e != p->e && (e == LCDSIM_HIGH || p->e == LCDSIM_HIGH) && p->past.steps_in_code > 0;
    p->e = e;
    return is_edge;
}

static void rule_out_lags(program *p, unsigned stores) {
    p->lags &= stores ? stores : ALL_LAGS;
}

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    program *p = context;
    const guess *made = &p->guesses[p->guesses[0].time != time];
    if (!is_edge_of_e(p, pins->e) || made->time != time)
        return;
    p->edges++;
    p->edges_without_store += !made->stores;
    p->edges_in_stay = made->stay == p->stay_of_last_edge ? p->edges_in_stay + 1 : 1;
    p->stay_of_last_edge = made->stay;
    if (made->stores && p->edges_in_stay > 1)
        p->edges_in_stalls += p->edges_in_stay == 2 ? 2 : 1;
    p->choices[made->lag] += made->had_choice;
    rule_out_lags(p, made->stores);
}

static void on_previewed_e(void *context, lcdsim_time time, const lcdsim_level *e) {
    program *p = context;
    pass_time(p, time);
    if (is_edge_of_e(p, *e))
        rule_out_lags(p, history_stores(&p->past));
}

/* An unknown counter's lag is learnt in a pass of its own, so that the first edges get it too. */
static bool learn_lag(program *p, trace_source *trace, const lcdsim_profile *profile, lcdsim_error *error) {
    program trial = *p;
    trial.tap.sink.context = &trial;
    waves_line_sink sink = {.context = &trial, .step = on_previewed_e, .tap = &trial.tap};
    bool read = waves_replay_lines(trace->trace, &trace->pins.map.pins[WAVES_PIN_E], 1, profile, true, &sink,
                                   NULL, error);
    p->lags = trial.lags;
    return read;
}

static bool check_fit(const program *p, const char *subject, lcdsim_error *error) {
    const history *past = &p->past;
    if (past->steps_in_code == 0)
        lcdsim_set_error(error, "%s never points into its code", p->counter.name);
    else if (past->stray_steps > EXCUSED_STEPS)
        lcdsim_set_error(error, "%s goes from 0x%" PRIx32 " to 0x%" PRIx32 ", which its code does not allow",
                         p->counter.name, past->stray_from, past->stray_to);
    else if (!past->is_exact && p->edges_without_store > p->edges / 2)
        lcdsim_set_error(error,
                         "at %" PRIu64 " of %" PRIu64 " edges of E, %s is at no store and not just after one",
                         p->edges_without_store, p->edges, p->counter.name);
    else
        return true;
    return LCDSIM_FAIL(error, "%s: does not fit %s, as %s; give the ELF file of the firmware that ran",
                       p->settings->elf, subject, error->message);
}

static void note_doubts(const program *p, judgement *j) {
    /* A known CPU's counter stays at a store until it is done, unless the trace shows otherwise. */
    unsigned trusted = p->counter.cpu && p->lags & 1 ? 1 : has_several(p->lags) ? 0 : p->lags;
    uint64_t unsure = 0;
    for (unsigned lag = 0; lag < LOOK_BACK; lag++)
        unsure += trusted >> lag & 1 ? 0 : p->choices[lag];
    lcdsim_note(j, NOTE_REMARK, "source lines are from %s, by %s", p->settings->elf, p->counter.name);
    if (unsure > 0)
        lcdsim_note(j, NOTE_REMARK,
                    "the line is unsure for %" PRIu64 " of %" PRIu64
                    " edges of E, as several stores were near; it may be an earlier store's",
                    unsure, p->edges);
    if (p->edges_in_stalls > 0)
        lcdsim_note(
            j, NOTE_REMARK,
            "hardware made %" PRIu64 " of %" PRIu64
            " edges of E while the CPU was stalled; a line that is named for them is where it waited, "
            "and not the cause",
            p->edges_in_stalls, p->edges);
    if (p->edges_without_store > 0)
        lcdsim_note(j, NOTE_REMARK,
                    "no store was near %" PRIu64 " of %" PRIu64
                    " edges of E; if hardware makes them, the lines that are named are unsure too",
                    p->edges_without_store, p->edges);
}

static bool open_program(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    program *p = program_of(source);
    if (!p->trace.open(source, config, error) ||
        !counter_find(&p->counter, ((trace_source *)source)->trace, p->settings->pc, error))
        return false;
    p->tap.net_count = p->counter.net_count;
    p->past.is_exact = p->counter.cpu;
    return p->past.is_exact || source->judging->backpack.expander ||
           learn_lag(p, (trace_source *)source, &config->profile, error);
}

static bool feed_program(pin_source *source, judgement *j, lcdsim_error *error) {
    program *p = program_of(source);
    lcdsim_judgement_observe(j, (observer){.context = p, .on_pins = on_pins});
    if (!p->trace.feed(source, j, error) || !check_fit(p, source->subject, error))
        return false;
    note_doubts(p, j);
    return true;
}

static const source_stack *source_of(pin_source *source, uint32_t origin) {
    return firmware_source_of(program_of(source)->stacks, origin);
}

static void free_program(program *p) {
    history_free(&p->past);
    firmware_stacks_free(p->stacks);
    firmware_code_close(&p->code);
    free(p->counter.name);
    free(p);
}

static void close_program(pin_source *source) {
    program *p = program_of(source);
    p->trace.close(source);
    free_program(p);
}

static bool read_firmware(program *p, lcdsim_error *error) {
    return firmware_code_open(&p->code, p->settings->elf, error) &&
           ((p->stacks = firmware_stacks_new(p->code.elf)) || LCDSIM_FAIL(error, "out of memory")) &&
           (firmware_has_lines(p->stacks) ||
            LCDSIM_FAIL(error, "%s: has no debug information; build it with -g", p->settings->elf));
}

bool program_attach(trace_source *trace, const program_settings *settings, lcdsim_error *error) {
    if (!settings->elf)
        return true;
    program *p = malloc(sizeof *p);
    if (!p)
        return LCDSIM_FAIL(error, "out of memory");
    *p = (program){.trace = trace->source,
                   .settings = settings,
                   .past.code = &p->code,
                   .changed_at = LCDSIM_NONE,
                   .lags = ALL_LAGS,
                   .tap = {.nets = p->counter.nets,
                           .sink = {.context = p, .change = on_change, .gap = on_gap},
                           .origin = origin_at}};
    history_begin(&p->past);
    if (!read_firmware(p, error)) {
        free_program(p);
        return false;
    }
    trace->tap = &p->tap;
    trace->source.open = open_program;
    trace->source.feed = feed_program;
    trace->source.close = close_program;
    trace->source.source_of = source_of;
    return true;
}
