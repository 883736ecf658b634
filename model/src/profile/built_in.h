/* The profile files that are compiled in. */
#ifndef LCDSIM_PROFILE_BUILT_IN_H
#define LCDSIM_PROFILE_BUILT_IN_H

#include "lcdsim_profile_files.h"

/* By name, in any letter case; NULL if there is none. */
const lcdsim_profile_files_entry *lcdsim_built_in_profile(const char *name);

#endif
