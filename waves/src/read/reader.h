/* What a trace format implements, and the helpers that it may use. */
#ifndef WAVES_READER_H
#define WAVES_READER_H

#include "analyser.h"
#include "input.h"

typedef struct {
    const char *name;
    bool is_text;
    size_t state_size;
    bool (*recognises)(const char *bytes, size_t size);
    bool (*read_header)(reader *r);
    bool (*read_changes)(reader *r); /* each time from the start, where a text's window then stands */
    void (*release)(reader *r);      /* optional; also after a failure */
} trace_format;

extern const trace_format vcd_format, fst_format, session_format, csv_format;

struct reader {
    waves_trace trace; /* first, so that a waves_trace is also its reader */
    waves_options options;
    input in;
    const trace_format *format;
    void *state; /* the format's, zeroed at first */
    lcdsim_error *error;
    uint64_t line; /* 0 if the format has none */
    const bool *wanted;
    waves_sink sink;
    analyser analyser;
    const char *why_rate_is_needed; /* NULL if the times are known */
    bool takes_timescale;
    bool only_counts; /* so it does not matter what the times and the values mean */

    uint32_t scope, depth;
    uint32_t *scope_slots; /* a hash set of scopes by parent and name */
    size_t signal_capacity, scope_capacity, scope_slot_count, names_size, names_capacity;
};

/* Sets the error to "path:line: cause". */
void reader_set_error(reader *r, const char *format, ...) LCDSIM_PRINTF(2, 3);
#define READER_FAIL(...) (reader_set_error(__VA_ARGS__), false)

/* Adds to `trace.remarks`, unless the same text is there. */
void reader_remark(reader *r, bool is_incomplete, const char *format, ...) LCDSIM_PRINTF(3, 4);

bool reader_enter_scope(reader *r, const char *name);
void reader_leave_scope(reader *r);
/* `name` may end in a range such as "[7:0]" or " [3]". */
bool reader_add_signal(reader *r, const char *name, uint32_t width, waves_kind kind, uint32_t net);

/* Marks the trace as a capture at the user's rate if there is one, or else at `stated`, which may be 0. */
void reader_set_sample_rate(reader *r, int64_t stated);
/* The same for a trace that counts samples at no stated rate. Without the user's rate its signals can be
 * listed, and reading it fails with `why`, which must last. */
void reader_count_samples(reader *r, const char *why);
/* Reads "200 kHz", "1 GSa/s" or bare hertz. 0 if it is none. */
int64_t parse_sample_rate(const char *text);
/* The rate that "2 ns" or bare seconds come to. 0 if it is none. */
int64_t parse_sample_period(const char *text);
bool reader_time_of_sample(reader *r, int64_t sample, lcdsim_time *time);
/* Moves `trace.end` to `time`, which may not be earlier. */
bool reader_advance(reader *r, lcdsim_time time);
/* Notes that the body stops short at the current line. Returns true. */
bool reader_cut(reader *r);

/* `ticks` times `femtoseconds`, to the nearest picosecond. False if that is out of range. */
bool scale_time(int64_t ticks, int64_t femtoseconds, lcdsim_time *time);

/* Calls `read`, and then puts the input and the line back as they were. */
bool reader_look_ahead(reader *r, bool (*read)(reader *r));

uint64_t hash_bytes(const char *bytes, size_t size, uint64_t seed);

static inline bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

#endif
