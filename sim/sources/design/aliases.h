/* Plain names in the scratch folder for the sources that a simulator cannot take as they are: those with a
 * character in their path that it trips over, with a byte order mark, or with VHDL's inertial delays. */
#ifndef LCDSIM_RTL_ALIASES_H
#define LCDSIM_RTL_ALIASES_H

#include "delays/transport.h"
#include "sources.h"

typedef struct {
    word_list aliases, originals;
    transport_count transport;
} rtl_aliases;

/* Puts the aliases into the lists of files and folders that go to the compiler. */
bool make_aliases(rtl_aliases *aliases, rtl_sources *sources, const char *folder, lcdsim_error *error);
/* The text with the user's names again. */
const char *without_aliases(const rtl_aliases *aliases, const char *text);

#endif
