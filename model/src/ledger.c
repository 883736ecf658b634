/* Compares a measurement with its limit, counts it, and reports it if it does not pass. */
#include "outside_checks.h"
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
                                       .limit_is_maximum = has_maximum(rule),
                                       .worst_time = LCDSIM_NONE,
                                       .worst_since = LCDSIM_NONE};
    tallies[LCDSIM_TEXEC].limit = model->figures[LCDSIM_FIGURE_EXEC_INSTRUCTION];
    tallies[LCDSIM_TOFF].limit = model->figures[LCDSIM_FIGURE_TOFF];
    tallies[LCDSIM_TRCC].limit_is_maximum = model->figures[LCDSIM_FIGURE_TRCC_MAX] != LCDSIM_NONE;
    tallies[LCDSIM_TRCC].limit =
        model->figures[tallies[LCDSIM_TRCC].limit_is_maximum ? LCDSIM_FIGURE_TRCC_MAX
                                                             : LCDSIM_FIGURE_TRCC_MIN];
}

static lcdsim_finding finding_of(lcdsim_rule rule, mark since, mark at, const char *detail) {
    return (lcdsim_finding){.rule = rule,
                            .time = at.time,
                            .since = since.time,
                            .measured = LCDSIM_NONE,
                            .limit = LCDSIM_NONE,
                            .detail = detail,
                            .transfer = at.transfer,
                            .origin = at.origin,
                            .since_origin = since.origin,
                            .least = LCDSIM_NONE};
}

static lcdsim_time lesser(lcdsim_time a, lcdsim_time b) {
    return a < b ? a : b;
}

static lcdsim_finding measure(const lcdsim_model *model, const interval *check) {
    lcdsim_finding finding = finding_of(check->rule, check->since, check->at, check->detail);
    finding.limit = model->figures[check->figure];
    finding.limit_is_maximum = has_maximum(check->rule) || check->figure == LCDSIM_FIGURE_TRCC_MAX;
    finding.measured = check->at.time - check->since.time;
    bool from_supply =
        check->rule == LCDSIM_TPOWER || check->rule == LCDSIM_TRCC || check->rule == LCDSIM_TOFF;
    if (!finding.limit_is_maximum && !from_supply && finding.measured > 0)
        finding.measured -= lesser(finding.measured, model->config.output_skew);
    finding.least = finding.measured;
    return finding;
}

static lcdsim_time slack_of(const lcdsim_finding *finding, lcdsim_time value) {
    return finding->limit_is_maximum ? finding->limit - value : value - finding->limit;
}

bool lcdsim_surely_passes(const lcdsim_model *model, const interval *check) {
    lcdsim_finding finding = measure(model, check);
    return finding.limit == LCDSIM_NONE ||
           slack_of(&finding, finding.measured) >= model->config.sample_period;
}

static void report(lcdsim_model *model, lcdsim_finding finding, bool unresolved) {
    lcdsim_tally *tally = &model->results.rules[finding.rule];
    ++*(unresolved ? &tally->unresolved : &tally->violations);
    finding.unresolved = unresolved;
    if (model->config.on_finding)
        model->config.on_finding(model->config.context, &finding);
}

static void tally_measured(lcdsim_model *model, const lcdsim_finding *finding, lcdsim_time period) {
    lcdsim_tally *tally = &model->results.rules[finding->rule];
    lcdsim_time slack = slack_of(finding, finding->measured);
    tally->checked++;
    if (tally->slack == LCDSIM_NONE || slack < tally->slack) {
        tally->limit = finding->limit;
        tally->limit_is_maximum = finding->limit_is_maximum;
        tally->worst = finding->measured;
        tally->slack = slack;
        tally->worst_time = finding->time;
        tally->worst_since = finding->since;
    }
    if (slack_of(finding, finding->least) < period)
        report(model, *finding, slack >= 0 || slack > -period);
}

void lcdsim_judge(lcdsim_model *model, const interval *check) {
    lcdsim_finding finding = measure(model, check);
    if (finding.limit == LCDSIM_NONE)
        return;
    if (model->config.on_check) {
        lcdsim_check offer = {finding, check->figure, check->ended_by_bf};
        model->config.on_check(model->config.context, &offer);
        if (!finding.limit_is_maximum) {
            finding.measured = lesser(finding.measured, offer.finding.measured);
            finding.least = lesser(finding.measured, offer.finding.least);
        }
    }
    if (check->ended_by_bf && slack_of(&finding, finding.least) < model->config.sample_period)
        model->results.rules[check->rule].checked++;
    else
        tally_measured(model, &finding, model->config.sample_period);
}

void lcdsim_judge_span(lcdsim_model *model, lcdsim_rule rule, mark since, mark at) {
    lcdsim_judge(model, &(interval){.rule = rule, .figure = (lcdsim_figure)rule, .since = since, .at = at});
}

void lcdsim_judge_counted_event(lcdsim_model *model, lcdsim_rule rule, mark at, const char *fault) {
    report(model, finding_of(rule, at, at, fault), false);
}

void lcdsim_judge_event(lcdsim_model *model, lcdsim_rule rule, mark at, const char *fault) {
    model->results.rules[rule].checked++;
    if (fault)
        lcdsim_judge_counted_event(model, rule, at, fault);
}

void lcdsim_judge_doubt(lcdsim_model *model, lcdsim_rule rule, mark at, const char *doubt) {
    model->results.rules[rule].checked++;
    lcdsim_finding finding = finding_of(rule, at, at, doubt);
    finding.remedy = "start the trace between two bytes";
    report(model, finding, true);
}

void lcdsim_check_event(lcdsim_model *model, lcdsim_rule rule, lcdsim_time time, uint32_t origin,
                        const char *fault) {
    lcdsim_judge_event(model, rule, (mark){time, origin, UINT64_MAX}, fault);
}

void lcdsim_check_minimum(lcdsim_model *model, lcdsim_rule rule, lcdsim_time since, lcdsim_time time,
                          uint32_t origin, lcdsim_time limit, lcdsim_time uncertainty) {
    lcdsim_finding finding =
        finding_of(rule, (mark){.time = since, .origin = origin}, (mark){time, origin, UINT64_MAX}, NULL);
    finding.measured = finding.least = time - since;
    finding.limit = limit;
    tally_measured(model, &finding, uncertainty);
}

const lcdsim_config *lcdsim_config_of(const lcdsim_model *model) {
    return &model->config;
}
