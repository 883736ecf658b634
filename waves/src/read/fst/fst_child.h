/* fstapi trusts its input, and exits, crashes or spins on a damaged file.
 * So it runs in a child process with limits, which sends what it reads down a pipe. */
#ifndef WAVES_FST_CHILD_H
#define WAVES_FST_CHILD_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum {
    FST_TIMESCALE,
    FST_SCOPE,
    FST_UPSCOPE,
    FST_SIGNAL,
    FST_TIME,
    FST_CHANGE,
    FST_GAP,
    FST_DONE
} fst_record_type;

/* `length` bytes of a name or a value follow it. */
typedef struct {
    int64_t number; /* a time in ticks, a width, or the timescale's exponent */
    uint32_t net, length;
    uint32_t type, kind;
} fst_record;

/* In the child. Sends the declarations if `wanted` is NULL, and else the changes. It never returns. */
_Noreturn void fst_serve(int trace_fd, const bool *wanted, size_t net_count, int pipe_fd);

#endif
