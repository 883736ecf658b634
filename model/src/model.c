/* The model's life: gathers the changes of each timestamp and hands them to the checks. */
#include "state.h"

#include <stdlib.h>

#define INTERNAL_RESET_TIME (10 * LCDSIM_MS)

/* Rounded up. In two parts, as the plain product can overflow. */
static lcdsim_time scale(lcdsim_time time, int64_t nominal, int64_t actual) {
    if (time / actual > LCDSIM_TIME_MAX / 2 / nominal)
        return LCDSIM_TIME_MAX / 2;
    return time / actual * nominal + (time % actual * nominal + actual - 1) / actual;
}

void lcdsim_power_up(lcdsim_model *model, lcdsim_time power_on) {
    lcdsim_controller_reset(&model->display);
    model->supply.on = true;
    model->supply.power_on = power_on;
    model->busy_until = power_on == LCDSIM_NONE ? LCDSIM_NONE : power_on + INTERNAL_RESET_TIME;
    model->transfer = (transfer_state){.half = false};
    model->opening = (opening_state){.seen_from_start = true, .doubtful_read = NO_MARK};
    model->function = (function_state){.settled = false};
    lcdsim_wait_for_power(model);
}

static void skip_opening(lcdsim_model *model) {
    model->wait.open = false;
    model->opening = (opening_state){.stage = FLOW_OVER, .doubtful_read = NO_MARK};
    model->transfer.half = false;
    model->transfer.phase_uncertain = !model->display.eight_bit;
    model->transfer.nibble_gap = 0;
    model->transfer.register_is_fresh = true;
}

lcdsim_model *lcdsim_create(const lcdsim_config *config) {
    lcdsim_model *model = calloc(1, sizeof *model);
    if (!model)
        return NULL;
    model->config = *config;
    model->display.rom = config->rom;
    model->time = -LCDSIM_TIME_MAX;
    const lcdsim_profile *profile = &config->profile;
    for (lcdsim_figure figure = 0; figure < LCDSIM_FIGURE_COUNT; figure++) {
        model->figures[figure] = profile->figures[figure];
        if (config->fosc_hz > 0 && lcdsim_figure_about(figure)->rule == LCDSIM_TEXEC)
            model->figures[figure] = scale(profile->figures[figure],
                                           profile->figures[LCDSIM_FIGURE_FOSC_NOMINAL], config->fosc_hz);
    }
    lcdsim_judge_begin(model);
    model->supply = (supply_state){
        .went_off = LCDSIM_NONE, .left_off = LCDSIM_NONE, .rise_start = LCDSIM_NONE, .off_time = LCDSIM_NONE};
    lcdsim_power_up(model, config->start_mode ? LCDSIM_NONE : config->power_on);
    if (config->start_mode) {
        model->display.eight_bit = config->start_mode == 8;
        model->display.two_lines = profile->geometry.rows > 1 || profile->geometry.split;
        model->display.on = true;
        skip_opening(model);
    }
    return model;
}

void lcdsim_destroy(lcdsim_model *model) {
    free(model);
}

static void judge_pending(lcdsim_model *model) {
    if (!model->has_pending)
        return;
    model->has_pending = false;
    lcdsim_pins *pins = &model->pending;
    if (model->config.on_pins)
        model->config.on_pins(model->config.context, model->time, pins);

    /* In a read the module itself may be what drives these lines. */
    if (~(pins->db.floating | pins->db.unknown) & LOW_NIBBLE && pins->rw != LCDSIM_HIGH &&
        !model->read.active)
        model->low_nibble_wired = true;
    pins->db.high |= pins->db.floating & LOW_NIBBLE;
    pins->db.floating &= HIGH_NIBBLE;

    if (model->config.has_vdd)
        (model->watching ? lcdsim_supply_step : lcdsim_supply_begin)(model, pins);
    if (model->supply.on)
        (model->watching ? lcdsim_bus_step : lcdsim_bus_begin)(model, pins);
    model->pins = *pins;
    model->watching = true;
}

bool lcdsim_step(lcdsim_model *model, lcdsim_time time, const lcdsim_pins *pins, uint32_t origin) {
    if (time < model->time || time > LCDSIM_TIME_MAX || model->finished)
        return false;
    if (time > model->time)
        judge_pending(model);
    model->time = time;
    model->origin = origin;
    model->pending = *pins;
    model->has_pending = true;
    return true;
}

void lcdsim_gap(lcdsim_model *model) {
    judge_pending(model);
    model->watching = false;
    model->read.active = false;
    lcdsim_wait_close(model, false);
    model->wait.open = false;
    /* Before the first write, the opening may still be to come. */
    if (model->opening.writes > 0 || !model->opening.seen_from_start)
        skip_opening(model);
}

void lcdsim_finish(lcdsim_model *model, lcdsim_time time) {
    if (model->finished)
        return;
    judge_pending(model);
    model->finished = true;
    if (time > model->time && time <= LCDSIM_TIME_MAX)
        model->time = time;
    if (!model->supply.on)
        return;
    lcdsim_wait_close(model, false);
    lcdsim_usage_finish(model);
    lcdsim_opening_finish(model);
    if (model->watching)
        lcdsim_bus_finish(model);
}

const lcdsim_results *lcdsim_results_of(const lcdsim_model *model) {
    return &model->results;
}

const lcdsim_display *lcdsim_display_of(const lcdsim_model *model) {
    return &model->display;
}
