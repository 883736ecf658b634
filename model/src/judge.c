/* Compares a measurement with its limit, counts it, and reports it if it does not pass. */
#include "state.h"

_Static_assert((int)LCDSIM_TINIT3 == (int)LCDSIM_FIGURE_TINIT3,
               "up to tINIT3, a rule's number is its figure's");

static bool has_maximum(lcdsim_rule rule) {
    return rule == LCDSIM_TER || rule == LCDSIM_TEF || rule == LCDSIM_TDHR;
}

void lcdsim_judge_begin(lcdsim_model *model) {
    lcdsim_tally *tallies = model->results.rules;
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++)
        tallies[rule] = (lcdsim_tally){.limit = rule <= LCDSIM_TINIT3 ? model->figures[rule] : LCDSIM_NONE,
                                       .worst = LCDSIM_NONE,
                                       .slack = LCDSIM_NONE,
                                       .limit_is_maximum = has_maximum(rule)};
    tallies[LCDSIM_TEXEC].limit = model->figures[LCDSIM_FIGURE_EXEC_INSTRUCTION];
    tallies[LCDSIM_TOFF].limit = model->figures[LCDSIM_FIGURE_TOFF];
    tallies[LCDSIM_TRCC].limit_is_maximum = model->figures[LCDSIM_FIGURE_TRCC_MAX] != LCDSIM_NONE;
    tallies[LCDSIM_TRCC].limit =
        model->figures[tallies[LCDSIM_TRCC].limit_is_maximum ? LCDSIM_FIGURE_TRCC_MAX
                                                             : LCDSIM_FIGURE_TRCC_MIN];
}

static lcdsim_time slack_of(const interval *check) {
    return check->limit_is_maximum ? check->limit - check->measured : check->measured - check->limit;
}

bool lcdsim_surely_passes(const lcdsim_model *model, const interval *check) {
    return check->limit == LCDSIM_NONE || slack_of(check) >= model->config.sample_period;
}

static void report(lcdsim_model *model, const interval *check, bool unresolved) {
    lcdsim_tally *tally = &model->results.rules[check->rule];
    ++*(unresolved ? &tally->unresolved : &tally->violations);
    lcdsim_finding finding = {.rule = check->rule,
                              .unresolved = unresolved,
                              .time = check->at.time,
                              .since = check->since,
                              .measured = check->measured,
                              .limit = check->limit,
                              .limit_is_maximum = check->limit_is_maximum,
                              .detail = check->detail,
                              .transfer = check->at.transfer,
                              .origin = check->at.origin};
    if (model->config.on_finding)
        model->config.on_finding(model->config.context, &finding);
}

void lcdsim_judge(lcdsim_model *model, const interval *check) {
    if (check->limit == LCDSIM_NONE)
        return;
    lcdsim_tally *tally = &model->results.rules[check->rule];
    lcdsim_time slack = slack_of(check);
    tally->checked++;
    if (tally->slack == LCDSIM_NONE || slack < tally->slack) {
        tally->limit = check->limit;
        tally->limit_is_maximum = check->limit_is_maximum;
        tally->worst = check->measured;
        tally->slack = slack;
    }
    if (slack < model->config.sample_period)
        report(model, check, slack > -model->config.sample_period);
}

void lcdsim_judge_span(lcdsim_model *model, lcdsim_rule rule, lcdsim_time since, mark at) {
    lcdsim_judge(
        model, &(interval){rule, at, since, at.time - since, model->figures[rule], has_maximum(rule), NULL});
}

void lcdsim_judge_counted_event(lcdsim_model *model, lcdsim_rule rule, mark at, const char *fault) {
    report(model, &(interval){rule, at, at.time, LCDSIM_NONE, LCDSIM_NONE, false, fault}, false);
}

void lcdsim_judge_event(lcdsim_model *model, lcdsim_rule rule, mark at, const char *fault) {
    model->results.rules[rule].checked++;
    if (fault)
        lcdsim_judge_counted_event(model, rule, at, fault);
}

void lcdsim_judge_doubt(lcdsim_model *model, lcdsim_rule rule, mark at, const char *doubt) {
    model->results.rules[rule].checked++;
    report(model, &(interval){rule, at, at.time, LCDSIM_NONE, LCDSIM_NONE, false, doubt}, true);
}
