/* The reports of `lcdsim sweep`. The text and JUnit are made from the outline of its JSON. */
#ifndef LCDSIM_SWEEP_REPORT_H
#define LCDSIM_SWEEP_REPORT_H

#include "formats.h"
#include "sweep.h"

/* sweep_json.c */
extern const sweep_recorder json_recorder;
/* Of a run that passes, it keeps only what the text and JUnit show. */
extern const sweep_recorder brief_recorder;
/* The JSON of a sweep that had one of those, with only a few words on each run. NULL if memory runs out. */
json_t *outline_of_sweep(const sweep *s);
bool write_sweep_json(const sweep *s, const json_t *outline, FILE *out, lcdsim_error *error);
bool write_sweep_page(const sweep *s, const json_t *outline, FILE *out, lcdsim_error *error);

/* sweep_report.c */
/* Why a run did not pass, from its whole JSON: its first violation of the worst rule, or its first error. */
const char *sweep_describe_problem(const json_t *run);
void write_sweep_text(const json_t *result, bool colour, FILE *out);
bool write_sweep_junit(const json_t *result, FILE *out, lcdsim_error *error);

#endif
