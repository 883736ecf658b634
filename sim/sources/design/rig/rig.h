/* The rig stands for the board around a design: it drives the inputs, answers reads from a live model, and
 * records the pins. It lives in the simulator's process. This is all that a simulator's glue sees of it. */
#ifndef LCDSIM_RIG_H
#define LCDSIM_RIG_H

#include <stddef.h>
#include <stdint.h>

enum { RIG_MAX_PORTS = 2048, RIG_MAX_LINES = 64, RIG_MAX_NAME = 256, RIG_MAX_PROBE_NAMES = 16 };
/* In place of a port's number: what the board drives onto the lines. */
enum { RIG_ANSWER = RIG_MAX_PORTS };
/* In place of a time. */
enum { RIG_OVER = -1 };

enum { RIG_MAX_COUNTERS = 64 };

typedef struct {
    char name[RIG_MAX_NAME];
    uint64_t bits; /* that matter */
} rig_counter;

typedef struct {
    int clock_port; /* the glue or its bench runs this clock; edge N comes at N half periods, rounded down */
    int clock_position; /* in that port, from the right */
    int64_t clock_hz;
    int may_rest; /* all its state is in its variables, so the glue may skip periods that change none */
    unsigned line_count;
    unsigned widths[RIG_MAX_PORTS];
    /* Signals of these names, in any scope, join the trace. An empty name ends the list. */
    char probe_names[RIG_MAX_PROBE_NAMES + 1][RIG_MAX_NAME];
    /* Signals of these names, in any scope, are shown before each step while `watches_counters` is set. */
    rig_counter counters[RIG_MAX_COUNTERS];
    unsigned counter_count;
    int watches_counters;
} rig_design;

typedef struct rig rig;

/* Values are strings of 0, 1, x and z, from the left. In the lines and the answer, line 0 is the last. */
typedef void rig_put(int port, const char *value);

typedef struct {
    /* Prints why, and exits, if it fails. */
    rig *(*open)(rig_put *put, const rig_design **design);
    /* Before the first step. Returns the probe's number, or -1 if there is no room for it. */
    int (*add_probe)(rig *r, const char *path, int left, int right);
    void (*show_probe)(rig *r, int probe, const char *value);
    /* Call it once the design has settled, whenever a line or a probe has changed, and at the time that it
     * last returned. That is `time` itself if it has put a value. Times are in picoseconds. */
    int64_t (*step)(rig *r, int64_t time, const char *lines);
    void (*close)(rig *r, int64_t time);
    /* Optional. Call it whenever a line changes, before the design has settled, so that a glitch is seen. */
    void (*glance)(rig *r, int64_t time, const char *lines);
    /* Ends the process if the simulator's time stands still. `now` is called from a signal handler. */
    void (*watch)(rig *r, int64_t (*now)(void));
    /* `place` numbers the signals that were found, and `counter` is that of the name. */
    void (*show_counter)(rig *r, unsigned place, unsigned counter, uint64_t value);
} rig_calls;

extern const rig_calls lcdsim_rig;

#endif
