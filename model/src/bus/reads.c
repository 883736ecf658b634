/* What the module drives in a read, and whether the host takes it in time and keeps off the bus. */
#include "state.h"

/* At least 1 ps, so that the answer never depends on a timestamp that is still being gathered. */
static lcdsim_time delay_of(const lcdsim_model *model, lcdsim_figure figure) {
    return model->figures[figure] > 0 ? model->figures[figure] : 1;
}

static uint8_t whole_answer(const lcdsim_model *model) {
    if (model->bus.pulse.access == LCDSIM_READ_STATUS)
        return model->display.address | (model->time < model->busy_until ? BUSY_FLAG : 0);
    return model->transfer.register_is_fresh ? lcdsim_controller_peek(&model->display)
                                             : model->transfer.data_register;
}

void lcdsim_read_rise(lcdsim_model *model) {
    const pulse *current = &model->bus.pulse;
    mark early = model->read.early_sample;
    model->read = (read_state){.active = current->access & 1, .sample = NO_MARK, .early_sample = NO_MARK};
    if (!model->read.active)
        return;
    model->read.answer = (uint8_t)(whole_answer(model) << (model->transfer.half ? 4 : 0));
    /* Without an output enable, a clean bus proves nothing: the simulator may have no x. */
    if (model->config.has_oe)
        lcdsim_judge_event(model, LCDSIM_CONTENTION, current->rise, NULL);
    if (is_set(early))
        lcdsim_judge_span(model, LCDSIM_TDDR, current->high, early);
}

/* Whether the pulse was long enough for DB to show the module's answer before it ended. */
static bool answer_arrived(const lcdsim_model *model) {
    const pulse *ended = &model->bus.pulse;
    return ended->fall.time - ended->high.time + model->config.sample_period >
           model->figures[LCDSIM_FIGURE_TDDR];
}

static void contend(lcdsim_model *model, mark at, const char *fault) {
    if (model->read.contended)
        return;
    model->read.contended = true;
    (model->config.has_oe ? lcdsim_judge_counted_event : lcdsim_judge_event)(model, LCDSIM_CONTENTION, at,
                                                                             fault);
}

void lcdsim_read_fall(lcdsim_model *model) {
    const pulse *ended = &model->bus.pulse;
    if (is_set(model->read.sample))
        lcdsim_judge_span(model, LCDSIM_TDHR, ended->fall, model->read.sample);
    if (ended->data.unknown & ended->lines && answer_arrived(model))
        contend(model, ended->fall, "DB is x in a read, so something else drives it too");
}

bool lcdsim_read_shows_ready(const lcdsim_model *model) {
    return !model->read.contended && answer_arrived(model) &&
           lcdsim_bus_line(model->bus.pulse.data, 7) == LCDSIM_LOW;
}

static void host_samples(lcdsim_model *model, const lcdsim_pins *pins) {
    read_state *read = &model->read;
    const pulse *last = &model->bus.pulse;
    bool e_high = model->bus.phase == E_HIGH;
    bool of_last_read = read->active && (e_high || !read->sampled ||
                                         (pins->rw == LCDSIM_HIGH && model->bus.phase != E_RISING));
    if (of_last_read) {
        read->sampled = true;
        lcdsim_judge_span(model, LCDSIM_TDDR, last->high, mark_after_pulse(model));
        if (e_high)
            read->sample = mark_after_pulse(model);
        else
            lcdsim_judge_span(model, LCDSIM_TDHR, last->fall, mark_after_pulse(model));
    } else if (pins->rw == LCDSIM_HIGH && !e_high) {
        read->early_sample = mark_now(model);
    }
}

void lcdsim_read_step(lcdsim_model *model, const lcdsim_pins *pins) {
    if (model->config.has_sample && pins->sample == LCDSIM_HIGH && model->pins.sample != LCDSIM_HIGH)
        host_samples(model, pins);
    if (!model->config.has_oe || pins->oe == LCDSIM_LOW || pins->oe == LCDSIM_FLOATING || !model->read.active)
        return;
    const pulse *last = &model->bus.pulse;
    if (!is_set(last->low))
        contend(model, mark_after_pulse(model), "the host drives DB while the module answers a read");
    else if (model->time - last->fall.time + model->config.sample_period < model->figures[LCDSIM_FIGURE_TDHR])
        contend(model, mark_after_pulse(model), "the host drives DB before the module has released it");
}

lcdsim_bus lcdsim_drive(const lcdsim_model *model, lcdsim_time *next_change) {
    const lcdsim_bus released = {.floating = ALL_LINES};
    const bus_state *bus = &model->bus;
    const lcdsim_pins *pins = &model->pending;
    lcdsim_time access_time = delay_of(model, LCDSIM_FIGURE_TDDR);
    *next_change = LCDSIM_NONE;
    if (!model->watching || !model->supply.on || model->finished)
        return released;

    /* The newest pins have not been judged yet, so an edge among them shows only here. */
    bool was_low = bus->phase == E_LOW || bus->phase == E_RISING || bus->phase == E_UNDRIVEN;
    if (was_low && pins->e == LCDSIM_HIGH) {
        if (pins->rw != LCDSIM_HIGH)
            return released;
        uint8_t lines = model->display.eight_bit ? ALL_LINES : HIGH_NIBBLE;
        *next_change = model->time + access_time;
        return (lcdsim_bus){.unknown = lines, .floating = (uint8_t)~lines};
    }
    if (!model->read.active)
        return released;

    lcdsim_time valid = bus->pulse.high.time + access_time, release = LCDSIM_NONE;
    if (bus->phase != E_HIGH || pins->e != LCDSIM_HIGH) {
        release =
            (bus->phase == E_HIGH ? model->time : bus->pulse.fall.time) + delay_of(model, LCDSIM_FIGURE_TDHR);
        if (model->time >= release)
            return released;
    }
    uint8_t lines = bus->pulse.lines;
    bool waiting = model->time < valid;
    *next_change = waiting && (release == LCDSIM_NONE || valid < release) ? valid : release;
    return (lcdsim_bus){.high = waiting ? 0 : model->read.answer & lines,
                        .unknown = waiting ? lines : 0,
                        .floating = (uint8_t)~lines};
}
