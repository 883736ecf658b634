/* What run and check share: a report set up from the options, and its delivery in every format asked for. */
#ifndef LCDSIM_JUDGING_H
#define LCDSIM_JUDGING_H

#include "annotated.h"
#include "configure.h"
#include "outputs.h"
#include "timeline.h"
#include "transfer_log.h"

#include "writer.h"

lcdsim_checker_options checker_options_from(const options *o);

typedef struct {
    const options *options;
    report *report;
    outputs outputs;
    transfer_log log;
    timeline *timeline;
    annotated *annotated;
    waves_pin_columns pin_columns;
    waves_writer *trace;
} judging;

/* Reads the profile and the like, and opens the outputs. Call judging_close() whatever it returns. */
bool judging_open(judging *j, const options *o, lcdsim_error *error);
/* Once the report's configuration is complete. */
bool judging_start(judging *j, lcdsim_error *error);
/* Once the report is finished. Returns the exit status. */
int judging_deliver(judging *j, lcdsim_error *error);
void judging_close(judging *j);

#endif
