#include "progress.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define QUIET_SECONDS 0.5
#define UPDATE_SECONDS 0.1
#define CLEAR_LINE "\r\033[K"

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* There is one standard error, and so one line. */
static bool showing;
static double next_update;

void progress_show(const char *format, ...) {
    if (next_update == 0)
        next_update = isatty(STDERR_FILENO) ? now() + QUIET_SECONDS : INFINITY;
    if (now() < next_update)
        return;
    next_update = now() + UPDATE_SECONDS;
    showing = true;
    va_list arguments;
    va_start(arguments, format);
    fputs(CLEAR_LINE, stderr);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
}

void progress_show_runs(size_t finished, size_t total) {
    progress_show("%zu of %zu runs are done", finished, total);
}

void progress_mute(void) {
    next_update = INFINITY;
    showing = false;
}

void progress_clear(void) {
    if (showing)
        fputs(CLEAR_LINE, stderr);
    showing = false;
}
