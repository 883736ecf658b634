/* Text that nobody can see, and glyphs that nobody has drawn. */
#include "script.h"

#define ONE_LINE "I3 I3 I3 i30 i0C i01 i06 "

static void display_off(void) {
    static const scenario on_sdec[] = {
        {"init8 'Hi i08", "#HIDDEN_TEXT=2"},
        {"init8 i08 'Hi i0C i08", ""},
        {"init8 i08 * 'Hi", "HIDDEN_TEXT=1 ~never_on"},
        {"init8 'Hi i0B '_ * 'o", "HIDDEN_TEXT=1"},
        {"init8 i08 '__ i40 d1F", ""},
        {"init8 i08 * 'Hi cut init8", "HIDDEN_TEXT=1"},
        {"init8 i08 'Hi gap 'o", ""},
        {"init8 gap i08 'o", "HIDDEN_TEXT=1"},
        {"join8 'Hi", ""},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
}

static void one_line_mode(void) {
    static const scenario on_sdec[] = {
        {ONE_LINE "'top iC0 * 'bottom", "HIDDEN_TEXT=1 ~one-line_mode"},
        {ONE_LINE "iC0 * 'a i01 iC5 'b i01 i01", "HIDDEN_TEXT=2"},
        {ONE_LINE "iC0 * 'a i40 d00", "HIDDEN_TEXT=1"},
        {ONE_LINE "'a iBF 'a", ""},
        {ONE_LINE "iC0 i02 i10 'ab", ""},
        {ONE_LINE "iC0 'a i38", "LATE_FUNCTION_SET=1"},
        {ONE_LINE "iCE 'a i1C", "HIDDEN_TEXT=1"},
        {ONE_LINE "iCE 'a i40 i1C i1C", ""},
        {"init8 'a iE0 'a", ""},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
    static const char *const geometries[][2] = {
        {"16x1", ""}, {"16x1-split", "HIDDEN_TEXT=1"}, {"16x2", "HIDDEN_TEXT=1"}};
    for (size_t i = 0; i < COUNT(geometries); i++) {
        CONTEXT("%s", geometries[i][0]);
        traffic *t = begin("sdec-1602");
        lcdsim_error error;
        CHECK(lcdsim_parse_geometry(geometries[i][0], &t->config.profile.geometry, &error));
        script(t, "join8 'A");
        play(t);
        CHECK(t->display.on && t->display.two_lines == (i > 0));
        script(t, "i30 iC0 'a");
        expect(t, geometries[i][1]);
        CHECK(i == 0 || strstr(t->last_finding.remedy, "two lines"));
    }
}

static void letters_in_cgram(void) {
    for (int after_dots = 0; after_dots < 2; after_dots++) {
        traffic *t = ready("letters straight after the address show that it lacks bit 7", 8);
        script(t, after_dots ? "i40 d1F 'abc" : "i40 'abc");
        expect(t, "HIDDEN_TEXT=1");
        CHECK_CONTAINS(t->last_finding.remedy, after_dots ? "after defining a glyph" : "needs bit 7");
    }
    static const scenario on_sdec[] = {
        {"init8 i40 d1F * 'AZa", "HIDDEN_TEXT=1 ~CGRAM"},
        {"init8 i40 'Hi_ * 'zoo_keeper", "HIDDEN_TEXT=1"},
        {"init8 i40 'abc i48 'abc", "HIDDEN_TEXT=2"},
        {"init8 i40 'ab i0C 'c", "HIDDEN_TEXT=1"},
        {"init8 i40 'ab i48 'cd", ""},
        {"init8 i40 'ab@ab[ab`ab{ab", ""},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
}

#define GLYPH " d00 d0A d00 d00 d11 d0E d00 d00"

static void bytes_after_a_glyph(void) {
    static const scenario on_sdec[] = {
        {"init8 i48" GLYPH " * d01", "HIDDEN_TEXT=1 ~one_more_byte"},
        {"init8 i40" GLYPH GLYPH " * d01 i80", "HIDDEN_TEXT=1"},
        {"init8 i40" GLYPH " i80 d00", ""},
        {"init8 i41" GLYPH " d01", ""},
        {"init8 i40 d01", ""},
        {"init8 i40" GLYPH " d01 d01", ""},
        {"init8 i40" GLYPH " 'Hello_you", "HIDDEN_TEXT=1 ~letters"},
        {"I3 I3 I3 i34 i0C i01 i06 i40" GLYPH " d00", ""},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
    traffic *t = ready("digits are only counted", 8);
    script(t, "i40" GLYPH " '25");
    expect(t, "");
    CHECK(t->results.left_in_cgram.count == 2 && t->results.left_in_cgram.code == '2');

    t = ready("only what can be printed is counted, and only after a glyph of five dots to a row", 8);
    script(t, "i40" GLYPH " d1F d20 d7E d7F i40 d20 d00 d00 d00 d00 d00 d00 d00 '25");
    expect(t, "");
    CHECK_EQUAL(t->results.left_in_cgram.count, 2);
}

static void never_in_the_window(void) {
    static const scenario on_sdec[] = {
        {"init8 i07 * 'Hi", "HIDDEN_TEXT=1 ~entry_mode"},
        {"init8 i18 i18 * 'Hi", "HIDDEN_TEXT=1 ~shifted_away"},
        {"init8 i90 * 'Hi i01", "HIDDEN_TEXT=1 ~addresses"},
        {"init8 i04 '_ * 'Hi", "HIDDEN_TEXT=1 ~backwards"},
        {"init8 i8F '_ * 'Hi", "HIDDEN_TEXT=1 ~end_of_its_row"},
        /* Scrolling, also where the trace ends before the text arrives. */
        {"init8 i90 i07 'Hi", ""},
        {"init8 i90 'Hi i18 i01", ""},
        {"init8 iA0 'Hi i18", ""},
        {"init8 i18 i18 'Hi i02", ""},
        {"join8 i90 'Hi", ""},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
}

static void letters_never_shown(void) {
    static const struct {
        const char *script;
        unsigned count, run_start;
        lcdsim_loss why;
    } cases[] = {{"init8 i8F 'ab i01", 1, 0x0F, LCDSIM_LOST_PAST_ROW},
                 {"init8 i18 'a i02", 0, 0, 0},
                 /* Power-on, clear and home each set the address to 0. */
                 {"i38 i0C i04 'ab", 1, 0, LCDSIM_LOST_BY_DECREMENT},
                 {"init8 i90 '_ i01 i04 'ab", 1, 0, LCDSIM_LOST_BY_DECREMENT},
                 {"init8 i90 '_ i02 i04 'ab", 1, 0, LCDSIM_LOST_BY_DECREMENT},
                 /* A letter may have come on show as the number of lines changed. */
                 {"init8 i90 'a i30", 0, 0, 0},
                 {"init8 i90 'a i30 iA0 'b", 1, 0x20, LCDSIM_LOST_BY_ADDRESS}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("%s", cases[i].script);
        traffic *t = begin("sdec-1602");
        script(t, cases[i].script);
        play(t);
        const lcdsim_lost_letters *lost = &t->results.never_shown;
        CHECK_EQUAL(lost->count, cases[i].count);
        CHECK(lost->run_start == cases[i].run_start && lost->why == cases[i].why);
        CHECK_EQUAL(t->results.rules[LCDSIM_HIDDEN_TEXT].violations, 0);
    }
}

/* Each cell gets a letter, and the screen itself says how many are on show. */
static void windows(void) {
    static const char *const geometries[] = {"8x1", "16x1-split", "16x2", "40x2", "16x4", "20x4"};
    for (size_t i = 0; i < COUNT(geometries) * 2; i++) {
        CONTEXT("%s, %zu", geometries[i / 2], i % 2);
        traffic *t = begin("sdec-1602");
        lcdsim_error error;
        lcdsim_geometry *geometry = &t->config.profile.geometry;
        CHECK(lcdsim_parse_geometry(geometries[i / 2], geometry, &error));
        script(t, i % 2 ? "init8 i1C i1C i1C" : ONE_LINE "i18");
        for (unsigned cell = 0; cell < LCDSIM_DDRAM_SIZE; cell++)
            print(t, "x");
        play(t);
        unsigned shown = 0;
        for (unsigned row = 0; row < geometry->rows; row++)
            for (unsigned column = 0; column < geometry->columns; column++)
                shown += row_of(t, row).text[column] == 'x';
        CHECK_EQUAL(t->results.never_shown.count, LCDSIM_DDRAM_SIZE - shown);
    }
}

static void overwritten(void) {
    static const struct {
        const char *script;
        unsigned count;
        lcdsim_loss why;
    } cases[] = {{"'a +50us i80 +50us 'b +50us i80 +50us 'c", 2, LCDSIM_LOST_BY_SAME_ADDRESS},
                 {"'a +50us 'b +50us i80 +50us '_", 1, LCDSIM_LOST_BY_REWRITE},
                 {"'a +50us 'b +50us i01", 2, LCDSIM_LOST_BY_CLEAR},
                 {"'a +50us i80 +50us 'a", 0, 0},
                 {"'a +50us i01 +2ms i01", 1, LCDSIM_LOST_BY_CLEAR},
                 {"'1 +50us i80 +50us '2", 0, 0},
                 {"'0 +50us '9 +50us i01", 0, 0},
                 {"'/ +50us ': +50us i01", 2, LCDSIM_LOST_BY_CLEAR},
                 /* With the two pulses of 0.5 us, the letter lasts 5 ms. */
                 {"'a +4.999ms i01", 0, 0},
                 {"'a +4.998999999ms i01", 1, LCDSIM_LOST_BY_CLEAR},
                 {"'a +50us i80 'b", 0, 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        traffic *t = ready(cases[i].script, 8);
        script(t, cases[i].script);
        expect(t, "");
        CHECK_EQUAL(t->results.overwritten.count, cases[i].count);
        CHECK_EQUAL(t->results.overwritten.why, cases[i].why);
    }
}

static void unset_glyphs(void) {
    static const scenario on_sdec[] = {
        {"init8 'A * d00 d00 d08 i01 d00", "UNSET_GLYPH=1"},
        {"init8 d10 * d00", "UNSET_GLYPH=1"},
        {"init8 d01 d0F d10", "UNSET_GLYPH=2"},
        {"init8 i48 d00 iC0 d09 iCF * d02", "UNSET_GLYPH=1 #UNSET_GLYPH=2"},
        {"init8 d07 i7F d00", "#UNSET_GLYPH=1"},
        {"init8 d07 i77 d00", "UNSET_GLYPH=1"},
        {"init8 d0x", "UNKNOWN_LEVEL=1"},
        {"init8 i80 r00", "READ_MISMATCH=1"},
        /* It must come on show. */
        {"init8 i90 d00 i80 d10", ""},
        {"init8 i90 * d00 i18", "UNSET_GLYPH=1"},
        {"init8 i08 d00 i01 i0C * d00", "UNSET_GLYPH=1"},
        {"init8 i08 d00 i80 'A i0C", ""},
        {"init8 i08 * d00 i0C", "UNSET_GLYPH=1"},
        /* A 5x10 glyph has two codes. */
        {"I3 I3 I3 i34 i0C i01 i06 i50 d00 i80 d03 d02", "#UNSET_GLYPH=1"},
        /* The trace must hold all that could have written it. */
        {"join8 d00", "#UNSET_GLYPH=0"},
        {"init8 d00 gap", "#UNSET_GLYPH=0"},
        {"gap init8 d00", "#UNSET_GLYPH=0"},
        {"init8 gap cut init8 d00", "UNSET_GLYPH=1"},
        {"late init8 d00", "UNSET_GLYPH=1"},
        {"late i0C d00", "INIT_SEQUENCE=1"},
        {"i0C d00", "INIT_SEQUENCE=1 UNSET_GLYPH=1"},
        {"init8 i40 d00 cut init8 * d00", "UNSET_GLYPH=1"},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
    for (char code = 1; code < 0x10; code++) {
        traffic *t = ready("a line end", 8);
        print(t, (char[]){code, '\0'});
        expect(t, "UNSET_GLYPH=1");
        const char *remedy = t->first_finding.remedy;
        CHECK_EQUAL(remedy && strstr(remedy, "line ends"), code == '\r' || code == '\n');
    }
    static const lcdsim_geometry largest[] = {{40, 2, false}, {20, 4, false}};
    for (size_t i = 0; i < COUNT(largest); i++) {
        traffic *t = ready("the last cell of the largest screens", 8);
        t->config.profile.geometry = largest[i];
        script(t, "iE7 * d00");
        expect(t, "UNSET_GLYPH=1");
    }
}

int main(void) {
    RUN(display_off());
    RUN(one_line_mode());
    RUN(letters_in_cgram());
    RUN(bytes_after_a_glyph());
    RUN(never_in_the_window());
    RUN(letters_never_shown());
    RUN(windows());
    RUN(overwritten());
    RUN(unset_glyphs());
    return 0;
}
