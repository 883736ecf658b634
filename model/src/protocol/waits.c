/* The one wait that is due at any moment: after power-on, an opening function set, or a transfer. */
#include "state.h"

void lcdsim_wait_for_power(lcdsim_model *model) {
    model->wait = (wait_state){.open = model->supply.power_on != LCDSIM_NONE,
                               .rule = LCDSIM_TPOWER,
                               .since = {.time = model->supply.power_on},
                               .figure = LCDSIM_FIGURE_TPOWER,
                               .access = NO_MARK};
}

static lcdsim_figure execution_figure(const lcdsim_transfer *transfer) {
    if (transfer->access != LCDSIM_WRITE_INSTRUCTION)
        return LCDSIM_FIGURE_EXEC_DATA;
    uint8_t opcode = lcdsim_opcode(transfer->value);
    if (opcode == OP_CLEAR)
        return LCDSIM_FIGURE_EXEC_CLEAR;
    return opcode == OP_HOME ? LCDSIM_FIGURE_EXEC_HOME : LCDSIM_FIGURE_EXEC_INSTRUCTION;
}

/* How many 8-bit function sets the opening has held, while it has held nothing else. */
static unsigned opening_run(const lcdsim_model *model) {
    return model->opening.stage == FLOW_8BIT_SETS ? model->opening.eight_bit_sets : 0;
}

static void replace_by(lcdsim_model *model, lcdsim_rule rule, const char *after) {
    if (model->figures[rule] == LCDSIM_NONE)
        return;
    model->wait.rule = rule;
    model->wait.figure = (lcdsim_figure)rule;
    model->wait.after = after;
    model->wait.ended_by_bf = false;
}

void lcdsim_wait_after(lcdsim_model *model, lcdsim_transfer *transfer) {
    lcdsim_time execution = model->figures[execution_figure(transfer)];
    model->busy_until = transfer->busy_until = transfer->end + execution;
    model->wait = (wait_state){.open = true,
                               .rule = LCDSIM_TEXEC,
                               .since = mark_now(model),
                               .figure = execution_figure(transfer),
                               .after = lcdsim_transfer_name(transfer),
                               .access = NO_MARK};
    if (!lcdsim_is_8bit_function_set(transfer))
        return;
    if (opening_run(model) == 2)
        replace_by(model, LCDSIM_TINIT2, "the second function set");
    else if (opening_run(model) == 3)
        replace_by(model, LCDSIM_TINIT3, "the third function set");
}

void lcdsim_wait_access(lcdsim_model *model, mark rise) {
    model->wait.access = rise;
    /* Whether tINIT1 applies shows only when the second write's byte is taken. */
    if (opening_run(model) != 1)
        lcdsim_wait_close(model, false);
}

void lcdsim_wait_close(lcdsim_model *model, bool by_8bit_function_set) {
    wait_state *wait = &model->wait;
    if (!wait->open || !is_set(wait->access))
        return;
    wait->open = false;
    if (by_8bit_function_set) {
        wait->since = model->opening.first_write_end;
        replace_by(model, LCDSIM_TINIT1, "the first function set");
    }
    interval check = {wait->rule, wait->figure, wait->since, wait->access, wait->after, wait->ended_by_bf};
    if (wait->ended_by_bf && !lcdsim_surely_passes(model, &check))
        model->results.waits_cut_by_bf++;
    lcdsim_judge(model, &check);
}

void lcdsim_wait_ready(lcdsim_model *model) {
    if (model->wait.rule == LCDSIM_TEXEC || model->wait.rule == LCDSIM_TINIT3)
        model->wait.ended_by_bf = true;
}
