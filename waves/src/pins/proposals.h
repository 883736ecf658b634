/* RS is the least common of the pins' names, so each likely RS gathers the nearest E, DB and R/W. */
#ifndef WAVES_PROPOSALS_H
#define WAVES_PROPOSALS_H

#include "names.h"

typedef struct {
    map_set set;
    const map_candidate *anchor;
    unsigned nearness; /* how many of E and DB are in the anchor's scope */
    map_mark bus_mark; /* MARK_NONE if the user gave DB */
} proposal;

typedef struct {
    proposal items[MAP_MAX_SETS];
    size_t count;
} proposals;

/* Completes `given` around `anchor`, whose signal is NULL if RS is none or a constant. Ties multiply the
 * result. Returns NULL, or the name of a pin that is missing. */
const char *map_propose(const map_candidates *all, const waves_map *given, const map_candidate *anchor,
                        proposals *list);

bool map_same_wires(const waves_map *a, const waves_map *b);

#endif
