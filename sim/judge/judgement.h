/* One judgement: a model, what is kept of its findings, and the verdict. Every report format reads this. */
#ifndef LCDSIM_REPORT_H
#define LCDSIM_REPORT_H

#include "source_lines.h"
#include "waivers.h"

#include <stdio.h>

enum { EXIT_PASS = 0, EXIT_VIOLATION = 1, EXIT_NO_JUDGEMENT = 2 };
/* Of each rule and kind: the first few, and beyond those the first from each new place. */
enum { KEPT_FIRST = 10, KEPT_MOST = 20, MAX_NOTES = 64, MAX_OBSERVERS = 4 };

typedef enum { KIND_VIOLATION, KIND_UNRESOLVED, KIND_WAIVED, KIND_COUNT } finding_kind;

typedef struct {
    lcdsim_finding finding;
    finding_kind kind;
    const waiver *waiver;
    const source_stack *source; /* NULL if unknown */
    bool has_transfer;
    lcdsim_transfer transfer;
    uint64_t like_it; /* findings that fold into this one, itself included; 0 if it folds into another */
} kept_finding;

typedef struct {
    void *context;
    void (*on_pins)(void *context, lcdsim_time time, const lcdsim_pins *pins);
    void (*on_transfer)(void *context, const lcdsim_transfer *transfer);
    void (*on_finding)(void *context, const kept_finding *finding); /* every one, kept or not */
    void (*on_gap)(void *context, lcdsim_time time);
} report_observer;

/* In rising order of weight. */
typedef enum {
    NOTE_REMARK,
    NOTE_INCOMPLETE,   /* the verdict is at best inconclusive */
    NOTE_NO_JUDGEMENT, /* the same, with exit status 2 */
    NOTE_FAILURE
} note_weight;

typedef struct {
    note_weight weight;
    char *text;
} report_note;

typedef enum { STATUS_PASS, STATUS_FAIL, STATUS_UNRESOLVED, STATUS_WAIVED, STATUS_NOT_OBSERVED } rule_status;
typedef enum { VERDICT_PASS, VERDICT_FAIL, VERDICT_INCONCLUSIVE } report_verdict;

typedef struct {
    /* Set these between lcdsim_report_new() and lcdsim_report_start(). */
    lcdsim_config config;
    bool strict;
    waiver_list waivers;
    char *expected_screen; /* owned; NULL if none */
    const char *subject;   /* the trace or the firmware */
    const char *mapping;   /* of a trace */
    int64_t sample_rate;   /* of a capture */
    const char *cpu, *opt; /* of a run */
    int64_t clock_hz;
    void *source_context;
    const source_stack *(*source_of)(void *context, uint32_t origin);
    report_observer observers[MAX_OBSERVERS];
    size_t observer_count;

    lcdsim_model *model;
    const lcdsim_results *results;
    lcdsim_transfer first_write, last_transfer;
    bool has_first_write, screen_differs;
    uint64_t counts[LCDSIM_RULE_COUNT][KIND_COUNT];
    kept_finding *kept; /* in time order once finished */
    size_t kept_count, awaiting_transfer;
    kept_finding *kept_by_rule[LCDSIM_RULE_COUNT][KIND_COUNT][KEPT_MOST];
    lcdsim_time settling_period; /* the sample period that would settle the unresolved checks, or 0 */
    report_note notes[MAX_NOTES];
    size_t note_count;
    note_weight heaviest_note;
    lcdsim_time end;
} report;

/* NULL if memory runs out. */
report *lcdsim_report_new(lcdsim_error *error);
bool lcdsim_report_start(report *r, lcdsim_error *error);
void lcdsim_report_observe(report *r, report_observer observer);
/* Tells the observers; `r` is a report. */
void lcdsim_report_gap(void *r, lcdsim_time time);
void lcdsim_report_note(report *r, note_weight weight, const char *format, ...) LCDSIM_PRINTF(3, 4);
void lcdsim_report_finish(report *r, lcdsim_time end);
void lcdsim_report_free(report *r);

/* verdict.c */
void lcdsim_report_conclude(report *r);
rule_status lcdsim_rule_status(const report *r, lcdsim_rule rule);
/* Whether this rule alone makes the verdict a failure. */
bool lcdsim_rule_fails(const report *r, lcdsim_rule rule);
report_verdict lcdsim_verdict(const report *r);
int lcdsim_exit_status(const report *r);
int64_t lcdsim_settling_rate(const report *r);
const char *lcdsim_status_name(rule_status status);
const char *lcdsim_verdict_name(report_verdict verdict);

/* expected_screen.c; adds a note for each row that differs. */
void lcdsim_check_screen(report *r);

/* messages.c */
typedef struct {
    char text[400];
} sentence;
sentence lcdsim_finding_message(const report *r, const kept_finding *kept);
sentence lcdsim_finding_hint(const report *r, const kept_finding *kept);
sentence lcdsim_why_not_observed(const report *r, lcdsim_rule rule);
sentence lcdsim_summary(const report *r);
/* "error", "warning", "unresolved" or "waived". */
const char *lcdsim_finding_label(const kept_finding *kept);
/* "15.000440 ms", so that moments line up. */
lcdsim_label lcdsim_format_moment(lcdsim_time time);

/* text.c */
typedef struct {
    bool colour, brief;
} text_style;
void lcdsim_write_finding(const report *r, const kept_finding *kept, bool colour, FILE *out);
void lcdsim_write_verdict(report_verdict verdict, const char *summary, bool colour, FILE *out);
void lcdsim_write_text(const report *r, text_style style, FILE *out);

/* text_screen.c */
void lcdsim_write_screen(const lcdsim_display *display, lcdsim_geometry geometry, FILE *out);

#endif
