#include "bus/enable.h"

void lcdsim_enable_begin(enable_state *state, ledger *checks, lcdsim_level e) {
    state->phase = e == LCDSIM_LOW ? E_LOW : e == LCDSIM_HIGH ? E_STRAY : E_UNDRIVEN;
    mark start = checks->now;
    start.transfer = NO_TRANSFER;
    lcdsim_judge_event(checks, LCDSIM_STRAY_STROBE, &start,
                       e == LCDSIM_HIGH ? "E is already high when the trace starts" : NULL);
}

bool lcdsim_enable_leave(enable_state *state, const ledger *checks, lcdsim_level e, pulse *current) {
    if (state->phase == E_HIGH && e != LCDSIM_HIGH) {
        state->phase = E_FALLING;
        current->fall = state->edge = checks->now;
        return true;
    }
    if ((state->phase == E_LOW && e != LCDSIM_LOW) || (state->phase == E_UNDRIVEN && e == LCDSIM_HIGH)) {
        state->phase = E_RISING;
        state->is_released = true;
        state->edge = checks->now;
    }
    return false;
}

static inline void judge_edge_time(const enable_state *state, ledger *checks, lcdsim_figure figure) {
    static const complaint too_quick = {"E's edge lies within one sample period, so its time is not measured",
                                        "capture at a rate that puts several samples on each edge"};
    lcdsim_time length = checks->now.time - state->edge.time;
    mark end = state->edge;
    end.time = checks->now.time;
    if (checks->config.interpolated && length < checks->config.sample_period &&
        checks->figures[figure] != LCDSIM_NONE)
        lcdsim_judge_doubt(checks, checks->rules[figure], &state->edge, &end, &too_quick);
    else if (length > 0)
        lcdsim_judge_span(checks, figure, &state->edge, &end);
}

static void end_rise(enable_state *state, ledger *checks, pulse *current) {
    state->phase = E_HIGH;
    judge_edge_time(state, checks, LCDSIM_FIGURE_TER);
    if (is_set(&current->rise)) {
        lcdsim_judge_span(checks, LCDSIM_FIGURE_TCYCE, &current->rise, &state->edge);
        lcdsim_judge_span(checks, LCDSIM_FIGURE_PWEL, &current->low, &state->edge);
        current->gap = state->edge.time - current->low.time;
    }
    current->rise = state->edge;
    current->high = checks->now;
    current->low.time = LCDSIM_NONE;
}

static void end_fall(enable_state *state, ledger *checks, pulse *current) {
    state->phase = E_LOW;
    current->low = checks->now;
    lcdsim_judge_span(checks, LCDSIM_FIGURE_PWEH, &current->high, &current->fall);
    judge_edge_time(state, checks, LCDSIM_FIGURE_TEF);
    /* A logic analyser cannot show two changes at one moment, and nor can a source that says so. */
    if (!checks->config.sample_period && !checks->expected[LCDSIM_E_GLITCH])
        lcdsim_judge_event(checks, LCDSIM_E_GLITCH, &current->fall, NULL);
}

e_event lcdsim_enable_arrive(enable_state *state, ledger *checks, lcdsim_level e, pulse *current) {
    bool high = e == LCDSIM_HIGH;
    if (!is_level(e)) {
        state->is_released &= e == LCDSIM_FLOATING;
        return NO_EDGE;
    }
    if (state->phase == E_RISING && high) {
        end_rise(state, checks, current);
        return E_ROSE;
    }
    if (state->phase == E_FALLING && !high) {
        end_fall(state, checks, current);
        return E_FELL;
    }
    if (state->phase == E_RISING || state->phase == E_FALLING) {
        checks->results.rules[LCDSIM_UNKNOWN_LEVEL].checked++;
        lcdsim_report_fault(checks, LCDSIM_UNKNOWN_LEVEL, &state->edge,
                            high ? "E leaves its high level and comes back to it"
                                 : "E leaves its low level and comes back to it",
                            "keep E driven, and damp any ringing on it");
        state->phase = high ? E_HIGH : E_LOW;
    } else if (!high) {
        state->phase = E_LOW;
    }
    return NO_EDGE;
}

/* An edge that never ends has taken at least this long. But an E that was let go while low may stay so. */
void lcdsim_enable_finish(const enable_state *state, ledger *checks) {
    static const complaint released = {"E floats from here on, so it may rise",
                                       "keep E driven, or waive this if your board pulls it down"};
    if (state->phase != E_RISING && state->phase != E_FALLING)
        return;
    lcdsim_figure figure = state->phase == E_RISING ? LCDSIM_FIGURE_TER : LCDSIM_FIGURE_TEF;
    if (checks->now.time - state->edge.time <= checks->figures[figure] ||
        checks->figures[figure] == LCDSIM_NONE)
        return;
    if (state->phase == E_RISING && state->is_released)
        lcdsim_judge_doubt(checks, checks->rules[figure], &state->edge, &state->edge, &released);
    else
        judge_edge_time(state, checks, figure);
}
