/* Finds a profile by its name or path. */
#include "profile/built_in.h"

#include <lcdsim/profile.h>
#include <lcdsim/text.h>

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool lcdsim_profile_load(const char *name_or_path, lcdsim_profile *profile, lcdsim_error *error) {
    const lcdsim_profile_files_entry *built_in = lcdsim_built_in_profile(name_or_path);
    if (built_in)
        return lcdsim_profile_parse(built_in->text, built_in->name, profile, error);
    if (!strpbrk(name_or_path, "/.") && access(name_or_path, F_OK) != 0)
        return LCDSIM_FAIL(error, "unknown profile '%s'; `lcdsim profiles` lists them", name_or_path);
    char *text = lcdsim_read_text_file(name_or_path, error);
    bool loaded = text && lcdsim_profile_parse(text, name_or_path, profile, error);
    free(text);
    return loaded;
}
