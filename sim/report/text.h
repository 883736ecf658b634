/* Reports in words. What text/ holds needs only the C library, so that users' benches can link it. */
#ifndef LCDSIM_REPORT_TEXT_H
#define LCDSIM_REPORT_TEXT_H

#include "texts.h"
#include "verdict.h"

#include <stdio.h>

/* messages.c */
typedef struct {
    char text[1024];
} sentence;
bool lcdsim_is_of_i2c_clock(lcdsim_rule rule);
sentence lcdsim_finding_message(const judgement *j, const kept_finding *kept);
sentence lcdsim_finding_hint(const judgement *j, const kept_finding *kept);
sentence lcdsim_summary(const judgement *j);
/* "relies on 9 cycles for PWEH: ...", to follow its place. */
sentence lcdsim_assumption_message(const assumption *a);
/* Of a run: whether its timing holds on any CPU, or up to which clock. Empty if there is nothing to say. */
sentence lcdsim_guarantee_message(const judgement *j);
sentence lcdsim_skew_message(const judgement *j); /* empty if there is no budget */
/* "error", "warning", "unresolved" or "waived". */
const char *lcdsim_finding_label(const kept_finding *kept);

/* text_findings.c */
void lcdsim_write_finding(const judgement *j, const kept_finding *kept, bool colour, FILE *out);
/* Unless `all`, the effects of a cause share one line under it. */
void lcdsim_write_findings(const judgement *j, bool all, bool colour, FILE *out);
/* At most `most_lines` of them. */
void lcdsim_write_assumptions(const judgement *j, size_t most_lines, FILE *out);

/* text_rules.c. Unless `all`, the rules that have nothing to show share three lines. */
void lcdsim_write_rules(const judgement *j, bool all, bool colour, FILE *out);

/* text.c */
typedef struct {
    bool colour, brief, all_rules;
} text_style;
void lcdsim_write_verdict(verdict result, const char *summary, bool colour, FILE *out);
void lcdsim_write_text(const judgement *j, text_style style, FILE *out);

/* text_screen.c */
void lcdsim_write_screen(const lcdsim_display *display, lcdsim_geometry geometry, FILE *out);

#endif
