#include "traffic.h"

const shape easy_shape = {.address_setup = NS(110),
                          .high = NS(500),
                          .address_hold = NS(30),
                          .data_setup = NS(200),
                          .data_hold = NS(30),
                          .sample = NS(400),
                          .low = NS(600)};

traffic *begin(const char *profile) {
    static traffic t;
    static lcdsim_profile loaded;
    lcdsim_error error;
    CHECK(strcmp(loaded.name, profile) == 0 || lcdsim_profile_load(profile, &loaded, &error));
    t.config = (lcdsim_config){.profile = loaded, .has_oe = true, .has_sample = true};
    t.blamed = LCDSIM_NONE;
    t.shape = easy_shape;
    t.width = 8;
    t.unwired = 0;
    t.now = 0;
    t.count = 0;
    set(&t, 0, PIN_E, LCDSIM_LOW);
    return &t;
}

void set(traffic *t, lcdsim_time time, pin which, unsigned value) {
    CHECK(t->count < COUNT(t->changes));
    change *place = t->changes + t->count++;
    for (; place > t->changes && place[-1].time > time; place--)
        place[0] = place[-1];
    *place = (change){time, which, value};
}

void pulse(traffic *t, lcdsim_time gap, lcdsim_access access, unsigned value) {
    const shape *s = &t->shape;
    lcdsim_time start = t->now + gap, high = start + s->rise, fall = high + s->high, end = fall + s->fall;
    set(t, start - s->address_setup, PIN_RS, access >> 1);
    set(t, start - s->address_setup, PIN_RW, access & 1);
    set(t, start, PIN_E, LCDSIM_UNKNOWN);
    set(t, high, PIN_E, LCDSIM_HIGH);
    set(t, fall, PIN_E, LCDSIM_UNKNOWN);
    set(t, end, PIN_E, LCDSIM_LOW);
    set(t, end + s->address_hold, PIN_RS, LCDSIM_UNKNOWN);
    set(t, start, PIN_OE, !(access & 1));
    set(t, fall - s->data_setup, PIN_DB, value);
    set(t, end + s->data_hold, PIN_DB, DB_X(0xFFu));
    if (access & 1) {
        set(t, high + s->sample, PIN_SAMPLE, LCDSIM_HIGH);
        set(t, high + s->sample + 1, PIN_SAMPLE, LCDSIM_LOW);
    }
    t->now = end;
}

void send(traffic *t, lcdsim_time gap, lcdsim_access access, unsigned value) {
    pulse(t, gap, access, t->width == 4 ? value & ~0x0Fu : value);
    if (t->width == 4)
        pulse(t, t->shape.low, access, (value & 0x0F) << 4);
}

void instruct(traffic *t, unsigned instruction) {
    send(t, MS(5), LCDSIM_WRITE_INSTRUCTION, instruction);
}

void print(traffic *t, const char *text) {
    for (; *text; text++)
        send(t, MS(5), LCDSIM_WRITE_DATA, (unsigned char)*text);
}

void configure(traffic *t) {
    instruct(t, t->width == 4 ? 0x28 : 0x38);
    instruct(t, 0x0C);
    instruct(t, 0x01);
    instruct(t, 0x06);
}

void initialise(traffic *t, unsigned width) {
    for (int i = 0; i < (width == 4 ? 4 : 3); i++)
        pulse(t, i == 0 ? MS(50) : MS(5), LCDSIM_WRITE_INSTRUCTION, i < 3 ? 0x30 : 0x20);
    t->width = width;
    configure(t);
}

uint32_t origin_at(lcdsim_time time) {
    return (uint32_t)((uint64_t)time % 1000003) + 1;
}

static void check_origins(const lcdsim_finding *f) {
    if (f->rule == LCDSIM_TRCC || f->rule == LCDSIM_TOFF) {
        CHECK(f->origin == 0 && f->since_origin == 0 && f->transfer == UINT64_MAX);
        return;
    }
    /* An edge is blamed on whoever began it. */
    CHECK_EQUAL(f->origin, origin_at(f->rule == LCDSIM_TER || f->rule == LCDSIM_TEF ? f->since : f->time));
    CHECK_EQUAL(f->since_origin,
                f->rule == LCDSIM_TPOWER && f->measured != LCDSIM_NONE ? 0 : origin_at(f->since));
}

static void on_finding(void *context, const lcdsim_finding *finding) {
    traffic *t = context;
    const lcdsim_board *board = &t->config.board;
    bool has_board = board->edge || board->tolerance || lcdsim_board_delay(board, LCDSIM_EVERY_PIN).most;
    if (!has_board)
        check_origins(finding);
    if (finding->measured == LCDSIM_NONE)
        CHECK(finding->detail && finding->limit == LCDSIM_NONE && finding->least == LCDSIM_NONE &&
              (!finding->unresolved || finding->remedy));
    else if (!t->config.on_check && !t->config.output_skew && !has_board)
        CHECK(finding->measured == finding->time - finding->since && finding->least == finding->measured);
    if (finding->time < t->first_finding.time)
        t->first_finding = *finding;
    t->last_finding = t->last_of[finding->rule] = *finding;
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    traffic *t = context;
    CHECK_EQUAL(transfer->index, t->last_transfer.index + 1);
    t->last_transfer = *transfer;
}

static void keep_results(traffic *t, const lcdsim_model *model) {
    t->results = *lcdsim_results_of(model);
    t->display = *lcdsim_display_of(model);
    CHECK_EQUAL(t->results.transfers, t->last_transfer.index + 1);
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        const lcdsim_tally *tally = &t->results.rules[rule];
        t->why_unobserved[rule] = lcdsim_why_unobserved(model, rule);
        t->applies[rule] = lcdsim_rule_applies(model, rule);
        CHECK_EQUAL(t->why_unobserved[rule] == NULL, tally->checked > 0);
        CHECK(tally->checked >= tally->violations + tally->unresolved || rule == LCDSIM_HIDDEN_TEXT);
    }
}

void play(traffic *t) {
    t->config.context = t;
    t->config.on_finding = on_finding;
    t->config.on_transfer = on_transfer;
    t->first_finding = (lcdsim_finding){.time = INT64_MAX};
    t->last_transfer.index = UINT64_MAX;
    lcdsim_model *model = lcdsim_create(&t->config);
    lcdsim_pins pins = {.db.floating = (uint8_t)t->unwired};
    lcdsim_level *const levels[] = {&pins.e, &pins.rs, &pins.rw, &pins.oe, &pins.sample, &pins.vdd};
    for (const change *c = t->changes; c < t->changes + t->count; c++) {
        if (c->pin == PIN_GAP) {
            lcdsim_gap(model);
            continue;
        }
        if (c->pin == PIN_DB)
            pins.db = (lcdsim_bus){(uint8_t)(c->value & ~t->unwired), (uint8_t)(c->value >> 8 & ~t->unwired),
                                   (uint8_t)(c->value >> 16 | t->unwired)};
        else
            *levels[c->pin] = (lcdsim_level)c->value;
        CHECK(lcdsim_step(model, c->time, &pins, origin_at(c->time)));
    }
    lcdsim_finish(model, t->now + MS(1));
    keep_results(t, model);
    lcdsim_destroy(model);
}

void expect_only(traffic *t, lcdsim_rule rule, uint64_t count) {
    play(t);
    for (lcdsim_rule each = 0; each < LCDSIM_RULE_COUNT; each++)
        check_equal(__FILE__, __LINE__, lcdsim_rule_about(each)->name,
                    (long long)t->results.rules[each].violations, each == rule ? (long long)count : 0);
    CHECK(rule == NO_RULE || t->results.rules[rule].checked > 0);
}

lcdsim_row_text row_of(const traffic *t, unsigned row) {
    lcdsim_screen screen = lcdsim_screen_of(&t->display, t->config.profile.geometry);
    return lcdsim_screen_row(&screen, t->config.profile.geometry, row);
}

traffic *ready(const char *name, unsigned width) {
    CONTEXT("%s", name);
    traffic *t = begin("sdec-1602");
    initialise(t, width);
    return t;
}
