#include "profile/built_in.h"

#include <lcdsim/profile.h>

#include <strings.h>

const char *lcdsim_profile_name(size_t index) {
    return index < LCDSIM_PROFILE_FILES_COUNT ? lcdsim_profile_files[index].name : NULL;
}

const lcdsim_profile_files_entry *lcdsim_built_in_profile(const char *name) {
    for (size_t i = 0; lcdsim_profile_name(i); i++)
        if (strcasecmp(lcdsim_profile_name(i), name) == 0)
            return &lcdsim_profile_files[i];
    return NULL;
}
