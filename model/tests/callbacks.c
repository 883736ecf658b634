/* What a caller is told, and what it may change. */
#include "script.h"

static struct {
    lcdsim_figure figure;
    lcdsim_time measured, least; /* LCDSIM_NONE leaves it alone */
    unsigned calls[LCDSIM_FIGURE_COUNT], ended_by_bf;
    lcdsim_check last;
} change_of;

static void on_check(void *context, lcdsim_check *check) {
    (void)context;
    change_of.calls[check->figure]++;
    change_of.ended_by_bf += check->ended_by_bf;
    CHECK_EQUAL(check->finding.least, check->finding.measured);
    if (check->figure != change_of.figure)
        return;
    change_of.last = *check;
    if (change_of.measured != LCDSIM_NONE)
        check->finding.measured = change_of.measured;
    if (change_of.least != LCDSIM_NONE)
        check->finding.least = change_of.least;
}

static traffic *changing(const char *words, lcdsim_figure figure, lcdsim_time measured, lcdsim_time least) {
    CONTEXT("%s, with %s changed to %lld and %lld", words, lcdsim_figure_about(figure)->key,
            (long long)measured, (long long)least);
    traffic *t = begin("sdec-1602");
    memset(&change_of, 0, sizeof change_of);
    change_of.figure = figure, change_of.measured = measured, change_of.least = least;
    t->config.on_check = on_check;
    script(t, words);
    return t;
}

static void every_check_is_offered(void) {
    traffic *t = changing("init8 i02 +2ms s00 i01 'A", LCDSIM_FIGURE_TINIT1, LCDSIM_NONE, LCDSIM_NONE);
    expect(t, "");
    CHECK_EQUAL(t->results.rules[LCDSIM_PWEH].worst_since, MS(50));
    const unsigned *calls = change_of.calls;
    CHECK(calls[LCDSIM_FIGURE_PWEH] == 11 && calls[LCDSIM_FIGURE_TAS] == 11 &&
          calls[LCDSIM_FIGURE_PWEL] == 0);
    CHECK(calls[LCDSIM_FIGURE_EXEC_CLEAR] == 2 && calls[LCDSIM_FIGURE_EXEC_HOME] == 1 &&
          change_of.ended_by_bf == 1);
    const lcdsim_finding *wait = &change_of.last.finding;
    CHECK(wait->rule == LCDSIM_TINIT1 && wait->since == MS(50) + NS(500) && wait->measured == MS(5) &&
          wait->limit == US(4100));
    CHECK(wait->since_origin == origin_at(wait->since) && wait->origin == origin_at(wait->time) &&
          wait->transfer == 1);
}

static void changed_checks(void) {
    const lcdsim_time same = LCDSIM_NONE;
    traffic *t = changing("I3 I3", LCDSIM_FIGURE_PWEH, NS(449), same);
    expect(t, "PWEH=2");
    CHECK(t->last_finding.measured == NS(449) && t->last_finding.least == NS(449) &&
          t->results.rules[LCDSIM_PWEH].slack == -NS(1));
    t = changing("I3", LCDSIM_FIGURE_PWEH, same, NS(449));
    expect(t, "?PWEH=1");
    CHECK(t->last_finding.measured == NS(500) && t->last_finding.least == NS(449));
    expect(changing("I3", LCDSIM_FIGURE_PWEH, NS(450), 0), "?PWEH=1");
    expect(changing("I3", LCDSIM_FIGURE_PWEH, same, NS(450)), "");
    expect(changing("I3", LCDSIM_FIGURE_PWEH, NS(400), NS(460)), "PWEH=1");
    expect(changing("I3 +1ms I3", LCDSIM_FIGURE_TINIT1, MS(9), same), "");
    expect(changing("init8 s00", LCDSIM_FIGURE_TDHR, MS(1), same), "");
    expect(changing("init8 i02 s00 'A", LCDSIM_FIGURE_EXEC_HOME, 0, same), "#tEXEC=6");
    expect(changing("init8 i02 +1us s00 'A", LCDSIM_FIGURE_EXEC_HOME, 0, same), "?tEXEC=1");

    t = changing("init8 s00", LCDSIM_FIGURE_TDHR, NS(19), same);
    set(t, t->now + NS(25), PIN_OE, LCDSIM_HIGH);
    expect(t, "CONTENTION=1 #CONTENTION=1 ~drives_DB_before");
    CHECK(change_of.last.finding.rule == LCDSIM_CONTENTION && change_of.last.finding.measured == NS(25));
    CHECK_EQUAL(t->last_finding.measured, LCDSIM_NONE);
    change_of.measured = same, change_of.least = 0;
    expect(t, "?CONTENTION=1 ~may_drive");
    t->config.profile.figures[LCDSIM_FIGURE_TDHR] = LCDSIM_NONE;
    expect(t, "");
}

static void worst_cases(void) {
    static const lcdsim_time highs[] = {NS(700), NS(600), NS(601), NS(599), NS(599), NS(800)};
    traffic *t = begin("sdec-1602");
    lcdsim_time fall = 0;
    CONTEXT("the first of the worst");
    script(t, "join8");
    for (size_t i = 0; i < COUNT(highs); i++) {
        t->shape.high = highs[i];
        script(t, "'A");
        fall = i == 3 ? t->now : fall;
    }
    expect(t, "#PWEH=6");
    const lcdsim_tally *tally = &t->results.rules[LCDSIM_PWEH];
    CHECK(tally->worst == NS(599) && tally->slack == NS(149) && tally->worst_time == fall &&
          tally->worst_since == fall - NS(599));

    CONTEXT("the limits of rules that were not checked");
    t = begin("jean-2004");
    play(t);
    tally = t->results.rules;
    CHECK(tally[LCDSIM_TEXEC].limit == US(39) && tally[LCDSIM_TRCC].limit == MS(10) &&
          tally[LCDSIM_PWEL].limit == LCDSIM_NONE);
    CHECK(tally[LCDSIM_TER].limit_is_maximum && !tally[LCDSIM_TAS].limit_is_maximum &&
          tally[LCDSIM_TAS].worst_time == LCDSIM_NONE);

    CONTEXT("an oscillator so slow that the times would overflow");
    t->config.fosc_hz = 1;
    t->config.profile.figures[LCDSIM_FIGURE_EXEC_INSTRUCTION] = 100 * LCDSIM_S;
    play(t);
    CHECK_EQUAL(t->results.rules[LCDSIM_TEXEC].limit, LCDSIM_TIME_MAX / 2);
    const lcdsim_time longest_that_fits = LCDSIM_TIME_MAX / 2 / 270000;
    t->config.profile.figures[LCDSIM_FIGURE_EXEC_INSTRUCTION] = longest_that_fits;
    play(t);
    CHECK_EQUAL(t->results.rules[LCDSIM_TEXEC].limit, longest_that_fits * 270000);
}

static void skewed_outputs(void) {
    CONTEXT("pins that may change 60 ns late");
    traffic *t = begin("sdec-1602");
    t->config.output_skew = NS(60);
    t->config.has_vdd = true;
    set(t, MS(1), PIN_VDD, LCDSIM_UNKNOWN);
    set(t, MS(2), PIN_VDD, LCDSIM_HIGH);
    t->shape = (shape){.address_setup = NS(160),
                       .high = NS(600),
                       .address_hold = NS(70),
                       .data_setup = NS(160),
                       .data_hold = NS(70),
                       .rise = NS(25)};
    script(t, "+17ms I3");
    t->shape.high = NS(590);
    script(t, "I3");
    expect(t, "");
    const lcdsim_tally *tally = t->results.rules;
    CHECK(tally[LCDSIM_PWEH].worst == NS(530) && tally[LCDSIM_TAS].slack == 0 &&
          tally[LCDSIM_TER].worst == NS(25));
    CHECK(tally[LCDSIM_TPOWER].worst == MS(15) && tally[LCDSIM_TRCC].worst == MS(1));
    t->shape.address_hold = NS(30);
    t->shape.address_setup = -NS(5);
    script(t, "I3");
    expect(t, "tAH=1 tAS=1");
    CHECK(tally[LCDSIM_TAH].worst == 0 && tally[LCDSIM_TAS].worst == -NS(5));

    for (lcdsim_time setup = 0; setup <= 1; setup++) {
        CONTEXT("edges of one byte are simultaneous in a capture too");
        t = begin("sdec-1602");
        t->config.output_skew = 1;
        t->config.sample_period = NS(200);
        t->shape = (shape){.address_setup = setup,
                           .high = US(2),
                           .address_hold = US(1),
                           .data_setup = US(1),
                           .data_hold = US(1)};
        script(t, "join8 'A");
        expect(t, setup ? "?tAS=1" : "tAS=1");
        /* That is known exactly, so it meets a limit of 0. */
        t->config.profile.figures[LCDSIM_FIGURE_TAS] = 0;
        expect(t, setup ? "?tAS=1" : "#tAS=1");
    }
}

static void transfers(void) {
    CONTEXT("a transfer's fields");
    traffic *t = begin("sdec-1602");
    t->config.rom = LCDSIM_ROM_A02;
    script(t, "cut init4 i45 d1F");
    play(t);
    const lcdsim_transfer *last = &t->last_transfer;
    CHECK(last->start == t->now - NS(1600) && last->end == t->now && last->busy_until == t->now + US(40));
    CHECK(last->access == LCDSIM_WRITE_DATA && last->value == 0x1F && last->address == 5 && last->in_cgram &&
          last->rom == LCDSIM_ROM_A02);
    script(t, "s06");
    play(t);
    CHECK(last->busy_until == t->now && last->value == 6);
}

static struct {
    lcdsim_model *model;
    unsigned calls;
} live;

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    (void)context;
    live.calls++;
    CHECK(pins->rs == LCDSIM_HIGH && lcdsim_step_origin(live.model) == origin_at(time));
}

static void steps(void) {
    CONTEXT("steps");
    const lcdsim_pins replaced = {.rs = LCDSIM_LOW}, kept = {.rs = LCDSIM_HIGH};
    lcdsim_config config = {.profile = begin("sdec-1602")->config.profile, .on_pins = on_pins};
    live.model = lcdsim_create(&config);
    CHECK(!lcdsim_step(live.model, -LCDSIM_TIME_MAX - 1, &kept, 0) &&
          !lcdsim_step(live.model, LCDSIM_TIME_MAX + 1, &kept, 0));
    for (lcdsim_time time = -LCDSIM_TIME_MAX; time <= LCDSIM_TIME_MAX; time += LCDSIM_TIME_MAX)
        CHECK(lcdsim_step(live.model, time, &replaced, 0) &&
              lcdsim_step(live.model, time, &kept, origin_at(time)));
    CHECK_EQUAL(live.calls, 2);
    lcdsim_gap(live.model);
    lcdsim_finish(live.model, 0);
    CHECK(live.calls == 3 && !lcdsim_step(live.model, LCDSIM_TIME_MAX, &kept, 0));
    lcdsim_destroy(live.model);
}

/* E starts to rise at 1 us and never arrives, so its rise time shows where the model takes the trace to end.
 */
static void ends(void) {
    static const lcdsim_time cases[][2] = {{0, LCDSIM_NONE},
                                           {NS(1025), LCDSIM_NONE},
                                           {NS(1026), NS(26)},
                                           {LCDSIM_TIME_MAX, LCDSIM_TIME_MAX - US(1)},
                                           {LCDSIM_TIME_MAX + 1, LCDSIM_NONE}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("end %zu", i);
        lcdsim_model *model = lcdsim_create(&begin("sdec-1602")->config);
        lcdsim_step(model, 0, &(lcdsim_pins){.e = LCDSIM_LOW}, 0);
        lcdsim_step(model, US(1), &(lcdsim_pins){.e = LCDSIM_UNKNOWN}, 0);
        lcdsim_finish(model, cases[i][0]);
        lcdsim_finish(model, MS(1));
        CHECK_EQUAL(lcdsim_results_of(model)->rules[LCDSIM_TER].worst, cases[i][1]);
        CHECK(lcdsim_has_figure_for(model, LCDSIM_TER) && lcdsim_has_figure_for(model, LCDSIM_E_GLITCH) &&
              !lcdsim_has_figure_for(model, LCDSIM_PWEL));
        lcdsim_destroy(model);
    }
}

int main(void) {
    RUN(every_check_is_offered());
    RUN(changed_checks());
    RUN(worst_cases());
    RUN(skewed_outputs());
    RUN(transfers());
    RUN(steps());
    RUN(ends());
    return 0;
}
