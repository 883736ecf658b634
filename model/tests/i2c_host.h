/* An I2C host with exact timings, on a live bus with a backpack and its model. */
#ifndef LCDSIM_TESTS_I2C_HOST_H
#define LCDSIM_TESTS_I2C_HOST_H

#include "check.h"

#include <lcdsim/backpack.h>

typedef struct {
    lcdsim_config config;
    lcdsim_backpack_spec spec;
    lcdsim_model *model;
    lcdsim_backpack *backpack;
    uint8_t address;
    uint32_t origin;
    lcdsim_time period, now;
    bool absent; /* the expander's drive does not reach the bus */
    bool sda;    /* the host's own drive */
    lcdsim_level scl;
    lcdsim_time rises[9]; /* of the last byte */

    lcdsim_pins pins; /* the last that the model judged */
    lcdsim_time pins_time;
    lcdsim_finding findings[LCDSIM_RULE_COUNT]; /* the last of each rule */
    lcdsim_transfer transfer;
} i2c_host;

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT };

static inline void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    i2c_host *h = context;
    h->pins = *pins;
    h->pins_time = time;
}

static inline void on_transfer(void *context, const lcdsim_transfer *transfer) {
    ((i2c_host *)context)->transfer = *transfer;
}

static inline void on_finding(void *context, const lcdsim_finding *finding) {
    ((i2c_host *)context)->findings[finding->rule] = *finding;
}

/* Sets the lines at `now`, rounded up to the sample period, and returns SDA's level on the bus. */
static inline bool host_lines(i2c_host *h, lcdsim_level scl, bool sda) {
    lcdsim_time grid = h->config.sample_period, time = grid ? (h->now + grid - 1) / grid * grid : h->now;
    h->scl = scl;
    h->sda = sda;
    bool level = sda;
    for (int round = 0; round < 2; round++) {
        level = sda && (h->absent || !lcdsim_backpack_pulls_sda(h->backpack));
        CHECK(lcdsim_backpack_step(h->backpack, time, scl, level ? LCDSIM_FLOATING : LCDSIM_LOW, h->origin));
    }
    return level;
}

/* The one host of a test program: 100 kHz, to address 0x27, 50 ms after an sdec-1602 got its power. `config`
 * may be changed until host_connect(). */
static inline i2c_host *host_prepare(const char *name, const char *backpack) {
    static i2c_host h;
    lcdsim_error error;
    CONTEXT("%s, %s", name, backpack);
    lcdsim_backpack_destroy(h.backpack);
    lcdsim_destroy(h.model);
    h = (i2c_host){
        .config = {.context = &h, .on_pins = on_pins, .on_transfer = on_transfer, .on_finding = on_finding},
        .address = 0x27,
        .origin = 7,
        .period = 10 * LCDSIM_US};
    CHECK(lcdsim_profile_load("sdec-1602", &h.config.profile, &error));
    CHECK(lcdsim_parse_backpack(backpack, &h.spec, &error));
    return &h;
}

static inline i2c_host *host_connect(i2c_host *h) {
    lcdsim_backpack_configure(&h->spec, &h->config);
    h->model = lcdsim_create(&h->config);
    h->backpack = lcdsim_backpack_create(&h->spec, h->model);
    host_lines(h, LCDSIM_FLOATING, true);
    h->now = 50 * LCDSIM_MS;
    return h;
}

static inline i2c_host *host_begin(const char *name, const char *backpack) {
    return host_connect(host_prepare(name, backpack));
}

/* One period, from SCL's fall to its next; SCL rises in the middle. Returns SDA as it does. */
static inline bool host_bit(i2c_host *h, bool bit) {
    lcdsim_time start = h->now;
    h->now = start + h->period / 4;
    bool before = host_lines(h, LCDSIM_LOW, bit);
    h->now = start + h->period / 2;
    memmove(h->rises, h->rises + 1, sizeof h->rises - sizeof *h->rises);
    h->rises[COUNT(h->rises) - 1] = h->now;
    CHECK_EQUAL(host_lines(h, LCDSIM_HIGH, bit), before);
    h->now = start + h->period;
    host_lines(h, LCDSIM_LOW, bit);
    return before;
}

static inline void condition(i2c_host *h, bool sda_before) {
    h->now += h->period / 4;
    host_lines(h, h->scl, sda_before);
    h->now += h->period / 4;
    host_lines(h, LCDSIM_HIGH, sda_before);
    h->now += h->period / 4;
    CHECK_EQUAL(host_lines(h, LCDSIM_HIGH, !sda_before), !sda_before);
    h->now += h->period / 4;
}

static inline void host_start(i2c_host *h) {
    condition(h, true);
    host_lines(h, LCDSIM_LOW, false);
}

static inline void host_stop(i2c_host *h) {
    condition(h, false);
}

/* Returns whether it was acknowledged. */
static inline bool host_send(i2c_host *h, unsigned byte) {
    for (unsigned bit = 0x80; bit; bit >>= 1)
        CHECK_EQUAL(host_bit(h, byte & bit), !!(byte & bit));
    return !host_bit(h, true);
}

static inline unsigned host_receive(i2c_host *h, bool acknowledge) {
    unsigned byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | host_bit(h, true);
    CHECK_EQUAL(host_bit(h, !acknowledge), !acknowledge);
    return byte;
}

/* A whole message. */
static inline bool host_write(i2c_host *h, const uint8_t *bytes, size_t count) {
    host_start(h);
    bool acknowledged = host_send(h, h->address << 1u);
    for (size_t i = 0; i < count; i++)
        CHECK_EQUAL(host_send(h, bytes[i]), acknowledged);
    host_stop(h);
    return acknowledged;
}

#define WRITE(h, ...) host_write(h, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static inline unsigned host_read(i2c_host *h) {
    host_start(h);
    CHECK(host_send(h, h->address << 1u | 1));
    unsigned byte = host_receive(h, false);
    host_stop(h);
    return byte;
}

static inline unsigned host_read_register(i2c_host *h, unsigned number) {
    host_start(h);
    CHECK(host_send(h, h->address << 1u) && host_send(h, number));
    return host_read(h);
}

/* A driver for either chip in any wiring. `db` is DB7..DB4 as a nibble. */
static inline uint8_t port_byte(const i2c_host *h, lcdsim_access access, bool e, unsigned db) {
    uint8_t byte = (access & 2 ? h->spec.rs : 0) | (access & 1 ? h->spec.rw : 0) | (e ? h->spec.e : 0);
    for (unsigned line = 0; line < 4; line++)
        byte |= db >> line & 1 ? h->spec.db[line] : 0;
    return byte;
}

static inline void port_set(i2c_host *h, lcdsim_access access, bool e, unsigned db) {
    uint8_t byte = port_byte(h, access, e, db);
    if (h->spec.expander == LCDSIM_PCF8574)
        WRITE(h, byte);
    else
        WRITE(h, GPIO, byte);
}

static inline unsigned port_get(i2c_host *h) {
    unsigned byte = h->spec.expander == LCDSIM_PCF8574 ? host_read(h) : host_read_register(h, GPIO), db = 0;
    for (unsigned line = 0; line < 4; line++)
        db |= byte & h->spec.db[line] ? 1u << line : 0;
    return db;
}

static inline void lcd_nibble(i2c_host *h, lcdsim_access access, unsigned db) {
    for (int step = 0; step < 3; step++)
        port_set(h, access, step == 1, db);
}

static inline void lcd_write(i2c_host *h, lcdsim_access access, unsigned byte) {
    lcd_nibble(h, access, byte >> 4);
    lcd_nibble(h, access, byte & 15);
}

static inline void set_inputs(i2c_host *h, unsigned db) {
    if (h->spec.expander == LCDSIM_MCP23008)
        WRITE(h, IODIR, port_byte(h, LCDSIM_WRITE_INSTRUCTION, false, db));
}

static inline unsigned lcd_read(i2c_host *h, lcdsim_access access) {
    unsigned byte = 0;
    set_inputs(h, 15);
    port_set(h, access, false, 15);
    for (int nibble = 0; nibble < 2; nibble++) {
        port_set(h, access, true, 15);
        byte = byte << 4 | port_get(h);
        port_set(h, access, false, 15);
    }
    set_inputs(h, 0);
    return byte;
}

static inline i2c_host *lcd_initialise(i2c_host *h) {
    set_inputs(h, 0);
    for (const char *nibble = "\3\3\3\2"; *nibble; nibble++) {
        lcd_nibble(h, LCDSIM_WRITE_INSTRUCTION, (unsigned)*nibble);
        h->now += 5 * LCDSIM_MS;
    }
    for (const char *instruction = "\x28\x0C\x01\x06"; *instruction; instruction++) {
        lcd_write(h, LCDSIM_WRITE_INSTRUCTION, (unsigned)*instruction);
        h->now += 2 * LCDSIM_MS;
    }
    return h;
}

static inline void lcd_print(i2c_host *h, const char *text) {
    for (; *text; text++)
        lcd_write(h, LCDSIM_WRITE_DATA, (unsigned char)*text);
}

static inline const lcdsim_tally *host_tally(const i2c_host *h, lcdsim_rule rule) {
    return &lcdsim_results_of(h->model)->rules[rule];
}

static inline void host_finish(i2c_host *h) {
    lcdsim_backpack_finish(h->backpack, h->now + LCDSIM_MS);
}

/* Finishes, and checks that `rule` is violated `count` times, no other rule at all, and nothing unresolved.
 */
static inline void host_expect(i2c_host *h, lcdsim_rule rule, uint64_t count) {
    host_finish(h);
    for (lcdsim_rule each = 0; each < LCDSIM_RULE_COUNT; each++) {
        const char *name = lcdsim_rule_about(each)->name;
        check_equal(__FILE__, __LINE__, name, (long long)host_tally(h, each)->violations,
                    each == rule ? (long long)count : 0);
        check_equal(__FILE__, __LINE__, name, (long long)host_tally(h, each)->unresolved, 0);
    }
}

static inline void host_expect_clean(i2c_host *h, const char *first_row) {
    host_expect(h, LCDSIM_RULE_COUNT, 0);
    lcdsim_screen screen = lcdsim_screen_of(lcdsim_display_of(h->model), h->config.profile.geometry);
    char expected[LCDSIM_MAX_COLUMNS + 1];
    snprintf(expected, sizeof expected, "%-16s", first_row);
    CHECK_CONTAINS(lcdsim_screen_row(&screen, h->config.profile.geometry, 0).text, expected);
}

#endif
