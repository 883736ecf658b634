/* The paths of specify blocks. Icarus lets them swallow any shorter pulse, which would hide a glitch on E, so
 * those that no SDF file replaces are laid around their cells just as a file's are. */
#ifndef LCDSIM_RTL_OWN_PATHS_H
#define LCDSIM_RTL_OWN_PATHS_H

#include "annotation.h"
#include "census.h"

/* Each instance counts. */
typedef struct {
    size_t taken;
    delay_count kept;      /* left to Icarus */
    delay_count kept_bits; /* those of them that name single bits of a port */
    delay_count lost;      /* replaced by a file only in part */
} own_paths;

/* After every file has been read. `parameters` are the top's, as -G gave them. */
own_paths take_own_paths(annotation *all, const word_list *parameters);

/* Whether the cell's paths stand for the statement, which must then leave the text. */
bool is_replaced(const timed_cell *cell, const specify_path *statement);

#endif
