/* The reports of `lcdsim sweep`. The text and JUnit are made from its JSON. */
#ifndef LCDSIM_SWEEP_REPORT_H
#define LCDSIM_SWEEP_REPORT_H

#include "formats.h"
#include "sweep.h"

/* sweep_json.c */
extern const sweep_recorder json_recorder;
/* Of a run that passes, it keeps only what the text and JUnit show. */
extern const sweep_recorder brief_recorder;
/* Of a sweep that had one of those. NULL if memory runs out. */
json_t *json_of_sweep(const sweep *s);

void write_sweep_text(const json_t *result, bool colour, FILE *out);
bool write_sweep_junit(const json_t *result, FILE *out, lcdsim_error *error);

#endif
