/* What the HTML page shows of a trace's course, recorded as the JSON arrays that page/data.js reads. */
#ifndef LCDSIM_TIMELINE_H
#define LCDSIM_TIMELINE_H

#include "text.h"

typedef struct timeline timeline;

/* NULL on failure. */
timeline *timeline_attach(judgement *j, lcdsim_error *error);
/* A JSON object that is safe inside a script element. */
bool timeline_write(timeline *t, FILE *out, lcdsim_error *error);
void timeline_free(timeline *t);

#endif
