/* A trace in memory, as a path that the readers can open. */
#ifndef WAVES_TESTS_SCRATCH_TRACE_H
#define WAVES_TESTS_SCRATCH_TRACE_H

#include "trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The path lasts until the next call. */
static inline const char *scratch_trace(const void *bytes, size_t size) {
    static int fd = -1;
    static char path[32];
    if (fd < 0)
        fd = memfd_create("trace", 0);
    if (ftruncate(fd, 0) != 0 || pwrite(fd, bytes, size, 0) != (ssize_t)size)
        abort();
    snprintf(path, sizeof path, "/dev/fd/%d", fd);
    return path;
}

/* All that a reader says of a trace. */
typedef struct {
    uint64_t hash, changes;
    lcdsim_time start, end;
    uint64_t cut_line;
    lcdsim_error error;
} reading;

static inline void reading_change(void *context, lcdsim_time time, uint32_t net, waves_kind kind,
                                  const char *value, size_t length) {
    reading *r = context;
    r->changes++;
    r->hash = (r->hash * 31 + (uint64_t)time) * 31 + (uint64_t)net * 4 + kind;
    for (size_t i = 0; i < length; i++)
        r->hash = r->hash * 131 + (unsigned char)value[i];
}

static inline void reading_gap(void *context, lcdsim_time time) {
    reading_change(context, time, UINT32_MAX, WAVES_LOGIC, "", 0);
}

/* Wants every `stride`th net. The portable reading is a second pass, which must make no difference. */
static inline reading read_trace_with(const char *path, waves_options options, size_t stride) {
    reading r = {.hash = 0};
    waves_trace *trace = waves_open(path, &options, &r.error);
    if (!trace)
        return r;
    bool *wanted = calloc(trace->net_count + 1, sizeof *wanted);
    for (size_t net = 0; wanted && net < trace->net_count; net += stride)
        wanted[net] = true;
    waves_sink sink = {&r, reading_change, reading_gap};
    bool previewed = options.vectors != WAVES_NO_VECTORS || waves_preview(trace, wanted, &sink, &r.error);
    if (previewed)
        r = (reading){.hash = 0};
    if (previewed && waves_read(trace, wanted, &sink, &r.error)) {
        r.error.message[0] = '\0';
        r.start = trace->start;
        r.end = trace->end;
        r.cut_line = trace->cut_line;
    }
    free(wanted);
    waves_close(trace);
    return r;
}

static inline reading read_trace(const char *path, waves_options options, size_t stride) {
    reading r = read_trace_with(path, options, stride);
    options.sample_rate = 10000000;
    return strstr(r.error.message, "--sample-rate") ? read_trace_with(path, options, stride) : r;
}

static inline bool same_reading(const reading *a, const reading *b) {
    return a->hash == b->hash && a->changes == b->changes && a->start == b->start && a->end == b->end &&
           a->cut_line == b->cut_line && strcmp(a->error.message, b->error.message) == 0;
}

#endif
