/* Reports in words. What text/ holds needs only the C library, so that users' benches can link it. */
#ifndef LCDSIM_REPORT_TEXT_H
#define LCDSIM_REPORT_TEXT_H

#include "verdict.h"

#include <stdio.h>

/* messages.c */
typedef struct {
    char text[400];
} sentence;
sentence lcdsim_finding_message(const judgement *j, const kept_finding *kept);
sentence lcdsim_finding_hint(const judgement *j, const kept_finding *kept);
sentence lcdsim_why_not_observed(const judgement *j, lcdsim_rule rule);
sentence lcdsim_summary(const judgement *j);
/* "error", "warning", "unresolved" or "waived". */
const char *lcdsim_finding_label(const kept_finding *kept);

/* text.c */
typedef struct {
    bool colour, brief;
} text_style;
void lcdsim_write_finding(const judgement *j, const kept_finding *kept, bool colour, FILE *out);
void lcdsim_write_verdict(verdict result, const char *summary, bool colour, FILE *out);
void lcdsim_write_text(const judgement *j, text_style style, FILE *out);

/* text_screen.c */
void lcdsim_write_screen(const lcdsim_display *display, lcdsim_geometry geometry, FILE *out);

#endif
