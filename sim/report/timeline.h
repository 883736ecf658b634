/* What the HTML page shows of a trace's course, recorded as the JSON that page/trace.js reads. */
#ifndef LCDSIM_TIMELINE_H
#define LCDSIM_TIMELINE_H

#include "formats.h"

typedef struct timeline timeline;

/* NULL on failure. The judgement must outlive it. */
timeline *timeline_attach(judgement *j, lcdsim_error *error);
/* The judgement's report, with the timeline's small tables under "course". NULL if memory runs out. */
json_t *json_of_timeline(timeline *t);
/* Its long arrays of numbers, as one JSON object. */
bool timeline_write(timeline *t, FILE *out, lcdsim_error *error);
void timeline_free(timeline *t);

#endif
