#include "progress.h"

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

progress progress_start(bool enabled) {
    return (progress){.enabled = enabled && isatty(STDERR_FILENO), .next_update = now() + QUIET_SECONDS};
}

void progress_show(progress *p, const char *format, ...) {
    if (!p->enabled || now() < p->next_update)
        return;
    p->next_update = now() + UPDATE_SECONDS;
    p->showing = true;
    va_list arguments;
    va_start(arguments, format);
    fputs(CLEAR_LINE, stderr);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
}

void progress_clear(progress *p) {
    if (p->showing)
        fputs(CLEAR_LINE, stderr);
    p->showing = false;
}
