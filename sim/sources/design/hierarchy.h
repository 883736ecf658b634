/* Which units hold which others, and so which may be the top. */
#ifndef LCDSIM_RTL_HIERARCHY_H
#define LCDSIM_RTL_HIERARCHY_H

#include "sources.h"

bool has_unit(const rtl_sources *sources, const char *name);
/* The units that may be the top, the largest first, or only the one that is `wanted`. The list ends in NULL.
 * NULL on failure. */
const rtl_unit **list_tops(rtl_sources *sources, const char *wanted, lcdsim_error *error);
/* To ask a simulator for a unit's ports takes long, and a project may hold hundreds that nothing uses. This
 * leaves out the units of which no port can be RS, or SDA, by its name. If that is all of them, they all
 * stay. `map` is the text of --map, or NULL. */
const rtl_unit **likely_tops(const rtl_unit **tops, bool is_vhdl, const char *map, bool has_backpack);

#endif
