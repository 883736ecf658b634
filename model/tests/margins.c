/* What the board's delays and the clock's tolerance take from each interval. */
#include "script.h"

#include <lcdsim/outside_checks.h>

/* Every delay and every range differs, so that a wrong one shows. */
static lcdsim_board uneven_board(void) {
    lcdsim_board board = {.delays = {[LCDSIM_PIN_E] = {NS(10), NS(17)},
                                     [LCDSIM_PIN_RS] = {NS(20), NS(25)},
                                     [LCDSIM_PIN_RW] = {NS(30), NS(33)}},
                          .edge = NS(4)};
    for (unsigned line = 0; line < 8; line++)
        board.delays[line] = (lcdsim_delay){NS(40), NS(51)};
    return board;
}

#define PERCENT(count) ((int64_t)(count) * (LCDSIM_WHOLE_TOLERANCE / 100))

/* The host never drives DB in these, so that a read needs no turnaround. */
static traffic *on_board(lcdsim_board board) {
    traffic *t = begin("sdec-1602");
    t->config.board = board;
    t->config.has_oe = false;
    t->shape = (shape){.address_setup = NS(300),
                       .high = NS(1200),
                       .address_hold = NS(150),
                       .data_setup = NS(600),
                       .data_hold = NS(450),
                       .sample = NS(900),
                       .low = NS(1500)};
    return t;
}

typedef struct {
    lcdsim_figure figure;
    const char *script;
    lcdsim_time at_chip, added; /* the interval there, and what the worst pair of delays adds to it */
    lcdsim_time ranges;         /* the part of that which the ranges cost */
} crossing;

static const crossing crossings[] = {{LCDSIM_FIGURE_TCYCE, "join4 'A", NS(2700), 0, 0},
                                     {LCDSIM_FIGURE_PWEH, "join8 'A", NS(1200), -NS(4), 0},
                                     {LCDSIM_FIGURE_PWEL, "join4 'A", NS(1500), -NS(4), 0},
                                     {LCDSIM_FIGURE_TER, "join8 'A", 0, NS(4), 0},
                                     {LCDSIM_FIGURE_TEF, "join8 'A", 0, NS(4), 0},
                                     {LCDSIM_FIGURE_TAS, "join8 'A", NS(300), NS(10 - 25), NS(5)},
                                     {LCDSIM_FIGURE_TAS, "join8 s00", NS(300), NS(10 - 33), NS(3)},
                                     {LCDSIM_FIGURE_TAH, "join8 'A", NS(150), NS(20 - 17 - 4), NS(7)},
                                     {LCDSIM_FIGURE_TDSW, "join8 'A", NS(600), NS(10 - 51), NS(11)},
                                     {LCDSIM_FIGURE_TH, "join8 'A", NS(450), NS(40 - 17 - 4), NS(7)},
                                     {LCDSIM_FIGURE_TDDR, "join8 s00", NS(900), -NS(17 + 4 + 51), NS(7)},
                                     {LCDSIM_FIGURE_TDHR, "join8 s00", -NS(300), -NS(10 + 40), NS(11)},
                                     {LCDSIM_FIGURE_TPOWER, "I3", MS(50), NS(10), 0},
                                     {LCDSIM_FIGURE_TINIT1, "I3 I3", MS(5), -NS(4), 0},
                                     {LCDSIM_FIGURE_TINIT2, "I3 I3 I3", MS(5), -NS(4), 0},
                                     {LCDSIM_FIGURE_TINIT3, "I3 I3 I3 I3", MS(5), -NS(4), 0},
                                     {LCDSIM_FIGURE_EXEC_DATA, "join8 'AB", MS(5), -NS(4), 0}};

static void check_crossing(const crossing *c, int64_t tolerance, lcdsim_time at_worst_clock) {
    lcdsim_rule rule = lcdsim_figure_about(c->figure)->rule;
    CONTEXT("%s in %s, tolerance %lld", lcdsim_rule_about(rule)->name, c->script, (long long)tolerance);
    lcdsim_time worst = at_worst_clock + c->added;
    int worse = rule == LCDSIM_TER || rule == LCDSIM_TEF || rule == LCDSIM_TDHR ? 1 : -1;
    traffic *t = on_board(uneven_board());
    t->config.board.tolerance = tolerance;
    script(t, c->script);
    for (lcdsim_time lack = 0; lack <= 1; lack++) {
        t->config.profile.figures[c->figure] = worst - worse * lack;
        play(t);
        CHECK_EQUAL(t->results.rules[rule].worst, worst);
        CHECK_EQUAL(t->results.rules[rule].violations, lack);
    }
    const lcdsim_finding *f = &t->last_of[rule];
    CHECK_EQUAL(f->measured, worst);
    CHECK_EQUAL(f->lost_to_board, worse * c->added);
    CHECK_EQUAL(f->lost_to_ranges, c->ranges);
    CHECK_EQUAL(f->lost_to_clock, worse * (at_worst_clock - c->at_chip));
    CHECK(worse < 0 || f->clock_margin == 0);
}

/* A clock that is 25% fast makes each interval 4/5 as long. */
static void every_interval(void) {
    for (const crossing *c = crossings; c < crossings + COUNT(crossings); c++) {
        check_crossing(c, 0, c->at_chip);
        check_crossing(c, PERCENT(25), c->at_chip * 4 / 5);
    }
}

/* Each ends in a fraction of a picosecond, which counts against the driver. */
static void rounding(void) {
    traffic *t = on_board((lcdsim_board){.tolerance = 1});
    t->shape.sample = t->shape.high + NS(20);
    t->shape.address_setup = 1;
    t->shape.address_hold = 0;
    t->config.profile.figures[LCDSIM_FIGURE_PWEH] = t->shape.high;
    script(t, "join8 s00");
    expect(t, "PWEH=1 tDHR=1 tAS=1 tAH=1");
    const lcdsim_finding *f = t->last_of;
    CHECK(f[LCDSIM_PWEH].measured == NS(1200) - 1 && f[LCDSIM_PWEH].clock_margin == 1);
    CHECK(f[LCDSIM_TDHR].measured == NS(20) + 1 && f[LCDSIM_TAS].measured == 0 &&
          f[LCDSIM_TAH].measured == 0);

    CONTEXT("a slow clock cannot stretch an interval beyond the range of times");
    t = on_board((lcdsim_board){.tolerance = LCDSIM_WHOLE_TOLERANCE - 1});
    t->shape.sample = t->shape.high + LCDSIM_S;
    script(t, "join8 s00");
    play(t);
    CHECK_EQUAL(t->results.rules[LCDSIM_TDHR].worst, LCDSIM_TIME_MAX);
}

/* DB moves 90 ns before E falls, and only its delay gives it a hold. A clock that is 25% slow makes that 120
 * ns. */
static void a_hold_that_the_board_gives(void) {
    for (lcdsim_time lack = 0; lack <= 1; lack++) {
        traffic *t = on_board((lcdsim_board){.tolerance = PERCENT(25)});
        for (unsigned line = 0; line < 8; line++)
            t->config.board.delays[line] = (lcdsim_delay){NS(130) - lack, NS(130)};
        t->shape.data_hold = -NS(90);
        script(t, "join8 'A");
        expect(t, lack ? "tH=1" : "");
        CHECK_EQUAL(t->results.rules[LCDSIM_TH].worst, NS(10) - lack);
        /* The limit allows a lead of 120 ns less 1 ps, and the tolerance takes a quarter of that. */
        CHECK(!lack || t->last_finding.clock_margin == NS(30));
    }
}

static void the_supply_keeps_its_own_time(void) {
    traffic *t = on_board(uneven_board());
    t->config.board.tolerance = PERCENT(25);
    script(t, "cut");
    set(t, MS(6), PIN_VDD, LCDSIM_UNKNOWN);
    expect(t, "");
    CHECK(t->results.rules[LCDSIM_TOFF].worst == MS(5) && t->results.rules[LCDSIM_TRCC].worst == MS(3));
}

/* A line with a wide range may arrive after one that the model saw later. */
static void the_last_to_arrive(void) {
    static const struct {
        unsigned early, late; /* pins */
        lcdsim_rule rule;
    } pairs[] = {{LCDSIM_PIN_RS, LCDSIM_PIN_RW, LCDSIM_TAS},
                 {6, 7, LCDSIM_TDSW},
                 {0, 7, LCDSIM_TDSW},
                 {7, 0, LCDSIM_TDSW}};
    for (size_t i = 0; i < COUNT(pairs); i++) {
        for (lcdsim_time range = NS(99); range <= NS(101); range += NS(2)) {
            CONTEXT("pair %zu, a range of %lld ps", i, (long long)range);
            traffic *t = on_board((lcdsim_board){.edge = 0});
            t->config.board.delays[pairs[i].early].most = range;
            script(t, "join8");
            if (pairs[i].rule == LCDSIM_TAS) {
                set(t, NS(700), PIN_RS, LCDSIM_HIGH);
                set(t, NS(800), PIN_RW, LCDSIM_HIGH);
            } else {
                set(t, NS(1700), PIN_DB, 1u << pairs[i].early);
                set(t, NS(1800), PIN_DB, 1u << pairs[i].early | 1u << pairs[i].late);
            }
            set(t, US(1), PIN_E, LCDSIM_HIGH);
            set(t, US(2), PIN_E, LCDSIM_LOW);
            play(t);
            CHECK_EQUAL(t->results.rules[pairs[i].rule].worst, range > NS(100) ? NS(199) : NS(200));
        }
    }
}

/* Both DB0 and RS have a range of 100 ns. */
static void ranges_that_do_not_count(void) {
    const lcdsim_board board = {.delays = {[0] = {0, NS(100)}, [LCDSIM_PIN_RS] = {0, NS(100)}}};
    CONTEXT("a line that is not in use");
    traffic *t = on_board(board);
    script(t, "join4");
    pulse(t, MS(1), LCDSIM_WRITE_DATA, 0x41);
    play(t);
    CHECK_EQUAL(t->results.rules[LCDSIM_TDSW].worst, t->shape.data_setup);

    CONTEXT("lines that have not moved since a gap");
    t = on_board(board);
    set(t, US(1), PIN_RS, LCDSIM_HIGH);
    set(t, US(2), PIN_GAP, 0);
    for (lcdsim_time step = 3; step <= 5; step++)
        set(t, US(step), PIN_E, step == 4);
    play(t);
    CHECK(t->results.rules[LCDSIM_TAS].worst == US(1) && t->results.rules[LCDSIM_TDSW].worst == US(2));
}

/* E may fall 17 ns late and DB be driven 40 ns late, so a tDHR of 100 ns needs 77 ns at the chip. */
static void turnaround(void) {
    for (lcdsim_time lack = 0; lack <= 1; lack++) {
        traffic *t = on_board(uneven_board());
        t->config.has_oe = true;
        t->config.profile.figures[LCDSIM_FIGURE_TDHR] = NS(100);
        script(t, "join8 s00");
        set(t, t->now + NS(77) - lack, PIN_OE, LCDSIM_HIGH);
        expect(t, lack ? "CONTENTION=1" : "");
    }
}

static struct {
    lcdsim_finding offered;
    lcdsim_time measured, least; /* what they are changed to, unless 0 */
} high_time;

static void on_check(void *context, lcdsim_check *check) {
    (void)context;
    if (check->figure != LCDSIM_FIGURE_PWEH)
        return;
    high_time.offered = check->finding;
    if (high_time.measured)
        check->finding.measured = high_time.measured;
    if (high_time.least)
        check->finding.least = high_time.least;
}

/* PWEH is 450 ns and the edge takes 4 ns. The chip must give 454 ns on a clock that is 25% fast, or 567.5 ns
 * on the nominal one, of which the module sees 563.5 ns. */
static void checks_are_offered_at_the_nominal_clock(void) {
    const lcdsim_time enough = NS(563) + 500;
    traffic *t = on_board((lcdsim_board){.edge = NS(4), .tolerance = PERCENT(25)});
    t->config.on_check = on_check;
    script(t, "join8 'A");
    expect(t, "");
    CHECK(high_time.offered.limit == enough && high_time.offered.measured == NS(1196) &&
          high_time.offered.least == NS(1196));
    CHECK_EQUAL(t->results.rules[LCDSIM_PWEH].worst, NS(956));
    high_time.measured = enough;
    expect(t, "");
    high_time.least = enough - 1;
    expect(t, "?PWEH=1");
    high_time.measured = enough - 1;
    expect(t, "PWEH=1");
}

static void outside_checks(void) {
    lcdsim_model *model = lcdsim_create(&on_board((lcdsim_board){.tolerance = PERCENT(25)})->config);
    lcdsim_check_minimum(model, LCDSIM_FSCL, 0, US(10), 0, US(1), 0, NULL);
    lcdsim_check_minimum(model, LCDSIM_PWEH, 0, US(10), 0, US(1), 0, NULL);
    const lcdsim_tally *rules = lcdsim_results_of(model)->rules;
    CHECK_EQUAL(rules[LCDSIM_FSCL].worst, US(8));
    /* One of the module's own rules has had its allowances from the model that measured it. */
    CHECK_EQUAL(rules[LCDSIM_PWEH].worst, US(10));
    lcdsim_destroy(model);
}

/* Pins that have passed the board are not delayed again, but its ranges still count. */
static void passed_pins(void) {
    traffic *t = on_board(uneven_board());
    t->config.board.is_passed = true;
    script(t, "join8 'A");
    expect(t, "");
    CHECK(t->last_transfer.end == t->now && t->results.rules[LCDSIM_TAS].worst == NS(300 - 5));
}

static void sets_of_pins(void) {
    lcdsim_board board = uneven_board();
    board.delays[2] = (lcdsim_delay){NS(35), NS(36)};
    board.delays[5] = (lcdsim_delay){NS(59), NS(60)};
    lcdsim_delay data = lcdsim_board_delay(&board, LCDSIM_DATA_PINS), none = lcdsim_board_delay(&board, 0);
    CHECK(data.least == NS(35) && data.most == NS(60) && none.least == 0 && none.most == 0);
    CHECK_EQUAL(lcdsim_board_delay(&board, LCDSIM_EVERY_PIN).least, NS(10));
    CHECK_EQUAL(lcdsim_board_round_trip(&board), NS(17 + 4 + 60));
}

int main(void) {
    RUN(every_interval());
    RUN(rounding());
    RUN(a_hold_that_the_board_gives());
    RUN(the_supply_keeps_its_own_time());
    RUN(the_last_to_arrive());
    RUN(ranges_that_do_not_count());
    RUN(turnaround());
    RUN(checks_are_offered_at_the_nominal_clock());
    RUN(outside_checks());
    RUN(passed_pins());
    RUN(sets_of_pins());
    return 0;
}
