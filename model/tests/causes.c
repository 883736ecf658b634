/* Faults that garble every later byte are named where they begin. */
#include "script.h"

#define WAKE8 "I3 I3 I3 i38 "

static void whole_bytes_after_the_switch(void) {
    static const scenario on_sdec[] = {
        {WAKE8 "i0C i01 i06 * i28 'Hello!", "BUS_WIDTH=1 ~whole_bytes"},
        {WAKE8 "i0C i01 i06 * i28 'Hi!x", "BUS_WIDTH=1"},
        /* True 4-bit drivers that leave the byte, its halves exchanged, or something else on DB3..DB0. */
        {"I3 I3 I3 I2 i28 i80 i0C iC0 i01 i10 i06 i60 d48 d80 d69 d90", ""},
        {"I3 I3 I3 I2 i20 i02 i0C iC0 i01 i10 i06 i60 d64 d46 d65 d56", ""},
        {"I3 I3 I3 I2 i28 i85 i06 iC7 i01 i13 i0E i69 d61 d42 d67 d53", ""},
        {"init8 i28 d64 d40 d65 d50 d65 d50 d64 d40", ""},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));

    traffic *t = begin("sdec-1602");
    script(t, WAKE8 "* i28 i0C i01 i06 i80 'Hello!");
    expect(t, "BUS_WIDTH=1 INIT_SEQUENCE=1 HIDDEN_TEXT=1");
    CHECK(t->first_finding.is_cause && t->first_finding.effects_until > t->now);
    CHECK(t->first_finding.remedy && strstr(t->first_finding.remedy, "0x38"));
}

static uint64_t width_faults_after_the_switch(const char *words) {
    traffic *t = ready(words, 8);
    script(t, "i28");
    script(t, words);
    play(t);
    return t->results.rules[LCDSIM_BUS_WIDTH].violations;
}

/* DB3..DB0 carry something new in d41, d43 and d45, but not in d40. */
static void evidence_of_whole_bytes(void) {
    static const struct {
        const char *script;
        unsigned faults;
    } cases[] = {/* Three writes with two new nibbles will do, if nothing follows. */
                 {"d41 d43 d40", 1},
                 {"d41 d43", 0},
                 {"d41 d40 d40", 0},
                 {"d41 d43 gap d45 d47", 0},
                 /* After six with three, nothing can take it back. */
                 {"d41 d43 d45 d40 d40 d40 dFF", 1},
                 {"d41 d43 d45 d40 d40 dFF", 0},
                 {"d41 d43 d40 d40 d40 d40 dFF", 0},
                 /* The last high nibble is nothing new. */
                 {"d41 d54 d50", 0},
                 /* As nibbles, the first of these is "clear display", and the second "display off". */
                 {"d41 d43 i01 i14", 0},
                 {"d41 d43 i01 i80", 1}};
    for (size_t i = 0; i < COUNT(cases); i++)
        CHECK_EQUAL(width_faults_after_the_switch(cases[i].script), cases[i].faults);
}

static void bytes_that_make_sense_whole(void) {
    static const char with_spare_bits_low[] = "\x10\x14\x18\x1C\x20\x24\x28\x2C",
                      first_rows_of_glyphs[] = "\x40\x48\x50\x58\x60\x68\x70\x78";
    for (int value = 0; value <= 0xFF; value++) {
        char words[32];
        snprintf(words, sizeof words, "d41 d43 d45 d47 d%02X", value);
        CHECK_EQUAL(width_faults_after_the_switch(words), value <= '~');
        snprintf(words, sizeof words, "d41 d43 d45 d47 i%02X", value);
        CHECK_EQUAL(width_faults_after_the_switch(words),
                    value && (value <= 0x0F || value >= 0x80 || strchr(with_spare_bits_low, value) ||
                              strchr(first_rows_of_glyphs, value)));
    }
}

static void opening_as_whole_bytes(void) {
    static const char *const openings[] = {"i30 i30 i30 I2 * I0 i28", "i38 i38 I2 * I8", "I2 * I8"};
    for (size_t i = 0; i < COUNT(openings); i++) {
        CONTEXT("%s", openings[i]);
        traffic *t = begin("jean-2004");
        t->unwired = 0x0F;
        t->width = 4;
        t->shape.low = US(300);
        script(t, openings[i]);
        lcdsim_time extra = t->blamed;
        script(t, "i0C i01 i06 i80 'A");
        play(t);
        CHECK_EQUAL(t->results.rules[LCDSIM_NIBBLE_SYNC].violations, 1);
        CHECK_EQUAL(t->last_of[LCDSIM_NIBBLE_SYNC].time, extra);
        CHECK_CONTAINS(t->last_of[LCDSIM_NIBBLE_SYNC].detail, "whole bytes");
    }
    /* A return home before the function set is odd, but in step. */
    traffic *t = begin("jean-2004");
    script(t, "I2 4 i02 i28 i0C i01 i06 I8 'A");
    play(t);
    CHECK_CONTAINS(t->last_of[LCDSIM_NIBBLE_SYNC].detail, "fall out of step");
}

/* A lone nibble and text follow `words`, so that the step is found to be lost. */
static bool blames_the_opening(const char *words) {
    CONTEXT("%s", words);
    traffic *t = begin("jean-2004");
    script(t, "I2 4");
    script(t, words);
    script(t, "I8 'A");
    play(t);
    const lcdsim_finding *f = &t->last_of[LCDSIM_NIBBLE_SYNC];
    CHECK(t->results.rules[LCDSIM_NIBBLE_SYNC].violations > 0);
    CHECK(t->blamed == LCDSIM_NONE || f->time == t->blamed);
    return strstr(f->detail, "whole bytes");
}

static void what_follows_the_switch(void) {
    /* The nibbles 3 would leave 4-bit mode. */
    for (unsigned value = 0; value <= 0xFF; value = value == 0x2F ? 0x40 : value + 1) {
        char words[16];
        /* The rest of 0x24, 0x28 or 0x2C begins the next byte. So does that of 0x20, before a nibble 0 or 2.
         */
        unsigned high = value >> 4;
        snprintf(words, sizeof words, "i%02X", value);
        CHECK_EQUAL(blames_the_opening(words),
                    high == 4 || high == 8 || high == 0xC || value == 0 || value == 2);
        snprintf(words, sizeof words, "i80 i%02X", value);
        CHECK_EQUAL(blames_the_opening(words), value != 0x28 && value != 0x01 && value != 0x06);
    }
    CHECK(blames_the_opening("* i80 i80 i28"));
    CHECK(blames_the_opening("i28 i30 I2 * i80"));
    CHECK(!blames_the_opening(""));
    CHECK(!blames_the_opening("i80 d41"));
    CHECK(!blames_the_opening("i80 I8 D4"));
}

static void effects_of_a_lost_step(void) {
    traffic *t = ready("they last until RS shows it", 4);
    script(t, "* I8 i88");
    lcdsim_time shown = t->now + MS(5);
    script(t, "'A");
    expect(t, "NIBBLE_SYNC=1 tEXEC=1");
    const lcdsim_finding *f = &t->last_of[LCDSIM_NIBBLE_SYNC];
    CHECK(f->is_cause && f->effects_since == t->blamed && f->effects_until == shown);
}

static void supply_that_never_comes(void) {
    for (int comes = 0; comes < 2; comes++) {
        traffic *t = begin("sdec-1602");
        t->config.has_vdd = true;
        set(t, MS(1), PIN_VDD, LCDSIM_UNKNOWN);
        script(t, "* I3 I3");
        if (comes)
            set(t, t->now + US(1), PIN_VDD, LCDSIM_HIGH);
        t->config.profile.figures[LCDSIM_FIGURE_TRCC_MAX] = LCDSIM_NONE;
        expect(t, comes ? "tPOWER=1 ~before_the_supply" : "tPOWER=1 ~never_reaches");
        CHECK_EQUAL(strstr(t->first_finding.remedy, "wait") != NULL, comes);
    }
}

int main(void) {
    RUN(whole_bytes_after_the_switch());
    RUN(evidence_of_whole_bytes());
    RUN(bytes_that_make_sense_whole());
    RUN(opening_as_whole_bytes());
    RUN(what_follows_the_switch());
    RUN(effects_of_a_lost_step());
    RUN(supply_that_never_comes());
    return 0;
}
