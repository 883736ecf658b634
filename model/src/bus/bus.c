/* E's edges, and the set-up and hold of the other pins around them. */
#include "state.h"

void lcdsim_bus_begin(lcdsim_model *model, const lcdsim_pins *pins) {
    static const e_phase phases[] = {E_LOW, E_STRAY, E_UNDRIVEN, E_UNDRIVEN};
    model->bus = (bus_state){.phase = phases[pins->e],
                             .first_seen = mark_now(model),
                             .address_changed = NO_MARK,
                             .high_nibble_changed = NO_MARK,
                             .low_nibble_changed = NO_MARK};
    model->read = (read_state){.early_sample = NO_MARK};
    mark start = {model->time, model->origin, UINT64_MAX};
    lcdsim_judge_event(model, LCDSIM_STRAY_STROBE, start,
                       pins->e == LCDSIM_HIGH ? "E is already high when the trace starts" : NULL);
}

/* A line that has not changed since the trace began gives only a lower bound, which cannot fail. */
static void judge_setup(lcdsim_model *model, lcdsim_rule rule, mark changed, mark edge) {
    mark since = is_set(changed) ? changed : model->bus.first_seen;
    interval check = {.rule = rule, .figure = (lcdsim_figure)rule, .since = since, .at = edge};
    if (is_set(changed) || lcdsim_surely_passes(model, &check))
        lcdsim_judge(model, &check);
}

static void judge_edge_time(lcdsim_model *model, lcdsim_rule rule) {
    mark end = model->bus.edge;
    end.time = model->time;
    if (end.time > model->bus.edge.time)
        lcdsim_judge_span(model, rule, model->bus.edge, end);
}

static void rise(lcdsim_model *model, const lcdsim_pins *pins) {
    bus_state *bus = &model->bus;
    judge_edge_time(model, LCDSIM_TER);
    if (bus->has_pulse) {
        lcdsim_judge_span(model, LCDSIM_TCYCE, bus->pulse.rise, bus->edge);
        lcdsim_judge_span(model, LCDSIM_PWEL, bus->pulse.low, bus->edge);
    }
    judge_setup(model, LCDSIM_TAS, bus->address_changed, bus->edge);
    const char *fault = !is_level(pins->rs)   ? "RS is x or z as E rises"
                        : !is_level(pins->rw) ? "R/W is x or z as E rises"
                                              : NULL;
    lcdsim_judge_event(model, LCDSIM_UNKNOWN_LEVEL, bus->edge, fault);

    lcdsim_time last_low = bus->has_pulse ? bus->pulse.low.time : LCDSIM_NONE;
    bus->phase = E_HIGH;
    bus->has_pulse = true;
    bus->pulse =
        (pulse){.rise = bus->edge,
                .high = mark_now(model),
                .low = NO_MARK,
                .access = (lcdsim_access)((pins->rs == LCDSIM_HIGH) << 1 | (pins->rw == LCDSIM_HIGH)),
                .lines = model->display.eight_bit ? ALL_LINES : HIGH_NIBBLE,
                .data = bus->pulse.data};
    lcdsim_transfer_rise(model, last_low);
    lcdsim_read_rise(model);
}

/* Data is taken, and set-up ends, where E leaves its high level. */
static void begin_fall(lcdsim_model *model) {
    bus_state *bus = &model->bus;
    bus->phase = E_FALLING;
    bus->pulse.fall = bus->edge = mark_now(model);
    bus->pulse.data = model->pins.db;
    bus->data_settled = bus->high_nibble_changed;
    if (bus->pulse.lines == ALL_LINES && bus->low_nibble_changed.time > bus->data_settled.time)
        bus->data_settled = bus->low_nibble_changed;
    bus->address_moved_in_fall = bus->data_moved_in_fall = NO_MARK;
}

static void open_hold(lcdsim_model *model, lcdsim_rule rule, mark moved_in_fall, hold *open) {
    *open = (hold){.open = !is_set(moved_in_fall),
                   .since = mark_now(model),
                   .lines = model->bus.pulse.lines,
                   .transfer = model->bus.pulse.rise.transfer};
    if (!open->open)
        lcdsim_judge_span(model, rule, open->since, moved_in_fall);
}

static void close_hold(lcdsim_model *model, lcdsim_rule rule, hold *open) {
    if (open->open)
        lcdsim_judge_span(model, rule, open->since, (mark){model->time, model->origin, open->transfer});
    open->open = false;
}

static void end_fall(lcdsim_model *model) {
    bus_state *bus = &model->bus;
    pulse *ended = &bus->pulse;
    bus->phase = E_LOW;
    ended->low = mark_now(model);
    model->results.pulses++;
    lcdsim_judge_span(model, LCDSIM_PWEH, ended->high, ended->fall);
    judge_edge_time(model, LCDSIM_TEF);
    if (!ended->address_moved)
        lcdsim_judge_event(model, LCDSIM_ADDR_STABLE, ended->fall, NULL);
    open_hold(model, LCDSIM_TAH, bus->address_moved_in_fall, &bus->address_hold);
    if (model->read.active) {
        lcdsim_read_fall(model);
    } else {
        judge_setup(model, LCDSIM_TDSW, bus->data_settled, ended->fall);
        open_hold(model, LCDSIM_TH, bus->data_moved_in_fall, &bus->data_hold);
        const char *fault = ended->data.floating & ended->lines  ? "DB is not driven (z) as E falls"
                            : ended->data.unknown & ended->lines ? "DB is x as E falls"
                                                                 : NULL;
        lcdsim_judge_event(model, LCDSIM_UNKNOWN_LEVEL, ended->fall, fault);
    }
    lcdsim_transfer_fall(model);
}

static void address_changed(lcdsim_model *model) {
    bus_state *bus = &model->bus;
    bus->address_changed = mark_now(model);
    if (bus->phase == E_HIGH && !bus->pulse.address_moved) {
        bus->pulse.address_moved = true;
        lcdsim_judge_event(model, LCDSIM_ADDR_STABLE, mark_now(model), "RS or R/W changes while E is high");
    }
    if (bus->phase == E_FALLING && !is_set(bus->address_moved_in_fall))
        bus->address_moved_in_fall = mark_now(model);
    close_hold(model, LCDSIM_TAH, &bus->address_hold);
}

static void data_changed(lcdsim_model *model, uint8_t lines) {
    bus_state *bus = &model->bus;
    if (lines & HIGH_NIBBLE)
        bus->high_nibble_changed = mark_now(model);
    if (lines & LOW_NIBBLE)
        bus->low_nibble_changed = mark_now(model);
    if (bus->phase == E_FALLING && lines & bus->pulse.lines && !is_set(bus->data_moved_in_fall))
        bus->data_moved_in_fall = mark_now(model);
    if (lines & bus->data_hold.lines)
        close_hold(model, LCDSIM_TH, &bus->data_hold);
}

static void settle_e(lcdsim_model *model, const lcdsim_pins *pins) {
    bus_state *bus = &model->bus;
    bool high = pins->e == LCDSIM_HIGH;
    if (bus->phase == E_RISING && high) {
        rise(model, pins);
    } else if (bus->phase == E_FALLING && !high) {
        end_fall(model);
    } else if (bus->phase == E_RISING || bus->phase == E_FALLING) {
        lcdsim_judge_event(model, LCDSIM_UNKNOWN_LEVEL, bus->edge,
                           high ? "E leaves its high level and comes back to it"
                                : "E leaves its low level and comes back to it");
        bus->phase = high ? E_HIGH : E_LOW;
    } else if (!high) {
        bus->phase = E_LOW;
    }
}

/* E leaves its level, then the other pins change, then E arrives: so a change
 * at the timestamp of an edge is a set-up or hold of 0, and not one inside the pulse. */
void lcdsim_bus_step(lcdsim_model *model, const lcdsim_pins *pins) {
    bus_state *bus = &model->bus;
    const lcdsim_pins *before = &model->pins;
    if (bus->phase == E_HIGH && pins->e != LCDSIM_HIGH) {
        begin_fall(model);
    } else if ((bus->phase == E_LOW && pins->e != LCDSIM_LOW) ||
               (bus->phase == E_UNDRIVEN && pins->e == LCDSIM_HIGH)) {
        bus->phase = E_RISING;
        bus->edge = mark_now(model);
    }
    if (pins->rs != before->rs || pins->rw != before->rw)
        address_changed(model);
    uint8_t lines = (pins->db.high ^ before->db.high) | (pins->db.unknown ^ before->db.unknown) |
                    (pins->db.floating ^ before->db.floating);
    if (lines)
        data_changed(model, lines);
    if (is_level(pins->e))
        settle_e(model, pins);
    lcdsim_read_step(model, pins);
}

void lcdsim_bus_finish(lcdsim_model *model) {
    bus_state *bus = &model->bus;
    if (bus->phase == E_RISING || bus->phase == E_FALLING) {
        lcdsim_rule edge = bus->phase == E_RISING ? LCDSIM_TER : LCDSIM_TEF;
        if (model->time - bus->edge.time > model->figures[edge])
            judge_edge_time(model, edge);
    }
    if (bus->phase == E_HIGH || bus->phase == E_FALLING)
        lcdsim_judge_event(model, LCDSIM_HALF_TRANSFER, bus->pulse.rise, "the trace ends inside an E pulse");
    else if (bus->has_pulse)
        lcdsim_judge_event(model, LCDSIM_HALF_TRANSFER, bus->pulse.fall,
                           model->transfer.half ? "the trace ends between two nibbles" : NULL);
}
