/* The file formats of a finished report. Errors in writing are left in the FILE. */
#ifndef LCDSIM_FORMATS_H
#define LCDSIM_FORMATS_H

#include "text.h"

#include <jansson.h>

enum { JSON_SCHEMA = 1 };

/* json.c. The constructors return NULL if memory runs out. */
json_t *json_of_text(const char *text); /* null for NULL */
json_t *json_of_time(lcdsim_time time); /* null for LCDSIM_NONE */
json_t *json_of_screen(const lcdsim_display *display, lcdsim_geometry geometry);
json_t *json_of_source(const source_stack *stack); /* NULL for NULL */
json_t *json_of_finding(const judgement *j, const kept_finding *kept);
json_t *json_of_report(const judgement *j);
/* Takes the reference. */
bool write_json_value(json_t *value, FILE *out, lcdsim_error *error);
/* JSON that cannot end the script element around it. Takes the reference. */
bool write_script_json(json_t *value, FILE *out, lcdsim_error *error);

/* junit.c */
typedef enum { CASE_PASSED, CASE_FAILED, CASE_ERRED, CASE_SKIPPED, CASE_OUTCOMES } case_outcome;
typedef struct {
    FILE *cases;
    char *text;
    size_t size;
    unsigned counts[CASE_OUTCOMES];
    const char *name;
    lcdsim_time skew_budget; /* a property of the suite, unless it is LCDSIM_NONE */
} junit_suite;
bool junit_begin(junit_suite *suite, const char *name, lcdsim_error *error);
/* `message`, `details` and `place` may be NULL. */
void junit_add(junit_suite *suite, const char *name, case_outcome outcome, const char *message,
               const char *details, const source_frame *place);
bool junit_end(junit_suite *suite, FILE *out, lcdsim_error *error);
bool write_junit(const judgement *j, FILE *out, lcdsim_error *error);

/* sdc.c: of a design whose module is wired directly. */
bool write_sdc(const judgement *j, FILE *out, lcdsim_error *error);

/* png.c */
bool write_png(const judgement *j, FILE *out, lcdsim_error *error);

#endif
