/* Power cycles, and whether the internal reset can be trusted after them. */
#include "state.h"

void lcdsim_supply_begin(lcdsim_model *model, const lcdsim_pins *pins) {
    supply_state *supply = &model->supply;
    supply->went_off = supply->left_off = LCDSIM_NONE;
    if (pins->vdd != LCDSIM_HIGH)
        supply->on = false;
    else if (!supply->on)
        lcdsim_power_up(model, LCDSIM_NONE);
}

static void switch_off(lcdsim_model *model) {
    supply_state *supply = &model->supply;
    lcdsim_wait_close(model, false);
    lcdsim_usage_finish(model);
    lcdsim_opening_finish(model);
    lcdsim_controller_reset(&model->display);
    model->read.active = false;
    /* A dip that never reaches the off level has an off time of 0. */
    *supply = (supply_state){
        .went_off = LCDSIM_NONE, .left_off = LCDSIM_NONE, .rise_start = LCDSIM_NONE, .off_time = 0};
}

void lcdsim_supply_step(lcdsim_model *model, const lcdsim_pins *pins) {
    supply_state *supply = &model->supply;
    bool was_off = model->pins.vdd == LCDSIM_LOW, is_off = pins->vdd == LCDSIM_LOW;
    if (supply->on && pins->vdd != LCDSIM_HIGH)
        switch_off(model);
    /* Before the first power-on it has been off for as long as need be. */
    if (is_off && !was_off && supply->off_time != LCDSIM_NONE)
        supply->went_off = model->time;
    if (was_off && !is_off) {
        supply->left_off = model->time;
        if (supply->went_off != LCDSIM_NONE && model->time - supply->went_off > supply->off_time)
            supply->off_time = model->time - supply->went_off;
    }
    if (!supply->on && pins->vdd == LCDSIM_HIGH) {
        supply->rise_start = was_off && !model->config.vdd_is_measured ? LCDSIM_NONE : supply->left_off;
        lcdsim_power_up(model, model->time);
        /* From the levels before, so that E rising with the supply is a rise. */
        lcdsim_bus_begin(model, &model->pins);
    }

    bool rises = model->pins.e != LCDSIM_HIGH && pins->e == LCDSIM_HIGH;
    bool status_read = pins->rs == LCDSIM_LOW && pins->rw == LCDSIM_HIGH;
    if (!supply->on && rises && !status_read && !supply->access_reported &&
        model->figures[LCDSIM_FIGURE_TPOWER] != LCDSIM_NONE) {
        supply->access_reported = true;
        lcdsim_judge_event(model, LCDSIM_TPOWER, mark_now(model), "E rises before the supply is on");
    }
}

static void judge_unless_excused(lcdsim_model *model, const interval *check, bool excused) {
    if (excused && !lcdsim_surely_passes(model, check))
        lcdsim_judge_event(model, check->rule, check->at, NULL);
    else
        lcdsim_judge(model, check);
}

void lcdsim_supply_judge(lcdsim_model *model, bool initialised_by_instruction) {
    supply_state *supply = &model->supply;
    mark on = {supply->power_on, 0, UINT64_MAX};
    if (supply->rise_start != LCDSIM_NONE) {
        lcdsim_time rise = on.time - supply->rise_start;
        lcdsim_time least = model->figures[LCDSIM_FIGURE_TRCC_MIN],
                    most = model->figures[LCDSIM_FIGURE_TRCC_MAX];
        bool nearer_most = most != LCDSIM_NONE && (least == LCDSIM_NONE || most - rise < rise - least);
        judge_unless_excused(
            model,
            &(interval){.rule = LCDSIM_TRCC,
                        .figure = nearer_most ? LCDSIM_FIGURE_TRCC_MAX : LCDSIM_FIGURE_TRCC_MIN,
                        .since.time = supply->rise_start,
                        .at = on},
            initialised_by_instruction);
    }
    if (supply->off_time != LCDSIM_NONE && is_set(on)) {
        if (supply->left_off != LCDSIM_NONE)
            on.time = supply->left_off;
        judge_unless_excused(model,
                             &(interval){.rule = LCDSIM_TOFF,
                                         .figure = LCDSIM_FIGURE_TOFF,
                                         .since.time = on.time - supply->off_time,
                                         .at = on},
                             initialised_by_instruction);
    }
    supply->rise_start = supply->off_time = LCDSIM_NONE;
}
