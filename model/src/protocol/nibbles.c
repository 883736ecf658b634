/* Joins pulses into transfers and has the controller carry them out. */
#include "state.h"

#define MAY_BE_OUT_OF_STEP "the nibbles pair up the other way; the trace may have begun between two of them"

/* Where the trace began at an unknown nibble, a wait inside the last byte and none after it
 * suggest that its second nibble was really the first of this one. */
static bool pairs_better_with_last(const lcdsim_model *model) {
    const transfer_state *state = &model->transfer;
    const pulse *current = &model->bus.pulse;
    lcdsim_time wait = model->figures[LCDSIM_FIGURE_EXEC_INSTRUCTION];
    return state->phase_uncertain && current->access == state->current.access &&
           current->access != LCDSIM_READ_STATUS && state->nibble_gap >= wait &&
           current->rise.time - state->current.end < wait;
}

static void second_nibble_rises(lcdsim_model *model, lcdsim_time last_fall) {
    transfer_state *state = &model->transfer;
    const pulse *current = &model->bus.pulse;
    state->nibble_gap = current->rise.time - last_fall;
    if (current->access == state->current.access) {
        lcdsim_judge_event(model, LCDSIM_NIBBLE_SYNC, current->rise, NULL);
        return;
    }
    if (state->phase_uncertain)
        lcdsim_judge_doubt(model, LCDSIM_NIBBLE_SYNC, current->rise, MAY_BE_OUT_OF_STEP);
    else
        lcdsim_judge_event(model, LCDSIM_NIBBLE_SYNC, current->rise,
                           "RS or R/W differs from the nibble before, so the bytes are out of step");
    /* A real module stays out of step. Dropping the odd nibble keeps one fault to one finding. */
    state->half = state->phase_uncertain = false;
}

void lcdsim_transfer_rise(lcdsim_model *model, lcdsim_time last_fall) {
    transfer_state *state = &model->transfer;
    const pulse *current = &model->bus.pulse;
    if (state->half) {
        second_nibble_rises(model, last_fall);
    } else if (pairs_better_with_last(model)) {
        lcdsim_judge_doubt(model, LCDSIM_NIBBLE_SYNC, current->rise, MAY_BE_OUT_OF_STEP);
        state->current.value = (uint8_t)(state->current.value << 4);
        state->current.unknown = (uint8_t)(state->current.unknown << 4);
        state->half = true;
        state->phase_uncertain = model->wait.open = false;
    } else if (last_fall != LCDSIM_NONE && current->access != state->current.access) {
        state->phase_uncertain = false;
    }
    if (state->half)
        return;
    state->start = current->rise;
    state->current = (lcdsim_transfer){.start = current->rise.time, .access = current->access};
    if (current->access != LCDSIM_READ_STATUS)
        lcdsim_wait_access(model, current->rise);
}

static void execute(lcdsim_model *model, const lcdsim_transfer *transfer) {
    if (transfer->access == LCDSIM_WRITE_INSTRUCTION)
        lcdsim_controller_instruct(&model->display, transfer->value);
    else if (transfer->access == LCDSIM_WRITE_DATA)
        lcdsim_controller_write(&model->display, transfer->value);
    else
        lcdsim_controller_advance(&model->display);
}

static void complete(lcdsim_model *model) {
    lcdsim_transfer *transfer = &model->transfer.current;
    transfer->index = model->results.transfers;
    transfer->busy_until = transfer->end = model->time;
    transfer->address = model->display.address;
    transfer->in_cgram = model->display.in_cgram;
    transfer->rom = model->display.rom;
    if (transfer->access != LCDSIM_READ_STATUS) {
        lcdsim_wait_close(model, lcdsim_is_8bit_function_set(transfer));
        lcdsim_opening_transfer(model, transfer);
        lcdsim_usage_transfer(model, transfer);
        execute(model, transfer);
        lcdsim_wait_after(model, transfer);
    }
    model->results.transfers++;
    if (model->config.on_transfer)
        model->config.on_transfer(model->config.context, transfer);
}

void lcdsim_transfer_fall(lcdsim_model *model) {
    transfer_state *state = &model->transfer;
    const pulse *ended = &model->bus.pulse;
    if (ended->access == LCDSIM_READ_STATUS && !state->half && lcdsim_opening_status_read(model) &&
        lcdsim_read_shows_ready(model))
        lcdsim_wait_ready(model);

    unsigned place = state->half ? 4 : 0;
    state->current.value |= (ended->data.high & ended->lines) >> place;
    state->current.unknown |= ((ended->data.unknown | ended->data.floating) & ended->lines) >> place;
    state->current.lone_nibble =
        model->display.eight_bit && !model->low_nibble_wired && !(ended->data.unknown & LOW_NIBBLE);
    state->half = !model->display.eight_bit && !state->half;
    if (!state->half)
        complete(model);
}
