/* Quantities, text encodings and profile files. */
#include "check.h"

#include <lcdsim/lcdsim.h>

static void quantities(void) {
    static const struct {
        const char *text;
        int64_t ps;
    } times[] = {{"450ns", 450000},    {"0.45 us", 450000},
                 {"0,450 µs", 450000}, {"4.5E2 NS", 450000},
                 {".5ns", 500},        {"-7.8 ms", -7800000000},
                 {"0.0015 ns", 2},     {"100000.000000000001 s", 100000000000000001}};
    static const char *const refused[][2] = {{"450", "missing a unit"}, {"ns", "not a number"},
                                             {"5 MHz", "unknown unit"}, {"1e30 s", "too large"},
                                             {"1,000 ns", "comma"},     {"", "not a number"}};
    int64_t value;
    lcdsim_error error;
    for (size_t i = 0; i < COUNT(times); i++) {
        CONTEXT("%s", times[i].text);
        CHECK(lcdsim_parse_quantity(times[i].text, LCDSIM_PICOSECONDS, &value, &error));
        CHECK_EQUAL(value, times[i].ps);
        CHECK(lcdsim_parse_quantity(lcdsim_format_time(value).text, LCDSIM_PICOSECONDS, &value, &error));
        CHECK_EQUAL(value, times[i].ps);
    }
    for (size_t i = 0; i < COUNT(refused); i++) {
        CHECK(!lcdsim_parse_quantity(refused[i][0], LCDSIM_PICOSECONDS, &value, &error));
        CHECK_CONTAINS(error.message, refused[i][1]);
    }
    CHECK_CONTAINS(lcdsim_format_quantity(48000000, LCDSIM_HERTZ).text, "48 MHz");
    CHECK_EQUAL(lcdsim_period(24000000), 41667);
}

static void encodings(void) {
#define BYTES(text)                                                                                          \
    { text, sizeof(text) - 1 }
    static const struct {
        const char *bytes;
        size_t size;
    } files[] = {BYTES("a\r\nµ"),
                 BYTES("\xEF\xBB\xBF"
                       "a\rµ"),
                 BYTES("\xFF\xFE"
                       "a\0\n\0\xB5\0"),
                 BYTES("\xFE\xFF\0a\0\n\0\xB5"), BYTES("a\0\n\0\xB5\0")};
    lcdsim_error error;
    for (size_t i = 0; i < COUNT(files); i++) {
        char *text = lcdsim_decode_text(files[i].bytes, files[i].size, "f", &error);
        CHECK(text && strcmp(text, "a\nµ") == 0);
        free(text);
    }
    char *spaced = lcdsim_decode_text("1\u00A0s", 4, "f", &error);
    CHECK(spaced && strcmp(spaced, "1 s") == 0);
    free(spaced);
    CHECK(!lcdsim_decode_text("ab\ncd\0", 6, "f", &error));
    CHECK_CONTAINS(error.message, "f:2: not a text file");
}

static void files(void) {
    lcdsim_profile p;
    lcdsim_error error;
    CHECK(lcdsim_profile_parse(
        "[Timing]\n  pweh = 0.6 us ; mine\n  tH: 15ns\n# note\nBASE = \"SDEC-1602\"\ntAS = none\n",
        "dir/mine.ini", &p, &error));
    CHECK(strcmp(p.name, "mine") == 0 && p.figures[LCDSIM_FIGURE_PWEH] == 600000 &&
          p.figures[LCDSIM_FIGURE_TCYCE] == 1000000);
    CHECK(p.figures[LCDSIM_FIGURE_TAS] == LCDSIM_NONE && !p.inferred[LCDSIM_FIGURE_TH] &&
          p.inferred[LCDSIM_FIGURE_FOSC_SLOW]);

    static const char *const refused[][2] = {{"PWHE = 1 ns", "p.ini:2: unknown key 'PWHE'"},
                                             {"\nPWEH = 450", "p.ini:3: PWEH: '450' is missing a unit"},
                                             {"PWEH = -1 ns", "p.ini:2: PWEH: '-1 ns' is outside"},
                                             {"tH = 1 ns\nth = 2 ns", "p.ini:3: th is given twice"},
                                             {"PWEH", "p.ini:2: expected 'key = value'"},
                                             {"exec_data = none", "p.ini:2: exec_data"},
                                             {"format = 2", "p.ini:2: format"},
                                             {"fosc_slow = 300 kHz", "fosc_slow is above fosc_nominal"},
                                             {"opening_4bit = 3 3 3 3 FS", "p.ini:2: opening_4bit"}};
    for (size_t i = 0; i < COUNT(refused); i++) {
        char text[128];
        snprintf(text, sizeof text, "base = sdec-1602\n%s\n", refused[i][0]);
        CHECK(!lcdsim_profile_parse(text, "p.ini", &p, &error));
        CHECK_CONTAINS(error.message, refused[i][1]);
    }
    CHECK(!lcdsim_profile_parse("PWEH = 1 us\n", "p.ini", &p, &error));
    CHECK_CONTAINS(error.message, "is missing");

    CHECK(lcdsim_profile_load("sdec-1602a-3v3", &p, &error));
    CHECK(lcdsim_supply_level(&p, 2.97) == LCDSIM_HIGH && lcdsim_supply_level(&p, 2.96) == LCDSIM_UNKNOWN &&
          lcdsim_supply_level(&p, 0.2) == LCDSIM_LOW);
}

int main(void) {
    quantities();
    encodings();
    files();
    return 0;
}
