/* Reading a trace in any supported format: first its signals, then their changes as a stream. */
#ifndef WAVES_TRACE_H
#define WAVES_TRACE_H

#include <lcdsim/units.h>

/* docs/traces.md states these limits. */
enum {
    WAVES_MAX_NAME = 4096,
    WAVES_MAX_DEPTH = 256,
    WAVES_MAX_SIGNALS = 4000000,
    WAVES_MAX_COLUMNS = 4096,
    WAVES_MAX_WIDTH = 1 << 19,
    WAVES_MAX_NAME_BYTES = 1 << 28,
    WAVES_MAX_TOKEN = 1 << 20,
    WAVES_MAX_REMARKS = 8
};
#define WAVES_MAX_UNPACKED (UINT64_C(64) << 30)
#define WAVES_MAX_SESSION_BYTES (UINT64_C(16) << 30)

#define WAVES_NO_FST                                                                                         \
    "this lcdsim was built without FST support; use VCD, or rebuild with LCDSIM_FSTAPI_DIR set"

#define WAVES_NO_SCOPE UINT32_MAX

typedef enum { WAVES_LOGIC, WAVES_REAL, WAVES_STRING } waves_kind;

typedef struct {
    uint32_t name;  /* offset in `names`; without scope or range */
    uint32_t scope; /* scopes of one path are one scope */
    uint32_t net;   /* signals that share a net are one wire */
    uint32_t width;
    int32_t left, right; /* bit numbers of a value's first and last digit */
    uint8_t kind;
    bool has_range;
    bool is_alias; /* an instrument's own name for a channel that the user has labelled; only for --map */
} waves_signal;

typedef struct {
    uint32_t name, parent;
} waves_scope;

typedef enum { WAVES_AVX512, WAVES_AVX2, WAVES_NO_VECTORS } waves_vectors;

typedef struct {
    int64_t sample_rate;   /* 0: as the file says */
    lcdsim_time timescale; /* for a VCD that states none; 0: assume 1 ns */
    /* How a VCD is read, which changes nothing but the speed. */
    waves_vectors vectors; /* the widest instructions to use */
    bool plain;            /* give every line to the tokenizer */
    unsigned threads;      /* 0: as many as help */
} waves_options;

typedef struct {
    void *context;
    /* `value` is not terminated. For logic it is digits of 01xzuwhl- in either case, and may be short.
     * For an analog channel it is a decimal number of volts, perhaps with an exponent. */
    void (*change)(void *context, lcdsim_time time, uint32_t net, waves_kind kind, const char *value,
                   size_t length);
    /* Nothing is known from `time` until the next change. May be NULL. */
    void (*gap)(void *context, lcdsim_time time);
} waves_sink;

/* What the user should know of how the file was read. */
typedef struct {
    char text[256];
    bool is_incomplete; /* the trace cannot pass */
} waves_remark;

typedef struct {
    const char *path;   /* as messages show it */
    const char *format; /* "VCD", "FST", ... */
    waves_signal *signals;
    waves_scope *scopes;
    char *names;
    size_t signal_count, scope_count, net_count;

    bool is_capture;
    int64_t sample_rate;       /* 0 if times are exact */
    lcdsim_time sample_period; /* rounded up */
    bool rate_is_estimated, timescale_is_assumed;
    /* The reals are an instrument's samples, each reported even if it repeats, and the voltage runs from one
     * to the next, though not across a gap. Otherwise a real steps, as in a simulator. */
    bool reals_are_samples;

    /* waves_read() may add to them. */
    waves_remark remarks[WAVES_MAX_REMARKS];
    size_t remark_count;

    /* Set by waves_read(). `start` is set before the first change. */
    lcdsim_time start, end;
    bool is_cut;
    uint64_t cut_line; /* 0 if the format has no lines */
} waves_trace;

/* Recognises the format by content and reads the header. "-" is standard input. NULL on failure. */
waves_trace *waves_open(const char *path, const waves_options *options, lcdsim_error *error);

/* Streams the changes of the nets for which `wanted` is true, in time order. Once for each trace. */
bool waves_read(waves_trace *trace, const bool *wanted, const waves_sink *sink, lcdsim_error *error);

/* The same, but any number of times before waves_read(). A pipe is kept in an anonymous temporary file. */
bool waves_preview(waves_trace *trace, const bool *wanted, const waves_sink *sink, lcdsim_error *error);

/* Reads the whole trace, even one that lacks its sample rate. Returns the number of changes of each net,
 * which the caller frees, or NULL. */
uint64_t *waves_count_changes(waves_trace *trace, lcdsim_error *error);

void waves_close(waves_trace *trace);

static inline const char *waves_leaf_name(const waves_trace *trace, const waves_signal *signal) {
    return trace->names + signal->name;
}

/* Reads the "[7:4]" or "[3]" that ends `name`. Returns the length before it, or 0 if there is none. */
size_t waves_split_range(const char *name, int32_t *left, int32_t *right);

/* "tb.dut.data", without the range. The caller frees it; NULL if memory runs out. */
char *waves_full_name(const waves_trace *trace, const waves_signal *signal);

#endif
