/* Places in the firmware's source. */
#ifndef LCDSIM_SOURCE_LINES_H
#define LCDSIM_SOURCE_LINES_H

#include <stddef.h>

enum { MAX_FRAMES = 12 };

typedef struct {
    const char *file, *function; /* either may be NULL */
    int line;
} source_frame;

/* The store that made an edge, then its callers. */
typedef struct {
    source_frame frames[MAX_FRAMES];
    size_t count;
} source_stack;

#endif
