#include "protocol/opening.h"

enum { ALL_SETTINGS = OP_DISPLAY_CONTROL | OP_CLEAR | OP_ENTRY_MODE };

#define READ_TOO_EARLY "BF is read before the opening function sets are complete"

void lcdsim_opening_begin(opening_state *state, bool seen_from_start) {
    *state = (opening_state){.stage = seen_from_start ? FLOW_8BIT_SETS : FLOW_OVER,
                             .seen_from_start = seen_from_start,
                             .doubtful_read = NO_MARK};
}

static void go_astray(opening_state *state, const bus_byte *byte, const char *fault) {
    state->stage = FLOW_ASTRAY;
    state->fault = fault;
    state->fault_at = byte->start;
}

static void conclude(opening_state *state, ledger *checks, const char *fault) {
    state->stage = FLOW_OVER;
    state->on_reset = fault ? RELIES_ON_RESET : RELIES_ON_NOTHING;
    lcdsim_judge_event(checks, LCDSIM_INIT_SEQUENCE, &state->fault_at, fault);
}

static void settle_doubtful_read(opening_state *state, ledger *checks, bool early) {
    if (is_set(&state->doubtful_read))
        lcdsim_judge_event(checks, LCDSIM_EARLY_BUSY_READ, &state->doubtful_read,
                           early ? READ_TOO_EARLY : NULL);
    state->doubtful_read = NO_MARK;
}

/* More function sets than the flow asks for do no harm, so one driver can suit every module. */
static void follow_function_sets(opening_state *state, const lcdsim_profile *profile, const bus_byte *byte,
                                 unsigned reset_nibbles) {
    bool is_function_set = byte->opcode == OP_FUNCTION_SET;
    if (state->stage == FLOW_NEEDS_FUNCTION_SET) {
        state->stage = FLOW_SETTINGS;
        if (!is_function_set)
            go_astray(state, byte, "no whole function set follows the lone nibble 2");
    } else if (is_8bit_function_set(byte)) {
        /* A module in 4-bit mode takes the first nibbles 3 as parts of bytes. */
        state->eight_bit_sets = reset_nibbles;
    } else {
        state->stage = is_function_set ? FLOW_NEEDS_FUNCTION_SET : FLOW_SETTINGS;
        if (state->eight_bit_sets < (is_function_set ? profile->opening_4bit : profile->opening_8bit))
            go_astray(state, byte,
                      "the opening has fewer 8-bit function sets than the profile's flow, so it relies on "
                      "the internal reset");
    }
}

static void follow_settings(opening_state *state, ledger *checks, const bus_byte *byte) {
    state->settings_seen |= byte->opcode;
    if ((state->settings_seen & ALL_SETTINGS) == ALL_SETTINGS)
        conclude(state, checks, NULL);
    else if (is_ddram_write(byte))
        go_astray(state, byte,
                  "text is written before display control, clear and entry mode have all been sent, so it "
                  "relies on the internal reset");
}

void lcdsim_opening_write(opening_state *state, ledger *checks, const bus_byte *byte, bool was_8bit,
                          unsigned reset_nibbles, bool text_shown) {
    if (state->stage == FLOW_OVER)
        return;
    settle_doubtful_read(state, checks, is_8bit_function_set(byte));
    if (state->stage == FLOW_ASTRAY &&
        (is_8bit_function_set(byte) || (was_8bit && byte->opcode == OP_FUNCTION_SET))) {
        state->stage = FLOW_8BIT_SETS;
        state->eight_bit_sets = state->settings_seen = 0;
    }
    if (state->stage < FLOW_SETTINGS)
        follow_function_sets(state, &checks->config.profile, byte, reset_nibbles);
    if (state->stage == FLOW_SETTINGS)
        follow_settings(state, checks, byte);
    if (state->stage == FLOW_ASTRAY && text_shown)
        conclude(state, checks, state->fault);
}

bool lcdsim_opening_status_read(opening_state *state, ledger *checks, const mark *start) {
    if (!state->seen_from_start)
        return true;
    bool early =
        state->stage == FLOW_8BIT_SETS && state->eight_bit_sets < checks->config.profile.busy_flag_after;
    /* After one function set the driver may be relying on the internal reset, and then BF is valid. */
    if (early && state->eight_bit_sets == 1) {
        if (!is_set(&state->doubtful_read))
            state->doubtful_read = *start;
        return true;
    }
    lcdsim_judge_event(checks, LCDSIM_EARLY_BUSY_READ, start, early ? READ_TOO_EARLY : NULL);
    return !early;
}

static bool sets_are_complete(const opening_state *state, const ledger *checks) {
    return state->stage == FLOW_SETTINGS ||
           (state->stage == FLOW_8BIT_SETS && state->eight_bit_sets >= checks->config.profile.opening_8bit);
}

/* What a flow that breaks off has shown so far. */
static void break_off(opening_state *state, ledger *checks, reliance otherwise) {
    if (state->stage == FLOW_OVER)
        return;
    if (sets_are_complete(state, checks))
        state->on_reset = RELIES_ON_NOTHING;
    else if (state->fault)
        conclude(state, checks, state->fault);
    else
        state->on_reset = otherwise;
    state->stage = FLOW_OVER;
}

void lcdsim_opening_gap(opening_state *state, ledger *checks) {
    state->seen_from_start = false;
    state->doubtful_read = NO_MARK;
    break_off(state, checks, RELIANCE_UNSEEN);
}

void lcdsim_opening_end(opening_state *state, ledger *checks) {
    settle_doubtful_read(state, checks, true);
    break_off(state, checks, lcdsim_opening_is_to_come(state) ? RELIES_ON_NOTHING : RELIES_ON_RESET);
}
