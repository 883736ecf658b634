/* How edges are read: changes that share a timestamp, x and z, sampling, and gaps. */
#include "traffic.h"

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

    t = ready("E never arrives", 8);
    set(t, t->now + US(1), PIN_E, LCDSIM_FLOATING);
    expect_only(t, LCDSIM_TER, 1);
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

int main(void) {
    simultaneous_changes();
    changes_within_an_edge();
    unknown_levels();
    ends_of_the_trace();
    sampled_captures();
    return 0;
}
