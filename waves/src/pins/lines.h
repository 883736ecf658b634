/* A line is one bit of a signal, or a channel of volts. This names lines, and reads their levels. */
#ifndef WAVES_LINES_H
#define WAVES_LINES_H

#include "trace.h"
#include <lcdsim/pins.h>
#include <lcdsim/profile.h>

typedef enum {
    WAVES_UNMAPPED,
    WAVES_ABSENT,
    WAVES_TIED_LOW,
    WAVES_TIED_HIGH,
    WAVES_FROM_SIGNAL
} waves_source_kind;

typedef struct {
    waves_source_kind kind;
    const waves_signal *signal;
    int32_t bit; /* as the signal's range numbers it */
    bool is_inverted;
    bool is_supply; /* its volts mean off or on, and z means off */
} waves_source;

/* How many scopes lie around the signal. */
static inline unsigned waves_depth_of(const waves_trace *trace, const waves_signal *signal) {
    unsigned depth = 0;
    for (uint32_t scope = signal->scope; scope != WAVES_NO_SCOPE; scope = trace->scopes[scope].parent)
        depth++;
    return depth;
}

/* The bits that a user's name means, from the left: a whole path or a unique tail, with an optional "[3]" or
 * "[7:4]". `count` receives their number; `bits` is filled only if that is at most `room`. */
bool waves_select_bits(const waves_trace *trace, const char *name, waves_source *bits, size_t room,
                       size_t *count, lcdsim_error *error);

/* Reads `text` in the syntax of --map, with these keys. The lines that it does not name are WAVES_UNMAPPED.
 * `text` may be NULL, and the word "auto" in it is passed over. */
bool waves_map_lines(const waves_trace *trace, const char *text, const char *const *keys, size_t count,
                     waves_source *lines, lcdsim_error *error);

/* The reverse. The caller frees it; NULL if memory runs out. */
char *waves_lines_text(const waves_trace *trace, const char *const *keys, size_t count,
                       const waves_source *lines);

/* Shows a caller the changes of further nets in the same pass. */
typedef struct {
    const uint32_t *nets;
    size_t net_count;
    waves_sink sink;
    /* Optional: the origin of the pins' change at `time`, for lcdsim_step(). It is given `sink.context`. The
     * nets' changes before `time` have all been shown, and those at `time` as far as the file has them first.
     */
    uint32_t (*origin)(void *context, lcdsim_time time);
} waves_tap;

/* All are optional. */
typedef struct {
    void *context;
    /* After each change, so several may share a time; but only once for the values that a file starts with,
     * or resumes with after a gap. */
    void (*step)(void *context, lcdsim_time time, const lcdsim_level *levels);
    void (*gap)(void *context, lcdsim_time time);
    void (*change)(void *context, size_t line, lcdsim_level level); /* before the step that it belongs to */
    void (*volts)(void *context, lcdsim_time time, size_t line, double volts);
    const waves_tap *tap;
} waves_line_sink;

typedef struct {
    uint64_t count;
    lcdsim_time first;
} waves_gaps;

/* A line's level before its first change. */
lcdsim_level waves_first_level(const waves_source *line);

/* Reads the trace, by waves_preview() or else by waves_read(). Volts become levels by the profile, at times
 * that are interpolated between an instrument's samples. `gaps` may be NULL. */
bool waves_replay_lines(waves_trace *trace, const waves_source *lines, size_t count,
                        const lcdsim_profile *profile, bool preview, const waves_line_sink *sink,
                        waves_gaps *gaps, lcdsim_error *error);

#endif
