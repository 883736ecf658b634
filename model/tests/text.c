/* Quantities as people write them, and text as they save it. */
#include "check.h"

#include <lcdsim/lcdsim.h>

#include <unistd.h>

static lcdsim_error error;

static void decimals(void) {
    static const struct {
        const char *text;
        int64_t value; /* LCDSIM_NONE if it is refused */
        const char *rest;
    } cases[] = {{"+9.4999", 9, ""},
                 {"-9.5x", -10, "x"},
                 {"5.", 5, ""},
                 {"5,x", 5, ",x"},
                 {"2e", 2, "e"},
                 {"2e+x", 2, "e+x"},
                 {"2E+1:", 20, ":"},
                 {"250e-2/", 3, "/"},
                 {"1e10", 10000000000, ""},
                 {"7e-99999999999999999999", 0, ""},
                 {"0e99999999999999999999", 0, ""},
                 {"2305843009213693952", LCDSIM_TIME_MAX, ""},
                 {"2305843009213693953", LCDSIM_NONE, NULL},
                 {"1e30", LCDSIM_NONE, NULL},
                 {".", LCDSIM_NONE, NULL},
                 {"-", LCDSIM_NONE, NULL}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("%s", cases[i].text);
        int64_t value = LCDSIM_NONE;
        const char *rest = lcdsim_parse_decimal(cases[i].text, 0, &value);
        CHECK_EQUAL(value, cases[i].value);
        CHECK(cases[i].rest ? rest && strcmp(rest, cases[i].rest) == 0 : !rest);
    }
}

static void quantities(void) {
    static const struct {
        const char *text;
        lcdsim_unit unit;
        int64_t value;
        const char *printed;
    } cases[] = {
#define TIME(text, ps, printed) {text, LCDSIM_PICOSECONDS, ps, printed}
        TIME("450ns", 450000, "450 ns"),
        TIME("0.45 us", 450000, "450 ns"),
        TIME("0,450 \xC2\xB5s", 450000, "450 ns"),
        TIME("1\xC2\xA0\xCE\xBCs", 1000000, "1 us"),
        TIME("1,5\xB5s", 1500000, "1.5 us"),
        TIME("4.5E2 NS", 450000, "450 ns"),
        TIME(".5ns", 500, "500 ps"),
        TIME("-7.8 ms", -7800000000, "-7.8 ms"),
        TIME("0.0015 ns", 2, "2 ps"),
        TIME("1ps", 1, "1 ps"),
        TIME("0 s", 0, "0 ns"),
        TIME("1000,000 ns", 1000000, "1 us"),
        TIME("-0,001 ns", -1, "-1 ps"),
        TIME("1.000 ns", 1000, "1 ns"),
        TIME("100000.000000000001 s", 100000000000000001, "100000.000000000001 s"),
        {"2ghz", LCDSIM_HERTZ, 2000000000, "2 GHz"},
        {"48000 kHz", LCDSIM_HERTZ, 48000000, "48 MHz"},
        {"1500 Hz", LCDSIM_HERTZ, 1500, "1.5 kHz"},
        {"0 MHz", LCDSIM_HERTZ, 0, "0 Hz"},
        {"3300mV", LCDSIM_MILLIVOLTS, 3300, "3.3 V"},
        {"0.55 V", LCDSIM_MILLIVOLTS, 550, "550 mV"}};
    static const char *const refused[][2] = {{"450", "missing a unit"}, {"ns", "not a number"},
                                             {"5 MHz", "unknown unit"}, {"1e30 s", "too large"},
                                             {"1,000 ns", "comma"},     {"+100,000 ns", "comma"},
                                             {"", "not a number"},      {"1, 00 ns", "unknown unit"}};
    int64_t value;
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("%s", cases[i].text);
        CHECK(lcdsim_parse_quantity(cases[i].text, cases[i].unit, &value, &error));
        CHECK_EQUAL(value, cases[i].value);
        CHECK(strcmp(lcdsim_format_quantity(value, cases[i].unit).text, cases[i].printed) == 0);
    }
    for (size_t i = 0; i < COUNT(refused); i++) {
        CHECK(!lcdsim_parse_quantity(refused[i][0], LCDSIM_PICOSECONDS, &value, &error));
        CHECK_CONTAINS(error.message, refused[i][1]);
    }
    CHECK(strcmp(lcdsim_format_time(1500).text, "1.5 ns") == 0);
    CHECK(lcdsim_period(24000000) == 41667 && lcdsim_period(1000000) == 1000000 &&
          lcdsim_period(999999999999) == 2);
}

static void encodings(void) {
#define BYTES(text) text, sizeof(text) - 1
    static const struct {
        const char *bytes;
        size_t size;
        const char *text, *refusal;
    } files[] = {
        {BYTES("a\r\nµ\r\r\n"), "a\nµ\n\n", NULL},
        {BYTES("\xEF\xBB\xBFx\rµ"), "x\nµ", NULL},
        {BYTES("\xEF\xBB\xBF"), "", NULL},
        {BYTES("\xFF\xFEx\0\n\0\xB5\0"), "x\nµ", NULL},
        {BYTES("\xFE\xFF\0x\0\n\0\xB5"), "x\nµ", NULL},
        {BYTES("\xFE\xFF"), "", NULL},
        {BYTES("x\0y\0"), "xy", NULL},
        {BYTES("\0x\0y"), "xy", NULL},
        {BYTES("1\xC2\xA0s\xC3\xA0"), "1 sà", NULL},
        {BYTES("\xFE\xFF\x20\xAC"), "€", NULL},
        {BYTES("21\xB0\xA0z"), "21° z", NULL},
        {BYTES("\x80\x80"), "€€", NULL},
        {BYTES("\xEF\xBB\xBFx\xB0"), "x°", NULL},
        {BYTES("\xEF\xBB\xBFx\x81y"), "x\x81y", NULL},
        /* The attempt to convert this one leaves a line feed just behind its last byte. */
        {BYTES("\x80\x80\n\n\x81\r"), "\x80\x80\n\n\x81\n", NULL},
        {BYTES("xy\nz\0"), NULL, "f:2: not a text file: it holds a NUL byte"},
        {BYTES("x\0yz"), NULL, "NUL"},
        {BYTES("xyz\0"), NULL, "NUL"},
        {BYTES("x\0\0\0"), NULL, "NUL"},
        {BYTES("\0xyz"), NULL, "NUL"},
        {BYTES("\xFF\xFE\n\0\r\0x\0\0\xD8x\0"), NULL, "f:3: not a text file: it holds damaged UTF-16"}};
    for (size_t i = 0; i < COUNT(files); i++) {
        CONTEXT("file %zu", i);
        char *text = lcdsim_decode_text(files[i].bytes, files[i].size, "f", &error);
        CHECK(files[i].text ? text && strcmp(text, files[i].text) == 0
                            : !text && strstr(error.message, files[i].refusal));
        free(text);
    }
    /* Only `size` bytes are looked at, and all of the first four. */
    static const char *const eight_bit[] = {"x\0\0\0", "\0\0x\0",    "\0x\0\0", "\0\0\0x", "xy\0z",
                                            "\0xyz",   "\xEF\xBBxy", "\xFFxyz", "\xFExyz"};
    size_t mark_size;
    for (size_t i = 0; i < COUNT(eight_bit); i++)
        CHECK(!lcdsim_detect_utf16(eight_bit[i], 4, &mark_size) && mark_size == 0);
    CHECK(!lcdsim_detect_utf16("x\0y", 3, &mark_size) && !lcdsim_detect_utf16("\xFF\xFE", 1, &mark_size));
}

static void file_sizes(void) {
    char *lines = memset(malloc(LCDSIM_TEXT_FILE_MAX + 2), '\n', LCDSIM_TEXT_FILE_MAX + 2);
    for (size_t size = LCDSIM_TEXT_FILE_MAX; size <= LCDSIM_TEXT_FILE_MAX + 2; size++) {
        CONTEXT("a file of %zu bytes", size);
        char path[] = "textXXXXXX";
        int file = mkstemp(path);
        bool written = write(file, lines, size) == (ssize_t)size && close(file) == 0;
        char *text = lcdsim_read_text_file(path, &error);
        unlink(path);
        CHECK(written && dup(STDERR_FILENO) == file && close(file) == 0);
        CHECK(size == LCDSIM_TEXT_FILE_MAX ? text && strlen(text) == size
                                           : !text && strstr(error.message, "larger than the limit"));
        free(text);
    }
    free(lines);
    CHECK(!lcdsim_read_text_file(".", &error));
    CHECK_CONTAINS(error.message, ".: cannot read");
}

static void trimming(void) {
    char spaced[] = " \ta b\r\n", blank[] = "  ", one[] = "x ";
    CHECK(strcmp(lcdsim_trim(spaced), "a b") == 0 && !*lcdsim_trim(blank) &&
          strcmp(lcdsim_trim(one), "x") == 0);
}

int main(void) {
    RUN(decimals());
    RUN(quantities());
    RUN(encodings());
    RUN(file_sizes());
    RUN(trimming());
    return 0;
}
