/* Transfers that are well timed but do not do what the driver means. Called before each is carried out. */
#include "state.h"

/* An initialisation by instruction in 4-bit mode shows as few as three function sets. */
enum { REINITIALISING_RUN = 3 };

/* N and F are compared once a run of function sets ends, as a warm reset passes through other values. */
void lcdsim_usage_finish(lcdsim_model *model) {
    function_state *function = &model->function;
    if (function->run_length == 0)
        return;
    uint8_t bits = (uint8_t)(model->display.two_lines << 1 | model->display.tall_font);
    bool reinitialised = function->run_length >= REINITIALISING_RUN && function->run_has_8bit;
    bool late = function->settled && !reinitialised && bits != function->settled_bits;
    lcdsim_judge_event(model, LCDSIM_LATE_FUNCTION_SET, function->last,
                       late ? "a function set changes the lines or the font after initialisation" : NULL);
    *function = (function_state){.settled = true, .settled_bits = bits};
}

static void check_instruction(lcdsim_model *model, uint8_t instruction) {
    uint8_t opcode = lcdsim_opcode(instruction);
    if (opcode == OP_DDRAM_ADDRESS) {
        const char *fault = model->display.two_lines ? "this DDRAM address does not exist with two lines"
                                                     : "this DDRAM address does not exist with one line";
        lcdsim_judge_event(model, LCDSIM_BAD_ADDRESS, model->transfer.start,
                           lcdsim_address_exists(&model->display, instruction & ADDRESS_MASK) ? NULL : fault);
    }
    if (opcode >= OP_CGRAM_ADDRESS || opcode == OP_HOME ||
        (opcode == OP_SHIFT && !(instruction & SHIFT_DISPLAY)))
        model->transfer.register_is_fresh = true;
    else if (opcode == OP_CLEAR)
        model->transfer.register_is_fresh = false;
}

void lcdsim_usage_transfer(lcdsim_model *model, const lcdsim_transfer *transfer) {
    transfer_state *state = &model->transfer;
    if (transfer->access == LCDSIM_WRITE_INSTRUCTION && lcdsim_opcode(transfer->value) == OP_FUNCTION_SET) {
        model->function.run_length++;
        model->function.run_has_8bit |= lcdsim_is_8bit_function_set(transfer);
        model->function.last = state->start;
        return;
    }
    lcdsim_usage_finish(model);
    if (transfer->access == LCDSIM_WRITE_INSTRUCTION) {
        check_instruction(model, transfer->value);
    } else if (transfer->access == LCDSIM_WRITE_DATA) {
        /* If RS moved during the pulse, that is the fault, and this may not be meant as data at all. */
        if (!model->bus.pulse.address_moved)
            lcdsim_judge_event(
                model, LCDSIM_BUS_WIDTH, state->start,
                transfer->lone_nibble ? "data is written in 8-bit mode, but DB3..DB0 are not wired" : NULL);
        state->data_register = transfer->value;
        state->register_is_fresh = false;
    } else {
        lcdsim_judge_event(
            model, LCDSIM_STALE_READ, state->start,
            state->register_is_fresh
                ? NULL
                : "data is read with no address set since the last write, so the byte is stale");
        state->register_is_fresh = true;
    }
}
