/* The reports of `lcdsim tune`. */
#ifndef LCDSIM_TUNE_REPORT_H
#define LCDSIM_TUNE_REPORT_H

#include "formats.h"
#include "tune.h"

/* NULL if memory runs out. */
json_t *json_of_tuning(const tuning *t);
void write_tuning_text(const tuning *t, bool colour, FILE *out);

#endif
