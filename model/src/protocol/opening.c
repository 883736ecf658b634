/* Follows the writes after power-on along the profile's initialisation flow. */
#include "state.h"

enum { ALL_SETTINGS = OP_DISPLAY_CONTROL | OP_CLEAR | OP_ENTRY_MODE };

#define READ_TOO_EARLY "BF is read before the opening function sets are complete"

static uint8_t opcode_of(const lcdsim_transfer *transfer) {
    return transfer->access == LCDSIM_WRITE_INSTRUCTION ? lcdsim_opcode(transfer->value) : OP_NONE;
}

bool lcdsim_is_8bit_function_set(const lcdsim_transfer *transfer) {
    return opcode_of(transfer) == OP_FUNCTION_SET && transfer->value & FUNCTION_8BIT;
}

static void conclude(lcdsim_model *model, const char *fault) {
    model->opening.stage = FLOW_OVER;
    lcdsim_judge_event(model, LCDSIM_INIT_SEQUENCE, model->transfer.start, fault);
    lcdsim_supply_judge(model, !fault);
}

static void settle_doubtful_read(lcdsim_model *model, bool early) {
    if (is_set(model->opening.doubtful_read))
        lcdsim_judge_event(model, LCDSIM_EARLY_BUSY_READ, model->opening.doubtful_read,
                           early ? READ_TOO_EARLY : NULL);
    model->opening.doubtful_read = NO_MARK;
}

/* More function sets than the flow asks for do no harm, so one driver can suit every module. */
static void follow_function_sets(lcdsim_model *model, const lcdsim_transfer *transfer) {
    opening_state *opening = &model->opening;
    const lcdsim_profile *profile = &model->config.profile;
    bool is_function_set = opcode_of(transfer) == OP_FUNCTION_SET;
    if (opening->stage == FLOW_NEEDS_FUNCTION_SET) {
        opening->stage = FLOW_SETTINGS;
        if (!is_function_set)
            conclude(model, "no whole function set follows the lone nibble 2");
    } else if (lcdsim_is_8bit_function_set(transfer)) {
        opening->eight_bit_sets++;
    } else {
        opening->stage = is_function_set ? FLOW_NEEDS_FUNCTION_SET : FLOW_SETTINGS;
        if (opening->eight_bit_sets < (is_function_set ? profile->opening_4bit : profile->opening_8bit))
            conclude(model, "the opening has fewer 8-bit function sets than the profile's flow, so it relies "
                            "on the internal reset");
    }
}

void lcdsim_opening_transfer(lcdsim_model *model, const lcdsim_transfer *transfer) {
    opening_state *opening = &model->opening;
    /* A read, as floating pins can cause at boot, is no part of the opening writes. */
    if (opening->stage == FLOW_OVER || transfer->access == LCDSIM_READ_DATA)
        return;
    if (opening->writes++ == 0)
        opening->first_write_end = mark_now(model);
    settle_doubtful_read(model, lcdsim_is_8bit_function_set(transfer));
    if (opening->stage != FLOW_SETTINGS)
        follow_function_sets(model, transfer);
    if (opening->stage != FLOW_SETTINGS)
        return;
    opening->settings_seen |= opcode_of(transfer);
    if ((opening->settings_seen & ALL_SETTINGS) == ALL_SETTINGS)
        conclude(model, NULL);
    else if (transfer->access == LCDSIM_WRITE_DATA && !transfer->in_cgram)
        conclude(model, "text is written before display control, clear and entry mode have all been sent, so "
                        "it relies on the internal reset");
}

bool lcdsim_opening_status_read(lcdsim_model *model) {
    opening_state *opening = &model->opening;
    if (!opening->seen_from_start)
        return true;
    bool early = opening->stage == FLOW_8BIT_SETS && opening->writes < model->config.profile.busy_flag_after;
    /* After one function set the driver may be relying on the internal reset, and then BF is valid. */
    if (early && opening->writes == 1) {
        if (!is_set(opening->doubtful_read))
            opening->doubtful_read = model->transfer.start;
        return true;
    }
    lcdsim_judge_event(model, LCDSIM_EARLY_BUSY_READ, model->transfer.start, early ? READ_TOO_EARLY : NULL);
    return !early;
}

void lcdsim_opening_finish(lcdsim_model *model) {
    const opening_state *opening = &model->opening;
    settle_doubtful_read(model, true);
    bool sets_complete =
        opening->stage == FLOW_SETTINGS ||
        (opening->stage == FLOW_8BIT_SETS && opening->eight_bit_sets >= model->config.profile.opening_8bit);
    lcdsim_supply_judge(model, sets_complete || opening->writes == 0);
}
