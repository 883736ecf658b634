/* How edges are read: changes that share a timestamp, x and z, sampling, and gaps. */
#include "script.h"

static void simultaneous_changes(void) {
    traffic *t = ready("RS as E rises", 8);
    t->shape.address_setup = 0;
    print(t, "A");
    expect_only(t, LCDSIM_TAS, 1);
    CHECK_EQUAL(t->last_finding.measured, 0);
    CHECK_CONTAINS(row_of(t, 0).text, "A ");

    t = ready("DB as E falls", 8);
    t->shape.data_hold = 0;
    print(t, "A");
    expect_only(t, LCDSIM_TH, 1);
    CHECK_CONTAINS(row_of(t, 0).text, "A ");

    t = ready("RS as E falls", 8);
    t->shape.address_hold = 0;
    print(t, "A");
    expect_only(t, LCDSIM_TAH, 1);

    t = ready("RS while E is high", 8);
    print(t, "A");
    set(t, t->now - NS(300), PIN_RS, LCDSIM_LOW);
    set(t, t->now - NS(200), PIN_RS, LCDSIM_HIGH);
    expect_only(t, LCDSIM_ADDR_STABLE, 1);
}

static void changes_within_an_edge(void) {
    traffic *t = ready("RS within the rise", 8);
    t->shape.rise = NS(20);
    t->shape.address_setup = -NS(5);
    print(t, "A");
    expect_only(t, LCDSIM_TAS, 1);
    CHECK_EQUAL(t->last_finding.measured, -NS(5));
    CHECK_EQUAL(t->results.rules[LCDSIM_PWEH].worst, NS(500));

    t = ready("DB within the fall", 8);
    t->shape.fall = NS(20);
    t->shape.data_hold = -NS(5);
    print(t, "A");
    expect_only(t, LCDSIM_TH, 1);
    CHECK_EQUAL(t->last_finding.measured, -NS(5));
    CHECK_CONTAINS(row_of(t, 0).text, "A ");

    t = ready("sharp edges have no edge time", 8);
    expect_only(t, NO_RULE, 0);
    CHECK_EQUAL(t->results.rules[LCDSIM_TER].checked + t->results.rules[LCDSIM_TEF].checked, 0);

    t->shape.rise = 1;
    print(t, "A");
    expect(t, "#tEr=1 #UNKNOWN_LEVEL=16");
    set(t, t->now + US(1), PIN_E, LCDSIM_UNKNOWN);
    set(t, t->now + US(2), PIN_E, LCDSIM_LOW);
    expect(t, "UNKNOWN_LEVEL=1 #UNKNOWN_LEVEL=17 ~its_low_level");

    t = ready("E never arrives", 8);
    set(t, t->now + US(1), PIN_E, LCDSIM_UNKNOWN);
    expect_only(t, LCDSIM_TER, 1);

    t = ready("E is let go", 8);
    set(t, t->now + US(1), PIN_E, LCDSIM_FLOATING);
    expect(t, "tEr=0 ?tEr=1 ~floats");
}

static void unknown_levels(void) {
    static const struct {
        unsigned width, value, findings;
    } cases[] = {{8, DB_X(0x01u), 1},
                 {8, DB_Z(0x80u), 1},
                 {8, DB_Z(0x0Fu), 1},
                 {4, DB_X(0x0Fu), 0},
                 {4, DB_X(0x10u), 1}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        traffic *t = ready("x or z on DB", cases[i].width);
        send(t, MS(5), LCDSIM_WRITE_DATA, 0x40 | cases[i].value);
        expect_only(t, LCDSIM_UNKNOWN_LEVEL, cases[i].findings);
        CHECK(cases[i].value != DB_Z(0x0Fu) || t->display.ddram[0] == 0x4F);
    }
    for (pin which = PIN_RS; which <= PIN_RW; which++) {
        traffic *t = ready("x on RS or R/W", 8);
        instruct(t, 0x80);
        set(t, t->now - NS(605), which, LCDSIM_FLOATING);
        expect_only(t, LCDSIM_UNKNOWN_LEVEL, 1);
    }
    for (int high = 0; high < 2; high++) {
        traffic *t = ready("a runt on E", 8);
        print(t, "A");
        lcdsim_time at = t->now + (high ? -NS(300) : US(1));
        set(t, at, PIN_E, LCDSIM_UNKNOWN);
        set(t, at + NS(1), PIN_E, (unsigned)high);
        expect_only(t, LCDSIM_UNKNOWN_LEVEL, 1);
        CHECK_EQUAL(t->results.transfers, 8);
    }
}

static void ends_of_the_trace(void) {
    for (unsigned level = LCDSIM_HIGH; level <= LCDSIM_FLOATING; level++) {
        CONTEXT("E starts at level %u", level);
        traffic *t = begin("sdec-1602");
        set(t, 0, PIN_E, level);
        set(t, NS(1), PIN_E, LCDSIM_LOW);
        initialise(t, 8);
        expect_only(t, LCDSIM_STRAY_STROBE, level == LCDSIM_HIGH);
        CHECK_EQUAL(t->results.transfers, 7);
    }
    CONTEXT("from undriven to high is a rise");
    traffic *t = begin("sdec-1602");
    set(t, 0, PIN_E, LCDSIM_UNKNOWN);
    initialise(t, 8);
    expect_only(t, NO_RULE, 0);
    CHECK_EQUAL(t->results.transfers, 7);

    t = ready("ends between nibbles", 4);
    pulse(t, MS(5), LCDSIM_WRITE_DATA, 0x40);
    expect_only(t, LCDSIM_HALF_TRANSFER, 1);

    t = ready("ends in a pulse", 8);
    print(t, "A");
    t->count -= 4;
    expect_only(t, LCDSIM_HALF_TRANSFER, 1);

    t = ready("nothing is measured across a gap", 8);
    instruct(t, 0x01);
    set(t, t->now + US(1), PIN_GAP, 0);
    send(t, US(10), LCDSIM_WRITE_DATA, 'A');
    expect_only(t, NO_RULE, 0);
}

static void sampled_captures(void) {
    static const struct {
        lcdsim_time high;
        unsigned violations, unresolved;
    } cases[] = {{NS(500), 0, 0}, {NS(500) - 1, 0, 1}, {NS(450), 0, 1}, {NS(400) + 1, 0, 1}, {NS(400), 1, 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        traffic *t = ready("sampled every 50 ns", 8);
        t->config.sample_period = NS(50);
        t->shape.high = cases[i].high;
        print(t, "A");
        expect_only(t, LCDSIM_PWEH, cases[i].violations);
        CHECK_EQUAL(t->results.rules[LCDSIM_PWEH].unresolved, cases[i].unresolved);
    }
    for (int skipped = 0; skipped < 2; skipped++) {
        CONTEXT("a capture that begins late, %d nibbles into a byte", skipped);
        traffic *t = begin("sdec-1602");
        t->config.start_mode = t->width = 4;
        if (skipped)
            pulse(t, US(1), LCDSIM_WRITE_DATA, 0x10);
        print(t, "late");
        expect_only(t, NO_RULE, 0);
        CHECK_EQUAL(t->results.rules[LCDSIM_NIBBLE_SYNC].unresolved, skipped);
        CHECK_EQUAL(t->results.rules[LCDSIM_TPOWER].checked + t->results.rules[LCDSIM_INIT_SEQUENCE].checked,
                    0);
        CHECK_CONTAINS(row_of(t, 0).text, "late");
    }
}

static void glitches(void) {
    static const struct {
        lcdsim_time offset; /* from the last fall */
        const char *levels, *expected;
    } cases[] = {{US(1), "10", "E_GLITCH=1 ~rises_and_falls"},
                 {US(1), "20", "E_GLITCH=1"},
                 {US(1), "1010", "E_GLITCH=1"},
                 {-NS(300), "01", "E_GLITCH=1 ~falls_and_rises"},
                 {0, "10", "E_GLITCH=1"},
                 {US(1), "00", "#E_GLITCH=7"},
                 {0, "00", ""},
                 {-NS(500), "11", ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        traffic *t = ready(cases[i].levels, 8);
        for (const char *level = cases[i].levels; *level; level++)
            set(t, t->now + cases[i].offset, PIN_E, (unsigned)(*level - '0'));
        expect(t, cases[i].expected);
        CHECK_EQUAL(t->results.transfers, 7);
    }
    CONTEXT("start-up values are no glitch");
    traffic *t = begin("sdec-1602");
    set(t, 0, PIN_E, LCDSIM_HIGH);
    set(t, 0, PIN_E, LCDSIM_LOW);
    set(t, 0, PIN_E, LCDSIM_UNKNOWN);
    set(t, NS(1), PIN_E, LCDSIM_LOW);
    set(t, NS(1), PIN_E, LCDSIM_UNKNOWN);
    script(t, "init8");
    expect(t, "");
}

static void analog_edges(void) {
    static const struct {
        lcdsim_time rise;
        const char *expected;
    } cases[] = {{0, "?tEr=1 ~one_sample_period"},
                 {NS(5) - 1, "?tEr=1"},
                 {NS(5), "#tEr=1"},
                 {NS(21), "?tEr=1"},
                 {NS(30), "tEr=1"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("a rise of %lld ps, sampled every 5 ns", (long long)cases[i].rise);
        traffic *t = begin("sdec-1602");
        t->config.interpolated = true;
        t->config.sample_period = NS(5);
        t->shape.rise = cases[i].rise;
        t->shape.fall = NS(10);
        script(t, "I3");
        expect(t, cases[i].expected);
        t->config.profile.figures[LCDSIM_FIGURE_TER] = LCDSIM_NONE;
        expect(t, "#tEr=0 #tEf=1");
    }
}

static void what_the_ends_hide(void) {
    for (lcdsim_time rise = NS(99); rise <= NS(100); rise += NS(1)) {
        CONTEXT("E rises %lld ps after the trace starts, and nothing else moves", (long long)rise);
        traffic *t = begin("sdec-1602");
        t->config.profile.figures[LCDSIM_FIGURE_TDSW] = NS(600);
        script(t, "join8");
        t->changes[0].time = t->now = -MS(1);
        set(t, t->now + rise, PIN_E, LCDSIM_HIGH);
        set(t, t->now + rise + NS(500), PIN_E, LCDSIM_LOW);
        expect(t, rise == NS(100) ? "#tAS=1 #tDSW=1 #tAH=0 #tH=0" : "#tAS=0 #tDSW=0 #ADDR_STABLE=1");
    }
    traffic *t = ready("no hold is measured across a gap", 8);
    t->shape.address_hold = t->shape.data_hold = NS(300);
    script(t, "i80 gap");
    expect(t, "#tAH=7 #tH=7 #STRAY_STROBE=2 #HALF_TRANSFER=0");

    t = ready("E never gets low", 8);
    set(t, t->now, PIN_E, LCDSIM_UNKNOWN);
    expect(t, "tEf=1 HALF_TRANSFER=1 ~inside_an_E_pulse");

    t = begin("sdec-1602");
    CONTEXT("a stray strobe lasts until E is low");
    static const lcdsim_level levels[] = {LCDSIM_HIGH, LCDSIM_UNKNOWN, LCDSIM_HIGH, LCDSIM_LOW};
    for (size_t i = 0; i < COUNT(levels); i++)
        set(t, US((lcdsim_time)i), PIN_E, levels[i]);
    expect(t, "STRAY_STROBE=1 #PWEH=0");
    CHECK_EQUAL(t->last_finding.transfer, UINT64_MAX);

    t = begin("sdec-1602");
    CONTEXT("a wait is judged though the trace ends inside the pulse that ends it");
    script(t, "I3");
    set(t, t->now + US(1), PIN_E, LCDSIM_HIGH);
    expect(t, "tEXEC=1 UNKNOWN_LEVEL=1 HALF_TRANSFER=1");
}

int main(void) {
    RUN(glitches());
    RUN(analog_edges());
    RUN(what_the_ends_hide());
    RUN(simultaneous_changes());
    RUN(changes_within_an_edge());
    RUN(unknown_levels());
    RUN(ends_of_the_trace());
    RUN(sampled_captures());
    return 0;
}
