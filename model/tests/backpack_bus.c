/* The backpack as a device on the bus: its address, its acknowledges and its clock. */
#include "i2c_host.h"

#define NS(count) ((count)*LCDSIM_NS)

static bool probe(i2c_host *h, unsigned address) {
    host_start(h);
    bool acknowledged = host_send(h, address << 1);
    host_stop(h);
    return acknowledged;
}

static const char *why_not(i2c_host *h) {
    static lcdsim_error error;
    host_finish(h);
    CHECK(!lcdsim_backpack_reached_module(h->backpack, &error));
    return error.message;
}

static void the_first_data_settles_the_address(const char *backpack) {
    i2c_host *h = host_begin("a scan", backpack);
    bool has_a_variant = h->spec.expander == LCDSIM_PCF8574;
    for (unsigned address = 0; address < 128; address++)
        CHECK_EQUAL(probe(h, address), (address >= 0x20 && address <= 0x27) ||
                                           (has_a_variant && address >= 0x38 && address <= 0x3F));
    CHECK_EQUAL(lcdsim_backpack_address(h->backpack), 0);
    h->address = 0x23;
    lcd_print(lcd_initialise(h), "a");
    for (unsigned address = 0; address < 128; address++)
        CHECK_EQUAL(probe(h, address), address == 0x23);
    CHECK_EQUAL(lcdsim_backpack_address(h->backpack), 0x23);
    host_expect_clean(h, "a");
}

static void other_devices_are_ignored(void) {
    i2c_host *h = host_begin("another expander, clocked faster", "pcf8574@0x27");
    for (int round = 0; round < 2; round++) {
        h->address = 0x20;
        h->period = NS(1000);
        CHECK(!WRITE(h, 0x00, 0x04, 0x01));
        host_start(h);
        host_send(h, 0x41);
        CHECK_EQUAL(host_receive(h, false), 0xFF);
        host_stop(h);
        h->address = 0x27;
        h->period = NS(10000);
        lcd_print(round == 0 ? lcd_initialise(h) : h, "b");
    }
    host_expect_clean(h, "bb");
}

static void refusals(void) {
    static const char *const backpacks[] = {"pcf8574", "pcf8574@0x27", "mcp23008"};
    for (size_t i = 0; i < COUNT(backpacks); i++) {
        i2c_host *h = host_begin("nobody there", backpacks[i]);
        h->absent = true;
        WRITE(h, 0x00, 0x00);
        host_expect(h, LCDSIM_I2C_NACK, 1);
        CHECK_CONTAINS(h->findings[LCDSIM_I2C_NACK].detail, "address");
        CHECK_EQUAL(h->findings[LCDSIM_I2C_NACK].time, h->rises[8] - 18 * h->period);
        CHECK_EQUAL(h->findings[LCDSIM_I2C_NACK].origin, h->origin);

        h = host_begin("data refused", backpacks[i]);
        host_start(h);
        host_send(h, 0x4E);
        host_send(h, 0x00);
        h->absent = true;
        host_send(h, 0x00);
        host_send(h, 0x00);
        host_expect(h, LCDSIM_I2C_NACK, 1);
        CHECK_CONTAINS(h->findings[LCDSIM_I2C_NACK].detail, "a byte written");
        CHECK_EQUAL(host_tally(h, LCDSIM_I2C_NACK)->checked, 3);
    }
    i2c_host *h = lcd_initialise(host_begin("refused bytes still show", "pcf8574"));
    h->absent = true;
    lcd_print(h, "c");
    host_expect(h, LCDSIM_I2C_NACK, 6);
    CHECK_EQUAL(lcdsim_display_of(h->model)->ddram[0], 'c');

    h = host_begin("a scan finds nothing at first", "pcf8574");
    h->absent = true;
    probe(h, 0x20);
    h->absent = false;
    host_expect_clean(lcd_initialise(h), "");
}

static void an_x_on_sda(void) {
    static const struct {
        unsigned address, clock, findings;
    } cases[] = {{0x27, 2, 1}, {0x50, 2, 1}, {0x27, 8, 1}, {0x27, 12, 1}, {0x27, 17, 1}, {0x50, 12, 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        i2c_host *h = host_begin("x", "pcf8574@0x27");
        host_start(h);
        uint32_t bits = cases[i].address << 11 | 0x3FF;
        for (unsigned clock = 0; clock < 18; clock++) {
            if (clock != cases[i].clock) {
                host_bit(h, bits >> (17 - clock) & 1);
                continue;
            }
            h->absent = true;
            h->now++;
            host_lines(h, LCDSIM_LOW, bits >> (17 - clock) & 1);
            h->absent = false;
            lcdsim_backpack_step(h->backpack, h->now += h->period, LCDSIM_HIGH, LCDSIM_UNKNOWN, 0);
            lcdsim_backpack_step(h->backpack, h->now += h->period, LCDSIM_LOW, LCDSIM_UNKNOWN, 0);
        }
        host_expect(h, LCDSIM_UNKNOWN_LEVEL, cases[i].findings);
    }
}

/* One bit of an address byte has this high time and this set-up. */
static void high_time_and_setup(void) {
    static const struct {
        uint8_t address;
        lcdsim_time high, setup, sample_period;
        uint64_t violations;
        bool is_checked;
    } cases[] = {{0x27, NS(600), NS(100), 0, 0, true},
                 {0x27, NS(600) - 1, NS(100), 0, 1, true},
                 {0x27, NS(600), NS(100) - 1, 0, 1, true},
                 {0x27, NS(20), 0, 0, 2, true},
                 {0x27, NS(700), NS(200), NS(100), 0, true},
                 {0x27, NS(600), NS(200), NS(100), 0, false},
                 {0x27, NS(500), NS(100), NS(100), 1, true},
                 {0x26, NS(51), 0, 0, 0, false},
                 {0x26, NS(50), 0, 0, 1, true},
                 {0x26, NS(50), 0, NS(10), 0, false},
                 {0x26, NS(40), 0, NS(10), 1, true}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        i2c_host *h = host_prepare("timing", "pcf8574@0x27");
        CONTEXT("timing, case %zu", i);
        h->config.sample_period = cases[i].sample_period;
        host_start(host_connect(h));
        host_bit(h, false);
        h->now += h->period;
        host_lines(h, LCDSIM_LOW, true);
        h->now += cases[i].setup;
        host_lines(h, LCDSIM_HIGH, true);
        h->now += cases[i].high;
        host_lines(h, LCDSIM_LOW, true);
        h->now += h->period;
        for (int bit = 6; bit >= 0; bit--)
            host_bit(h, (cases[i].address << 2 | 1) >> bit & 1);
        host_stop(h);
        host_expect(h, LCDSIM_I2C_TIMING, cases[i].violations);
        CHECK_EQUAL(host_tally(h, LCDSIM_I2C_TIMING)->checked > 0, cases[i].is_checked);
    }
}

/* One clock. Each word is the levels of SCL and SDA, a colon, and for how many nanoseconds they last. */
static void shaped_bit(i2c_host *h, const char *words) {
    static const char digits[] = "01xz";
    h->now += h->period;
    for (char *end; *words; words = end + (*end == ' ')) {
        CHECK(lcdsim_backpack_step(h->backpack, h->now, (lcdsim_level)(strchr(digits, words[0]) - digits),
                                   (lcdsim_level)(strchr(digits, words[1]) - digits), h->origin));
        h->now += NS(strtol(words + 3, &end, 10));
    }
    h->now += h->period;
}

/* A whole message, in whose address byte, 0100 1110, the clocks in `mask` have this shape. Returns when the
 * first of them began. */
static lcdsim_time shaped_message(i2c_host *h, unsigned mask, const char *words) {
    lcdsim_time first = LCDSIM_NONE;
    host_start(h);
    for (unsigned bit = 0x80; bit; bit >>= 1) {
        if (mask & bit && first == LCDSIM_NONE)
            first = h->now + h->period;
        if (mask & bit)
            shaped_bit(h, words);
        else
            host_bit(h, 0x4E & bit);
    }
    CHECK(!host_bit(h, true) && host_send(h, 0x00));
    host_stop(h);
    return first;
}

static void shapes_of_a_clock(void) {
    static const struct {
        unsigned mask;
        const char *words;
        lcdsim_time measured, ends; /* of the one fault, if there is one */
    } cases[] = {{0x80, "10:599 00:0", NS(599), NS(599)},
                 /* Of two that are as short, the first is shown. */
                 {0x48, "01:100 11:599 01:0", NS(599), NS(699)},
                 /* SCL's edges count neither as set-up nor as high time. */
                 {0x40, "01:100 x1:50 11:600 x1:50 01:0", LCDSIM_NONE, 0},
                 {0x40, "01:99 x1:50 11:600 01:0", NS(99), NS(99)},
                 {0x40, "01:100 x1:50 11:599 x1:50 01:0", NS(599), NS(749)},
                 {0x40, "x0:20 x1:200 11:600 01:0", 0, 0},
                 /* The pull-ups make z and 1 the same. */
                 {0x40, "0z:99 01:1 z1:1 1z:599 0z:0", LCDSIM_NONE, 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        i2c_host *h = host_begin(cases[i].words, "pcf8574@0x27");
        lcdsim_time start = shaped_message(h, cases[i].mask, cases[i].words);
        host_expect(h, LCDSIM_I2C_TIMING, cases[i].measured != LCDSIM_NONE);
        const lcdsim_finding *f = &h->findings[LCDSIM_I2C_TIMING];
        CHECK(cases[i].measured == LCDSIM_NONE ||
              (f->measured == cases[i].measured && f->time == start + cases[i].ends));
    }
    i2c_host *h = host_begin("a byte that is broken off is nobody's", "pcf8574@0x27");
    host_start(h);
    shaped_bit(h, "10:100 00:0");
    host_stop(h);
    WRITE(h, 0x00);
    host_expect_clean(h, "");
}

static void clock_limits(void) {
    enum { PASS, DOUBT, FAIL, UNCHECKED };
    static const struct {
        const char *backpack;
        lcdsim_time period, sample_period;
        int error, warning;
    } cases[] = {
        {"pcf8574", NS(10000), 0, PASS, PASS},
        {"pcf8574", NS(10000) - 1, 0, PASS, FAIL},
        {"pcf8574", NS(2500), 0, PASS, FAIL},
        {"pcf8574", NS(2500) - 1, 0, FAIL, UNCHECKED},
        {"mcp23008", NS(2500), 0, PASS, UNCHECKED},
        {"mcp23008", NS(2500) - 1, 0, FAIL, UNCHECKED},
        {"pcf8574", NS(10000), NS(1000), PASS, PASS},
        {"pcf8574", NS(9975), NS(700), PASS, PASS},
        {"pcf8574", NS(9875), NS(1000), PASS, FAIL},
        {"pcf8574", NS(2500), NS(250), DOUBT, FAIL},
        {"mcp23008", NS(2500) + 1, 8, PASS, UNCHECKED},
        {"mcp23008", NS(2500), 1, DOUBT, UNCHECKED},
        {"mcp23008", NS(2450), NS(400), FAIL, UNCHECKED},
        {"mcp23008", NS(2500), NS(400), DOUBT, UNCHECKED},
        {"mcp23008", NS(2550), NS(400), PASS, UNCHECKED},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        i2c_host *h = host_prepare("clock", cases[i].backpack);
        CONTEXT("clock case %zu", i);
        h->period = cases[i].period;
        h->config.sample_period = cases[i].sample_period;
        probe(host_connect(h), 0x27);
        host_finish(h);
        for (int warning = 0; warning < 2; warning++) {
            const lcdsim_tally *tally = host_tally(h, warning ? LCDSIM_FAST_SCL : LCDSIM_FSCL);
            int expected = warning ? cases[i].warning : cases[i].error;
            CHECK_EQUAL(tally->checked, expected != UNCHECKED);
            CHECK_EQUAL(tally->violations, expected == FAIL);
            CHECK_EQUAL(tally->unresolved, expected == DOUBT);
            CHECK(cases[i].sample_period || expected == UNCHECKED || tally->worst == h->period);
            CHECK(tally->worst == LCDSIM_NONE ||
                  llabs(tally->worst - h->period) <= cases[i].sample_period / 8);
        }
    }
}

/* The byte's mean is far above the limit, and must not hide it. */
static void one_short_period(lcdsim_time sample_period, lcdsim_time length, bool is_certain) {
    i2c_host *h = host_prepare("one short period", "mcp23008");
    h->config.sample_period = sample_period;
    host_start(host_connect(h));
    for (int clock = 0; clock < 9; clock++) {
        h->period = clock == 3 || clock == 4 ? length : NS(10000);
        host_bit(h, 0x9D >> (8 - clock) & 1);
    }
    host_finish(h);
    const lcdsim_finding *finding = &h->findings[LCDSIM_FSCL];
    CHECK_EQUAL(finding->measured, length);
    CHECK_EQUAL(finding->unresolved, !is_certain);
    CHECK(finding->since == h->rises[3] && finding->time == h->rises[4]);
}

/* Sampling moves each period of a steady clock by less than one sample. Here the mean is 2.5 us and one
 * period is a whole sample shorter, so the clock is not steady, and that period is surely too short. */
static void one_period_a_whole_sample_short(void) {
    static const lcdsim_time stretches[9] = {0, 100, 100, 100, 0, 200, 100, 100, 100};
    i2c_host *h = host_prepare("a whole sample short", "mcp23008");
    h->config.sample_period = NS(100);
    h->period = NS(2400);
    host_start(host_connect(h));
    for (int clock = 0; clock < 9; clock++) {
        h->now += NS(stretches[clock]);
        host_bit(h, 0x9D >> (8 - clock) & 1);
    }
    host_expect(h, LCDSIM_FSCL, 1);
    CHECK_EQUAL(h->findings[LCDSIM_FSCL].measured, NS(2400));
}

static void a_coarse_capture_is_judged(void) {
    i2c_host *h = host_prepare("four samples a clock", "pcf8574");
    h->config.sample_period = NS(2400);
    lcd_print(lcd_initialise(host_connect(h)), "coarse");
    host_expect_clean(h, "coarse");
}

static void nothing_to_judge(void) {
    CHECK_CONTAINS(why_not(host_begin("silence", "mcp23008")),
                   "nothing is written to any MCP23008, at 0x20..0x27; the bus carries no I2C message");

    i2c_host *h = host_begin("other addresses", "pcf8574@0x27");
    probe(h, 0x3F);
    probe(h, 0x27);
    h->absent = true;
    probe(h, 0x27);
    probe(h, 0x00);
    probe(h, 0x7F);
    CHECK(!strcmp(why_not(h),
                  "nothing is written to the PCF8574 at 0x27; addresses seen: 0x00 (not acknowledged), "
                  "0x27, 0x3F (not acknowledged), 0x7F (not acknowledged)"));

    h = host_begin("a whole scan", "pcf8574@0x3F");
    for (unsigned address = 1; address < 0x50; address++)
        probe(h, address);
    CHECK_CONTAINS(why_not(h), "0x10 (not acknowledged), 0x3F (79 in all)");

    h = host_begin("as many as are listed", "pcf8574");
    for (unsigned address = 0; address < 16; address++)
        probe(h, address);
    CHECK(!strstr(why_not(h), "in all"));

    h = host_begin("the wrong wiring", "pcf8574");
    WRITE(h, 0x00);
    CHECK(!strcmp(why_not(h), "the PCF8574 at 0x27 is written to, but E never pulses; check the chip and its "
                              "wiring; addresses seen: 0x27"));

    h = host_begin("no direction", "mcp23008");
    lcd_nibble(h, LCDSIM_WRITE_INSTRUCTION, 3);
    CHECK_CONTAINS(why_not(h), "IODIR");

    h = host_begin("one pulse is enough", "pcf8574");
    lcd_nibble(h, LCDSIM_WRITE_INSTRUCTION, 3);
    host_finish(h);
    lcdsim_error error;
    CHECK(lcdsim_backpack_reached_module(h->backpack, &error));
}

static void steps(void) {
    i2c_host *h = host_begin("the last call at a time counts", "pcf8574");
    lcdsim_backpack *b = h->backpack;
    host_start(h);
    for (unsigned bit = 0x80; bit; bit >>= 1) {
        host_bit(h, 0x4E & bit);
        CHECK_EQUAL(lcdsim_backpack_pulls_sda(b), bit == 1);
        lcdsim_backpack_step(b, h->now, LCDSIM_HIGH, !(0x4E & bit), 0);
        CHECK(!lcdsim_backpack_pulls_sda(b));
        lcdsim_backpack_step(b, h->now, LCDSIM_LOW, LCDSIM_LOW, 0);
    }
    CHECK(!lcdsim_backpack_step(b, h->now - 1, LCDSIM_LOW, LCDSIM_LOW, 0));
    CHECK(!lcdsim_backpack_step(b, LCDSIM_TIME_MAX + 1, LCDSIM_LOW, LCDSIM_LOW, 0));
    lcdsim_backpack_gap(b);
    CHECK(!lcdsim_backpack_pulls_sda(b));
    for (int clock = 0; clock < 20; clock++)
        CHECK(host_bit(h, true));
    CHECK(lcdsim_backpack_step(b, LCDSIM_TIME_MAX, LCDSIM_LOW, LCDSIM_LOW, 0));
    lcdsim_backpack_finish(b, LCDSIM_TIME_MAX);
    CHECK(!lcdsim_backpack_step(b, LCDSIM_TIME_MAX, LCDSIM_LOW, LCDSIM_LOW, 0));
    CHECK_EQUAL(host_tally(h, LCDSIM_FSCL)->checked, 0);

    h = host_begin("clocks after a stop are no bits", "pcf8574");
    host_start(h);
    for (unsigned bit = 0x80; bit > 1; bit >>= 1)
        host_bit(h, 0x4E & bit);
    host_stop(h);
    for (int clock = 0; clock < 20; clock++)
        CHECK(host_bit(h, true));

    h = host_begin("the first levels after a gap are no edge", "pcf8574");
    lcdsim_backpack_gap(h->backpack);
    host_lines(h, LCDSIM_HIGH, false);
    for (int byte = 0; byte < 2; byte++)
        CHECK(!host_send(h, 0x4E));
}

/* The gap may hide a stop, and another device's address. */
static void a_gap_ends_the_message(void) {
    i2c_host *h = host_begin("a gap", "pcf8574");
    host_start(h);
    CHECK(host_send(h, 0x4E));
    lcdsim_backpack_gap(h->backpack);
    CHECK(!host_send(h, 0x00));
    CHECK_CONTAINS(why_not(h), "nothing is written");
}

static void the_rules_of_the_bus_apply(void) {
    i2c_host *h = host_begin("silence", "mcp23008");
    host_finish(h);
    for (lcdsim_rule rule = LCDSIM_I2C_NACK; rule <= LCDSIM_I2C_TIMING; rule++)
        CHECK_EQUAL(lcdsim_rule_applies(h->model, rule), rule != LCDSIM_FAST_SCL);
}

int main(void) {
    RUN(the_first_data_settles_the_address("pcf8574"));
    RUN(the_first_data_settles_the_address("mcp23008"));
    RUN(other_devices_are_ignored());
    RUN(refusals());
    RUN(an_x_on_sda());
    RUN(high_time_and_setup());
    RUN(shapes_of_a_clock());
    RUN(clock_limits());
    RUN(one_short_period(0, NS(2400), true));
    RUN(one_short_period(NS(100), NS(2400), true));
    RUN(one_short_period(NS(200), NS(2400), false));
    RUN(one_period_a_whole_sample_short());
    RUN(a_coarse_capture_is_judged());
    RUN(nothing_to_judge());
    RUN(steps());
    RUN(a_gap_ends_the_message());
    RUN(the_rules_of_the_bus_apply());
    return 0;
}
