/* A line on standard error that shows a long job is alive. It appears only on a terminal. */
#ifndef LCDSIM_PROGRESS_H
#define LCDSIM_PROGRESS_H

#include <lcdsim/error.h>
#include <stddef.h>

/* The first call starts a quiet half second, so that a quick job shows nothing. */
void progress_show(const char *format, ...) LCDSIM_PRINTF(1, 2);
void progress_show_runs(size_t finished, size_t total);
void progress_clear(void);
/* For a child process, as its parent has the line. */
void progress_mute(void);

#endif
