/* The reason given for a rule that was not checked is the true one. */
#include "script.h"

static void check_reason(traffic *t, lcdsim_rule rule, const char *reason) {
    play(t);
    CHECK(t->why_unobserved[rule]);
    CHECK_CONTAINS(t->why_unobserved[rule], reason);
}

static void by_traffic(void) {
    static const struct {
        const char *script;
        lcdsim_rule rule;
        const char *reason;
    } cases[] = {{"", LCDSIM_PWEL, "the profile has no figure"},
                 {"init8", LCDSIM_TINIT3, "the profile has no figure"},
                 {"", LCDSIM_TPOWER, "needs an E pulse"},
                 {"s00", LCDSIM_TPOWER, "an access other than a status read"},
                 {"late s00", LCDSIM_TPOWER, "an access other than a status read"},
                 {"late I3", LCDSIM_TPOWER, "a known moment of power-on"},
                 {"join8 'A", LCDSIM_TPOWER, "the trace starts after it"},
                 {"gap I3", LCDSIM_TPOWER, "no gap"},
                 {"s00", LCDSIM_TINIT1, "needs a write"},
                 {"I3", LCDSIM_TCYCE, "two E pulses"},
                 {"I3", LCDSIM_TINIT1, "two 8-bit function sets"},
                 {"join8 I3 I3", LCDSIM_TINIT1, "the trace starts after it"},
                 {"join8 cut I3", LCDSIM_TINIT1, "two 8-bit function sets"},
                 {"I3 I3", LCDSIM_TINIT2, "an access after them"},
                 {"I3 I3 I3", LCDSIM_TEXEC, "beyond the opening's own waits"},
                 {"init8", LCDSIM_TRCC, "a supply signal"},
                 {"cut", LCDSIM_TRCC, "seen to rise"},
                 {"init8", LCDSIM_CONTENTION, "needs a read"},
                 {"init8", LCDSIM_NIBBLE_SYNC, "4-bit mode"},
                 {"I3 I3", LCDSIM_INIT_SEQUENCE, "to its end"},
                 {"init8 i40 r00", LCDSIM_READ_MISMATCH, "that the trace wrote"},
                 {"", LCDSIM_FSCL, "backpack"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("%s: %s", cases[i].script, lcdsim_rule_about(cases[i].rule)->name);
        traffic *t = begin("sdec-1602");
        script(t, cases[i].script);
        check_reason(t, cases[i].rule, cases[i].reason);
    }
}

static void by_probes(void) {
    traffic *t = ready("probes", 8);
    script(t, "s00");
    t->config.has_oe = t->config.has_sample = false;
    check_reason(t, LCDSIM_TDDR, "sample strobe");
    check_reason(t, LCDSIM_CONTENTION, "output enable");
    t->config.sample_period = NS(1);
    check_reason(t, LCDSIM_E_GLITCH, "exact times");
    t->config.db_unseen = true;
    check_reason(t, LCDSIM_TEXEC, "needs DB");
    t->config.rs_unseen = true;
    check_reason(t, LCDSIM_TAS, "needs RS");
    for (lcdsim_rule rule = LCDSIM_I2C_NACK; rule <= LCDSIM_I2C_TIMING; rule++)
        check_reason(t, rule, "I2C traffic");
    for (lcdsim_rule rule = LCDSIM_DEAD_PIN; rule < LCDSIM_RULE_COUNT; rule++)
        check_reason(t, rule, rule == LCDSIM_NOT_MODELLED ? "stands in" : "firmware");
    CHECK(!t->why_unobserved[LCDSIM_STRAY_STROBE]);
    t->config.profile.figures[LCDSIM_FIGURE_TCYCE] = LCDSIM_NONE;
    check_reason(t, LCDSIM_TCYCE, "no figure");
}

static void rules_that_apply(void) {
    static const struct {
        const char *script;
        lcdsim_rule rule;
        bool applies;
    } cases[] = {{"init4", LCDSIM_NIBBLE_SYNC, true},
                 /* Something that was not seen could have broken these. */
                 {"", LCDSIM_TDDR, true},
                 {"I3", LCDSIM_TER, true},
                 {"I3", LCDSIM_TINIT1, true},
                 {"s00", LCDSIM_READ_MISMATCH, true},
                 /* A driver need never do what these judge. */
                 {"I3", LCDSIM_TDDR, false},
                 {"I3", LCDSIM_NIBBLE_SYNC, false},
                 {"I3", LCDSIM_BAD_ADDRESS, false},
                 {"I3", LCDSIM_STALE_READ, false},
                 {"I3", LCDSIM_STUCK_POLL, false},
                 {"I3", LCDSIM_UNSET_GLYPH, false},
                 /* There is no figure, and no backpack. */
                 {"", LCDSIM_PWEL, false},
                 {"", LCDSIM_I2C_NACK, false}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("%s: %s", cases[i].script, lcdsim_rule_about(cases[i].rule)->name);
        traffic *t = begin("sdec-1602");
        script(t, cases[i].script);
        play(t);
        CHECK_EQUAL(t->applies[cases[i].rule], cases[i].applies);
    }
    traffic *t = ready("without DB, nobody knows whether an address was set", 8);
    t->config.db_unseen = true;
    play(t);
    CHECK(t->applies[LCDSIM_BAD_ADDRESS]);
}

static void rule_table(void) {
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++)
        CHECK_EQUAL(lcdsim_rule_is_doubt(rule), strncmp(lcdsim_rule_about(rule)->name, "NOT_", 4) == 0);
    for (lcdsim_rule rule = 0, found; rule < LCDSIM_RULE_COUNT; rule++)
        CHECK(lcdsim_rule_find(lcdsim_rule_about(rule)->name, &found) && found == rule &&
              lcdsim_rule_about(rule)->remedy);
    lcdsim_rule rule;
    CHECK(lcdsim_rule_find("TEXEC", &rule) && rule == LCDSIM_TEXEC && !lcdsim_rule_find("tFOO", &rule));
    CHECK_CONTAINS(lcdsim_severity_name(lcdsim_rule_about(LCDSIM_PWEH)->severity), "error");
    CHECK_CONTAINS(lcdsim_severity_name(lcdsim_rule_about(LCDSIM_E_GLITCH)->severity), "warning");
}

int main(void) {
    RUN(by_traffic());
    RUN(by_probes());
    RUN(rules_that_apply());
    RUN(rule_table());
    return 0;
}
