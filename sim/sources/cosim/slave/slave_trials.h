/* Further runs of a peripheral, each with one thing changed. */
#ifndef LCDSIM_SLAVE_TRIALS_H
#define LCDSIM_SLAVE_TRIALS_H

#include "run_once.h"

/* Before the run is opened. The reset gets the other polarity if only that lets the module be written. */
bool choose_reset_polarity(run_source *run, lcdsim_error *error);

/* After it is played. If DB is only taken while the answer is valid, its level at other times changes
 * nothing.
 */
bool judge_invalid_reads(const run_source *run, judgement *j, lcdsim_error *error);

/* After it is played. A peripheral that drops a store does so on a fast CPU too, so only a patient one shows
 * it. */
bool judge_on_patient_cpu(const run_source *run, judgement *j, lcdsim_error *error);

#endif
