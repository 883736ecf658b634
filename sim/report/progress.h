/* A line on standard error that shows a long job is alive. It appears only on a terminal. */
#ifndef LCDSIM_PROGRESS_H
#define LCDSIM_PROGRESS_H

#include <lcdsim/error.h>

typedef struct {
    bool enabled, showing;
    double next_update;
} progress;

progress progress_start(bool enabled);
void progress_show(progress *p, const char *format, ...) LCDSIM_PRINTF(2, 3);
void progress_clear(progress *p);

#endif
