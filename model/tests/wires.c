/* When each change at the chip arrives at the module, and when the module's answer is back.
 * A history is a pin's first level, and then each change as TIME:LEVEL in picoseconds. */
#include "check.h"

#include <lcdsim/lcdsim.h>

enum { DB0 = 0, DB7 = 7, E = LCDSIM_PIN_E, RS, RW, OE, SAMPLE, VDD, PINS };
enum { O = LCDSIM_LOW, I = LCDSIM_HIGH, X = LCDSIM_UNKNOWN, Z = LCDSIM_FLOATING };

typedef struct {
    char text[128];
    lcdsim_level level;
    lcdsim_time time; /* of the last change, like the origin */
    uint32_t origin;
    unsigned changes;
} history;

static struct {
    lcdsim_config config;
    lcdsim_model *model;
    lcdsim_pins chip;
    history arrived[PINS];
} bench;

static lcdsim_level *single_pin(lcdsim_pins *pins, unsigned pin) {
    lcdsim_level *const levels[] = {&pins->e, &pins->rs, &pins->rw, &pins->oe, &pins->sample, &pins->vdd};
    return levels[pin - E];
}

static void record(history *h, lcdsim_time time, lcdsim_level level) {
    size_t length = strlen(h->text);
    if (length > 0 && level == h->level)
        return;
    if (length == 0)
        h->text[0] = "01xz"[level];
    else
        snprintf(h->text + length, sizeof h->text - length, " %lld:%c", (long long)time, "01xz"[level]);
    h->changes += length > 0;
    h->level = level;
    h->time = time;
    h->origin = lcdsim_step_origin(bench.model);
}

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *given) {
    (void)context;
    lcdsim_pins pins = *given;
    for (unsigned pin = 0; pin < PINS; pin++)
        record(&bench.arrived[pin], time, pin < E ? lcdsim_bus_line(pins.db, pin) : *single_pin(&pins, pin));
}

/* DBn takes 40 + n ps, E 10, RS 20 and R/W 30; each may take 3 ps more. tDDR is 190 ps and tDHR 20 ps.
 * The configuration may be changed until the first step. */
static lcdsim_config *prepare(void) {
    lcdsim_error error;
    lcdsim_destroy(bench.model);
    memset(&bench, 0, sizeof bench);
    lcdsim_config *config = &bench.config;
    *config = (lcdsim_config){.start_mode = 8, .has_oe = true, .on_pins = on_pins};
    CHECK(lcdsim_profile_load("sdec-1602", &config->profile, &error));
    config->profile.figures[LCDSIM_FIGURE_TDDR] = 190;
    config->profile.figures[LCDSIM_FIGURE_TDHR] = 20;
    for (lcdsim_time pin = 0; pin < OE; pin++) {
        lcdsim_time least = pin < E ? 40 + pin : 10 * (pin - E + 1);
        config->board.delays[pin] = (lcdsim_delay){least, least + 3};
    }
    return config;
}

/* The step's origin is its time. */
static void step(lcdsim_time time) {
    if (!bench.model)
        bench.model = lcdsim_create(&bench.config);
    CHECK(lcdsim_step(bench.model, time, &bench.chip, (uint32_t)time));
}

static void move(lcdsim_time time, unsigned pin, lcdsim_level level) {
    if (pin < E)
        lcdsim_bus_set_line(&bench.chip.db, pin, level);
    else
        *single_pin(&bench.chip, pin) = level;
    step(time);
}

static void check_history(const history *h, const char *expected) {
    CHECK_CONTAINS(h->text, expected);
    CHECK_EQUAL(strlen(h->text), strlen(expected));
}

static void expect_arrivals(unsigned pin, const char *expected) {
    lcdsim_finish(bench.model, 0);
    check_history(&bench.arrived[pin], expected);
}

/* The host's sample sees what left the module 50 ps before, which is DB's greatest delay. */
static void each_pin_has_its_delay(void) {
    static const lcdsim_time delays[PINS] = {40, 41, 42, 43, 44, 45, 46, 47, 10, 20, 30, 40, -50, 0};
    for (unsigned pin = 0; pin < PINS; pin++) {
        CONTEXT("pin %u", pin);
        prepare();
        step(-2000);
        move(-1000, pin, I);
        CHECK(!lcdsim_step(bench.model, -1001, &bench.chip, 0));
        char expected[32];
        snprintf(expected, sizeof expected, "0 %lld:1", (long long)(delays[pin] - 1000));
        for (unsigned each = 0; each < PINS; each++)
            expect_arrivals(each, each == pin ? expected : "0");
        /* Nobody is to blame for the supply. */
        CHECK_EQUAL(bench.arrived[pin].origin, (uint32_t)(pin == VDD ? -2000 : -1000));
    }
}

static void the_least_delay_and_edge(void) {
    prepare()->board = (lcdsim_board){.delays[RS] = {1, 1}};
    step(0);
    move(100, RS, I);
    expect_arrivals(RS, "0 101:1");
    prepare()->board = (lcdsim_board){.edge = 1};
    step(0);
    move(100, E, I);
    expect_arrivals(E, "0 100:x 101:1");
}

static void changes_overtake_each_other(void) {
    prepare();
    step(0);
    move(50, SAMPLE, I);
    move(100, DB7, I);
    move(101, RW, X);
    move(102, E, I);
    move(103, RS, I);
    move(103, RS, X);
    move(104, E, O);
    move(105, DB7, Z);
    move(106, DB0, I);
    move(173, SAMPLE, O);
    expect_arrivals(E, "0 112:1 114:0");
    expect_arrivals(RS, "0 123:x");
    expect_arrivals(RW, "0 131:x");
    expect_arrivals(DB0, "0 146:1");
    expect_arrivals(DB7, "0 147:1 152:z");
    /* The end of the host's sample arrives with RS, and takes no blame from it. */
    CHECK(bench.arrived[SAMPLE].time == 123 && bench.arrived[RS].origin == 103);
}

static void the_first_levels_have_always_been_there(void) {
    prepare();
    step(100);
    move(100, RS, I);
    move(200, RW, I);
    lcdsim_gap(bench.model);
    move(300, DB7, I);
    move(400, RS, O);
    expect_arrivals(RS, "1 420:0");
    expect_arrivals(RW, "0 230:1");
    expect_arrivals(DB7, "0 300:1");
    CHECK_EQUAL(bench.arrived[DB7].origin, 300);
}

/* Only RS has a delay here, so the module's time keeps up with the chip's. */
static void a_timestamp_is_judged_once_it_is_over(void) {
    prepare()->board = (lcdsim_board){.delays[LCDSIM_PIN_RS] = {20, 20}};
    step(0);
    move(100, RW, X);
    move(100, RW, I);
    check_history(&bench.arrived[RW], "0");
    step(101);
    check_history(&bench.arrived[RW], "0 100:1");
}

static void edges_of_e(void) {
    prepare()->board.edge = 5;
    move(0, E, Z);
    move(100, E, O);
    move(200, E, I);
    move(300, E, O);
    /* This pulse is shorter than its edge. */
    move(400, E, I);
    move(404, E, O);
    move(500, E, Z);
    expect_arrivals(E, "z 110:0 210:x 215:1 310:x 315:0 410:x 419:0 510:z");
}

/* The chip drives from the earliest of its lines until the latest. */
static void output_enable(void) {
    for (int on = I; on <= X; on++) {
        prepare();
        step(0);
        move(100, OE, on);
        move(200, OE, O);
        move(300, OE, on);
        move(400, OE, Z);
        expect_arrivals(OE, "0 140:1 250:0 340:1 450:0");
    }
    for (int first = O; first <= I; first++) {
        prepare()->answered_lines = 0xA0;
        move(0, OE, first);
        move(100, OE, O);
        move(200, OE, I);
        move(300, OE, O);
        expect_arrivals(OE, first == I ? "1 150:0 245:1 350:0" : "0 245:1 350:0");
    }

    prepare()->has_oe = false;
    step(0);
    move(100, OE, I);
    expect_arrivals(OE, "0");
}

/* From E's rise in a read until R/W falls or the chip drives, DB is the module's answer and moves with E. */
static void answers_in_a_trace(void) {
    prepare();
    move(0, RW, I);
    move(100, DB7, I);
    bench.chip.e = I;
    move(200, DB7, O);
    move(300, E, O);
    move(400, DB7, I);
    bench.chip.rw = O;
    move(500, DB7, O);
    /* R/W has no set-up here, so this change is still the chip's. */
    bench.chip.e = bench.chip.rw = I;
    move(600, DB7, I);
    move(700, DB7, O);
    bench.chip.oe = I;
    move(800, DB7, I);
    bench.chip.oe = O;
    move(900, DB7, Z);
    expect_arrivals(DB7, "0 147:1 210:0 410:1 547:0 647:1 710:0 847:1 947:z");

    CONTEXT("an answer does not overtake the chip's level on its line");
    prepare();
    move(0, RW, I);
    move(100, DB7, Z);
    move(101, DB0, Z);
    move(102, E, I);
    move(103, DB7, I);
    move(125, RS, I);
    expect_arrivals(RS, "0 145:1");
    expect_arrivals(DB7, "0 147:1");
    expect_arrivals(DB0, "0 141:z");
}

/* Steps as a live bench does, and records what the chip sees of DB7. */
static void run_until(lcdsim_time time, lcdsim_time end, history *seen) {
    while (time != LCDSIM_NONE && time < end) {
        lcdsim_time now = time;
        step(now);
        lcdsim_bus drive = lcdsim_drive(bench.model, &time);
        CHECK(time == LCDSIM_NONE || time > now);
        record(seen, now, lcdsim_bus_line(drive, DB7));
    }
}

static void live_answers(void) {
    history seen = {.text = ""};
    lcdsim_time next;
    prepare()->answered_lines = 0xF0;
    bench.model = lcdsim_create(&bench.config);
    CHECK(lcdsim_drive(bench.model, &next).floating == 0xFF && next == LCDSIM_NONE);
    bench.chip = (lcdsim_pins){.rw = I, .db.high = 0xFF};
    run_until(0, 1000, &seen);
    bench.chip.e = I;
    run_until(1000, 1100, &seen);
    /* These are on their way while the answer comes. One arrives before it, and one after. */
    bench.chip.rs = X;
    run_until(1100, 1190, &seen);
    bench.chip.rs = O;
    run_until(1190, 2000, &seen);
    bench.chip.e = O;
    run_until(2000, 3000, &seen);
    check_history(&seen, "z 1060:x 1250:0 2080:z");
    expect_arrivals(DB7, "z 1010:x 1200:0 2030:z");
    expect_arrivals(DB0, "z");
    expect_arrivals(RS, "0 1120:x 1210:0");
    CHECK(lcdsim_drive(bench.model, &next).floating == 0xFF && next == LCDSIM_NONE);

    CONTEXT("the chip's own levels pass");
    prepare()->answered_lines = 0xF0;
    step(0);
    bench.chip.oe = I;
    move(100, DB7, I);
    expect_arrivals(DB7, "z 147:1");
}

/* The wires hold nearly 2^15 changes. Beyond that nothing is dropped, but a read could no longer look back.
 */
static void crowded_wires(void) {
    for (lcdsim_time count = 32700; count <= 32800; count += 100) {
        prepare()->board.delays[RS] = (lcdsim_delay){LCDSIM_S, LCDSIM_S};
        for (lcdsim_time time = 0; time <= count; time++)
            move(time, RS, time % 2);
        lcdsim_finish(bench.model, 0);
        CHECK(bench.arrived[RS].changes == count && bench.arrived[RS].time == LCDSIM_S + count);
        CHECK_EQUAL(lcdsim_results_of(bench.model)->rules[LCDSIM_NOT_MODELLED].unresolved, count > 1 << 15);
    }
}

int main(void) {
    RUN(each_pin_has_its_delay());
    RUN(the_least_delay_and_edge());
    RUN(changes_overtake_each_other());
    RUN(the_first_levels_have_always_been_there());
    RUN(a_timestamp_is_judged_once_it_is_over());
    RUN(edges_of_e());
    RUN(output_enable());
    RUN(answers_in_a_trace());
    RUN(live_answers());
    RUN(crowded_wires());
    return 0;
}
