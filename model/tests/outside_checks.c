/* Checks that a caller makes, and has tallied with the model's own. */
#include "traffic.h"

#include <lcdsim/outside_checks.h>

static lcdsim_finding last;

static void on_finding(void *context, const lcdsim_finding *finding) {
    (void)context;
    last = *finding;
}

static lcdsim_model *new_model(void) {
    lcdsim_config config = begin("sdec-1602")->config;
    config.on_finding = on_finding;
    return lcdsim_create(&config);
}

static const lcdsim_tally *tally_of(const lcdsim_model *model) {
    return &lcdsim_results_of(model)->rules[LCDSIM_FSCL];
}

static void measure(lcdsim_model *model, lcdsim_time since, lcdsim_time time, lcdsim_time uncertainty) {
    lcdsim_check_minimum(model, LCDSIM_FSCL, since, time, 7, 100, uncertainty, "a period");
}

static void findings(void) {
    lcdsim_model *model = new_model();
    measure(model, 1, 100, 0);
    CHECK(last.measured == 99 && last.limit == 100 && last.origin == 7 && last.transfer == UINT64_MAX);
    CHECK(last.detail && strcmp(last.detail, "a period") == 0);
    lcdsim_check_failed(model, &(lcdsim_finding){.rule = LCDSIM_FSCL, .unresolved = true, .time = 5});
    const lcdsim_tally *tally = tally_of(model);
    CHECK(last.time == 5 && tally->checked == 2 && tally->violations == 1 && tally->unresolved == 1);
    lcdsim_destroy(model);
}

static void discounted_and_copied(void) {
    lcdsim_model *model = new_model(), *other = new_model();
    measure(other, 0, 150, 0);
    lcdsim_copy_tally(model, LCDSIM_FSCL, other);
    CHECK(tally_of(model)->checked == 1 && tally_of(model)->worst == 150);
    CHECK(!lcdsim_rule_applies(model, LCDSIM_DEAD_PIN));
    lcdsim_discount_checks(other, LCDSIM_FSCL, "needs more");
    lcdsim_copy_tally(model, LCDSIM_FSCL, other);
    CHECK(tally_of(model)->checked == 0 && lcdsim_rule_applies(model, LCDSIM_FSCL));
    CHECK_CONTAINS(lcdsim_why_unobserved(model, LCDSIM_FSCL), "needs more");
    lcdsim_destroy(model);
    lcdsim_destroy(other);
}

static void the_worse_of_two(void) {
    lcdsim_model *model = new_model();
    const lcdsim_tally *tally = tally_of(model), empty = *tally;
    lcdsim_tally other = {.checked = 9, .violations = 9, .unresolved = 9, .worst = 120, .slack = 20};
    lcdsim_take_worst(model, LCDSIM_FSCL, &other);
    CHECK(tally->worst == 120 && tally->checked == 0);
    measure(model, 0, 90, 0);
    measure(model, 0, 100, 1);
    lcdsim_take_worst(model, LCDSIM_FSCL, &empty);
    for (other.slack = -9; other.slack >= -11; other.slack--) {
        lcdsim_take_worst(model, LCDSIM_FSCL, &other);
        CHECK_EQUAL(tally->worst, other.slack < -10 ? other.worst : 90);
    }
    CHECK(tally->checked == 2 && tally->violations == 1 && tally->unresolved == 1);
    lcdsim_destroy(model);
}

int main(void) {
    RUN(findings());
    RUN(discounted_and_copied());
    RUN(the_worse_of_two());
    return 0;
}
