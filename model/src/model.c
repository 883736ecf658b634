/* The model's life: gathers the changes of each timestamp, and passes them down the line
 * wires -> supply -> bus -> protocol. Every check on the way ends in the ledger. */
#include "board/delay_line.h"
#include "bus/bus.h"
#include "bus/supply.h"
#include "protocol/protocol.h"
#include "unobserved.h"

#include <lcdsim/outside_checks.h>

#include <stdlib.h>

struct lcdsim_model {
    ledger checks;
    trace_facts facts;
    lcdsim_pins pins, pending; /* as last judged, and of the timestamp that is being gathered */
    bool has_pending, e_came_back;
    bool watching; /* `pins` are known */
    bool powered, finished;
    supply_state supply;
    bus_state bus;
    protocol_state protocol;
    delay_line *wires; /* NULL if the pins arrive as they are given */
    lcdsim_time wake;  /* when the module's own drive next changes, if it is behind wires */
};

static bool is_8bit(const lcdsim_model *model) {
    return lcdsim_protocol_display(&model->protocol)->eight_bit;
}

static void power_up(lcdsim_model *model, lcdsim_time power_on) {
    model->powered = true;
    model->facts.has_power_on |= power_on != LCDSIM_NONE;
    lcdsim_protocol_begin(&model->protocol, &model->checks, power_on);
}

lcdsim_model *lcdsim_create(const lcdsim_config *config) {
    lcdsim_model *model = calloc(1, sizeof *model);
    if (!model)
        return NULL;
    lcdsim_ledger_open(&model->checks, config);
    model->wake = LCDSIM_NONE;
    if (lcdsim_needs_delay_line(&config->board)) {
        if (!(model->wires = calloc(1, sizeof *model->wires))) {
            free(model);
            return NULL;
        }
        lcdsim_delay_line_open(model->wires, &model->checks.config);
    }
    lcdsim_supply_begin(&model->supply);
    power_up(model, config->start_mode ? LCDSIM_NONE : config->power_on);
    if (config->start_mode)
        lcdsim_protocol_join(&model->protocol, &model->checks, config->start_mode == 8);
    return model;
}

void lcdsim_destroy(lcdsim_model *model) {
    if (model)
        free(model->wires);
    free(model);
}

static bool sees_bus(const lcdsim_model *model) {
    return model->watching && model->powered;
}

/* Judges all that has waited since power-on. */
static void end_power_cycle(lcdsim_model *model) {
    if (sees_bus(model))
        lcdsim_bus_stop(&model->bus, &model->checks, is_8bit(model));
    lcdsim_supply_judge(&model->supply, &model->checks,
                        lcdsim_protocol_end(&model->protocol, &model->checks));
}

static void follow_supply(lcdsim_model *model, const lcdsim_pins *pins) {
    bool on = pins->vdd == LCDSIM_HIGH;
    if (on)
        lcdsim_supply_seen_on(&model->supply, &model->checks);
    if (model->powered && on)
        return;
    if (model->powered) {
        end_power_cycle(model);
        lcdsim_protocol_begin(&model->protocol, &model->checks, LCDSIM_NONE);
        model->powered = false;
    }
    if (model->watching)
        lcdsim_supply_step(&model->supply, &model->checks, &model->pins, pins);
    else
        lcdsim_supply_begin(&model->supply);
    if (!on)
        return;
    power_up(model, model->watching ? model->checks.now.time : LCDSIM_NONE);
    /* From the levels before, so that E rising with the supply is a rise. */
    if (model->watching)
        lcdsim_bus_begin(&model->bus, &model->checks, &model->pins);
}

static void follow_bus(lcdsim_model *model, const lcdsim_pins *pins) {
    ledger *checks = &model->checks;
    const pulse *current = lcdsim_bus_pulse(&model->bus);
    if (model->e_came_back && is_level(model->pins.e))
        lcdsim_judge_event(checks, LCDSIM_E_GLITCH, &checks->now,
                           model->pins.e == LCDSIM_HIGH ? "E falls and rises again at one timestamp"
                                                        : "E rises and falls again at one timestamp");
    e_event event = lcdsim_bus_step(&model->bus, checks, &model->pins, pins, is_8bit(model));
    if (event == E_FELL) {
        lcdsim_protocol_fall(&model->protocol, checks, current);
    } else if (event == E_ROSE) {
        model->facts.has_access |= current->access != LCDSIM_READ_STATUS;
        lcdsim_protocol_rise(&model->protocol, checks, current);
        if (is_read(current->access))
            lcdsim_bus_answer(&model->bus, lcdsim_protocol_answer(&model->protocol, checks, current->access));
    }
}

/* Every event comes this way, and inlining all that it calls saves a quarter of the time. */
__attribute__((flatten)) static void judge_pending(lcdsim_model *model) {
    const lcdsim_config *config = &model->checks.config;
    lcdsim_pins *pins = &model->pending;
    if (!model->has_pending)
        return;
    if (config->on_pins)
        config->on_pins(config->context, model->checks.now.time, pins);
    if (config->rs_unseen)
        pins->rs = LCDSIM_LOW;
    if (config->db_unseen)
        pins->db = (lcdsim_bus){.high = ALL_LINES};
    if (config->has_vdd)
        follow_supply(model, pins);
    if (sees_bus(model))
        follow_bus(model, pins);
    else if (model->powered)
        lcdsim_bus_begin(&model->bus, &model->checks, pins);
    model->pins = *pins;
    model->watching = true;
    model->has_pending = model->e_came_back = false;
}

static void gather(lcdsim_model *model, lcdsim_time time, const lcdsim_pins *pins, uint32_t origin) {
    mark *now = &model->checks.now;
    if (time > now->time)
        judge_pending(model);
    else if (model->pending.e != model->pins.e && pins->e == model->pins.e)
        model->e_came_back = true;
    now->time = time;
    now->origin = origin;
    model->pending = *pins;
    model->has_pending = true;
}

static lcdsim_bus own_drive(const lcdsim_model *model, lcdsim_time *next_change) {
    *next_change = LCDSIM_NONE;
    if (!sees_bus(model) || model->finished)
        return (lcdsim_bus){.floating = ALL_LINES};
    return lcdsim_bus_drive(&model->bus, &model->checks, &model->pending, is_8bit(model), next_change);
}

/* Gathers what is at the module's end of the wires, with a live module's answer. */
static void gather_arrived(lcdsim_model *model, lcdsim_time time) {
    lcdsim_pins pins = model->wires->arrived;
    uint8_t lines = model->checks.config.answered_lines;
    gather(model, time > model->checks.now.time ? time : model->checks.now.time, &pins, model->wires->origin);
    lcdsim_bus drive = own_drive(model, &model->wake);
    model->pending.db = lcdsim_bus_resolve(
        pins.db, (lcdsim_bus){drive.high & lines, drive.unknown & lines, drive.floating | (uint8_t)~lines});
}

static lcdsim_time next_arrival(const lcdsim_model *model) {
    lcdsim_time change = lcdsim_delay_line_next(model->wires);
    return change == LCDSIM_NONE || (model->wake != LCDSIM_NONE && model->wake < change) ? model->wake
                                                                                         : change;
}

static void follow_wires(lcdsim_model *model, lcdsim_time until) {
    for (lcdsim_time time; (time = next_arrival(model)) != LCDSIM_NONE && time <= until;) {
        if (time == lcdsim_delay_line_next(model->wires))
            lcdsim_delay_line_deliver(model->wires);
        gather_arrived(model, time);
    }
    if (until > model->checks.now.time)
        judge_pending(model);
}

static void send_over_wires(lcdsim_model *model, lcdsim_time time, const lcdsim_pins *pins, uint32_t origin) {
    static const complaint crowded = {"more changes are on their way over the board than lcdsim can hold",
                                      "give a shorter --delay"};
    delay_line *wires = model->wires;
    if (lcdsim_delay_line_is_full(wires)) {
        lcdsim_judge_doubt(&model->checks, LCDSIM_NOT_MODELLED, &model->checks.now, &model->checks.now,
                           &crowded);
        follow_wires(model, LCDSIM_TIME_MAX);
    }
    lcdsim_delay_line_send(wires, time, pins, origin);
    if (time == wires->start)
        gather_arrived(model, time);
    follow_wires(model, time - wires->lag);
}

bool lcdsim_step(lcdsim_model *model, lcdsim_time time, const lcdsim_pins *pins, uint32_t origin) {
    if (time < (model->wires ? model->wires->now : model->checks.now.time) || time > LCDSIM_TIME_MAX ||
        model->finished)
        return false;
    if (model->wires)
        send_over_wires(model, time, pins, origin);
    else
        gather(model, time, pins, origin);
    return true;
}

/* Judges all that has been given. */
static void catch_up(lcdsim_model *model) {
    if (model->wires) {
        follow_wires(model, LCDSIM_TIME_MAX);
        model->wires->has_started = false;
    }
    judge_pending(model);
}

uint32_t lcdsim_step_origin(const lcdsim_model *model) {
    return model->checks.now.origin;
}

void lcdsim_gap(lcdsim_model *model) {
    catch_up(model);
    if (sees_bus(model))
        lcdsim_bus_stop(&model->bus, &model->checks, is_8bit(model));
    model->watching = false;
    lcdsim_protocol_gap(&model->protocol, &model->checks);
}

void lcdsim_finish(lcdsim_model *model, lcdsim_time time) {
    ledger *checks = &model->checks;
    if (model->finished)
        return;
    catch_up(model);
    model->finished = true;
    if (time > checks->now.time && time <= LCDSIM_TIME_MAX)
        checks->now.time = time;
    end_power_cycle(model);
    lcdsim_supply_finish(&model->supply, checks);
    lcdsim_protocol_finish(&model->protocol, checks);
    if (sees_bus(model))
        lcdsim_bus_finish(&model->bus, checks, lcdsim_protocol_between_nibbles(&model->protocol));
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++)
        if (lcdsim_needs_unseen_pin(checks, rule))
            lcdsim_ledger_discount(checks, rule);
}

lcdsim_bus lcdsim_drive(const lcdsim_model *model, lcdsim_time *next_change) {
    lcdsim_bus drive = own_drive(model, next_change);
    if (model->wires && !model->finished && (*next_change = next_arrival(model)) != LCDSIM_NONE)
        *next_change += model->wires->lag;
    return drive;
}

const lcdsim_results *lcdsim_results_of(const lcdsim_model *model) {
    return &model->checks.results;
}

const lcdsim_display *lcdsim_display_of(const lcdsim_model *model) {
    return lcdsim_protocol_display(&model->protocol);
}

bool lcdsim_has_figure_for(const lcdsim_model *model, lcdsim_rule rule) {
    return lcdsim_ledger_has_figure(&model->checks, rule);
}

const char *lcdsim_why_unobserved(const lcdsim_model *model, lcdsim_rule rule) {
    return lcdsim_explain_unobserved(&model->checks, model->facts, rule);
}

bool lcdsim_rule_applies(const lcdsim_model *model, lcdsim_rule rule) {
    return lcdsim_could_apply(&model->checks, rule);
}

void lcdsim_expect_check(lcdsim_model *model, lcdsim_rule rule, const char *why_unobserved) {
    model->checks.expected[rule] = why_unobserved;
}

void lcdsim_discount_checks(lcdsim_model *model, lcdsim_rule rule, const char *why) {
    lcdsim_expect_check(model, rule, why);
    lcdsim_ledger_discount(&model->checks, rule);
}

void lcdsim_check_failed(lcdsim_model *model, const lcdsim_finding *finding) {
    model->checks.results.rules[finding->rule].checked++;
    lcdsim_report(&model->checks, finding);
}

void lcdsim_take_worst(lcdsim_model *model, lcdsim_rule rule, const lcdsim_tally *other) {
    lcdsim_tally *tally = &model->checks.results.rules[rule], own = *tally;
    if (other->slack != LCDSIM_NONE && (own.slack == LCDSIM_NONE || other->slack < own.slack)) {
        *tally = *other;
        tally->violations = own.violations;
        tally->unresolved = own.unresolved;
        tally->checked = own.checked;
    }
}

void lcdsim_copy_tally(lcdsim_model *model, lcdsim_rule rule, const lcdsim_model *other) {
    model->checks.results.rules[rule] = other->checks.results.rules[rule];
    model->checks.expected[rule] = other->checks.expected[rule];
}

const lcdsim_config *lcdsim_config_of(const lcdsim_model *model) {
    return &model->checks.config;
}

void lcdsim_check_event(lcdsim_model *model, lcdsim_rule rule, lcdsim_time time, uint32_t origin,
                        const char *fault) {
    lcdsim_judge_event(&model->checks, rule, &(mark){time, NO_TRANSFER, origin, 0}, fault);
}

void lcdsim_check_minimum(lcdsim_model *model, lcdsim_rule rule, lcdsim_time since, lcdsim_time time,
                          uint32_t origin, lcdsim_time limit, lcdsim_time uncertainty, const char *what) {
    lcdsim_judge_minimum(&model->checks, rule, &(mark){since, NO_TRANSFER, origin, 0},
                         &(mark){time, NO_TRANSFER, origin, 0}, limit, uncertainty, what);
}
