/* From the tallies and notes to each rule's status, the verdict and the exit status. */
#ifndef LCDSIM_VERDICT_H
#define LCDSIM_VERDICT_H

#include "judgement.h"

enum { EXIT_PASS = 0, EXIT_VIOLATION = 1, EXIT_NO_JUDGEMENT = 2 };
typedef enum { STATUS_PASS, STATUS_FAIL, STATUS_UNRESOLVED, STATUS_WAIVED, STATUS_NOT_OBSERVED } rule_status;
typedef enum { VERDICT_PASS, VERDICT_FAIL, VERDICT_INCONCLUSIVE } verdict;

rule_status lcdsim_rule_status(const judgement *j, lcdsim_rule rule);
/* Reports leave out a rule that nothing in this trace could have broken. */
bool lcdsim_rule_is_listed(const judgement *j, lcdsim_rule rule);
/* Whether this rule alone makes the verdict a failure. */
bool lcdsim_rule_fails(const judgement *j, lcdsim_rule rule);
verdict lcdsim_verdict(const judgement *j);
int lcdsim_exit_status(const judgement *j);
int64_t lcdsim_settling_rate(const judgement *j);
const char *lcdsim_status_name(rule_status status);
const char *lcdsim_verdict_name(verdict result);

/* Where all that is not a pass or a failure has status 2, as in a comparison or a sign-off. */
static inline int strict_status_of(verdict result) {
    return result == VERDICT_PASS ? EXIT_PASS : result == VERDICT_FAIL ? EXIT_VIOLATION : EXIT_NO_JUDGEMENT;
}

static inline verdict verdict_of_status(int status) {
    return status == EXIT_PASS        ? VERDICT_PASS
           : status == EXIT_VIOLATION ? VERDICT_FAIL
                                      : VERDICT_INCONCLUSIVE;
}

#endif
