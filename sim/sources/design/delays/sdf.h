/* Reads a Standard Delay Format file (IEEE 1497), in which a layout tool states the delays of a netlist.
 *
 *   (DELAYFILE (TIMESCALE 1ps)
 *     (CELL (CELLTYPE "and2") (INSTANCE u1/u2)
 *       (DELAY (ABSOLUTE (IOPATH a y (1:2:3) (4:5:6))))))
 *
 * An IOPATH leads through a cell, and an INTERCONNECT from one cell's pin to another's. Each value is
 * min:typ:max, and a list of them gives a rise, a fall, and the changes to and from z. */
#ifndef LCDSIM_SDF_H
#define LCDSIM_SDF_H

#include <lcdsim/units.h>

typedef enum { DELAYS_MIN, DELAYS_TYP, DELAYS_MAX, DELAY_CORNERS } delay_corner;

/* In the file's order: 0 to 1, 1 to 0, 0 to z, z to 1, 1 to z and z to 0. */
enum { TRANSITIONS = 6, EVERY_TRANSITION = (1 << TRANSITIONS) - 1 };

/* Which of a list of `count` delays a transition takes. */
size_t place_of_transition(size_t count, size_t transition);

#define SDF_LONGEST_DELAY LCDSIM_MS

typedef struct {
    lcdsim_time at[DELAY_CORNERS][TRANSITIONS];
} sdf_delay;

/* A piece of the file, with its backslashes. It is empty where the entry has none. */
typedef struct {
    const char *text;
    int length;
} sdf_text;

typedef enum {
    SDF_CELL, /* comes before the cell's other entries */
    SDF_IOPATH,
    SDF_WIRE,         /* an INTERCONNECT, or a PORT, which has no `from` */
    SDF_DEVICE,       /* to one output from any input; with no `to`, to every output */
    SDF_TIMING_CHECK, /* `to` must not follow `from` within the first of its delays */
    SDF_UNSUPPORTED   /* a NETDELAY, a LABEL, or a check of skew or of no change */
} sdf_kind;

typedef enum { SDF_ANY_EDGE, SDF_RISING, SDF_FALLING } sdf_edge;

static inline sdf_edge opposite_edge(sdf_edge edge) {
    return edge == SDF_RISING ? SDF_FALLING : edge == SDF_FALLING ? SDF_RISING : edge;
}

typedef struct {
    sdf_kind kind;
    int line;
    sdf_text cell_type, instance, from, to, condition;
    sdf_edge edge, to_edge; /* of `from`, and in a check of `to` */
    bool is_increment;
    unsigned gaps; /* a bit for each transition whose value was left empty, which keeps the netlist's own */
    sdf_delay delay;
} sdf_entry;

typedef struct {
    void *context;
    bool (*take)(void *context, const sdf_entry *entry, lcdsim_error *error); /* false ends the reading */
} sdf_sink;

/* `text` has a 0 after its `size` bytes. Every error starts with `path` and a line. */
bool sdf_read(const char *path, const char *text, size_t size, sdf_sink sink, lcdsim_error *error);

#endif
