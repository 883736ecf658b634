/* A VCD of the pins with the model's view beside them, and a GTKWave save file for it. */
#ifndef LCDSIM_ANNOTATED_H
#define LCDSIM_ANNOTATED_H

#include "text.h"

typedef struct annotated annotated;

/* NULL on failure. */
annotated *annotated_attach(judgement *j, FILE *vcd, lcdsim_error *error);
/* After the report is finished. `vcd_name` is how the save file finds the VCD from its own folder.
 * `save_file` may be NULL. */
bool annotated_finish(annotated *a, FILE *save_file, const char *vcd_name, lcdsim_error *error);
void annotated_free(annotated *a);

#endif
