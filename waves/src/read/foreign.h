/* Files that people take for traces, but that cannot be read. */
#ifndef WAVES_FOREIGN_H
#define WAVES_FOREIGN_H

#include <stddef.h>

/* Each gives what the file is and the way out, or NULL. */
const char *foreign_by_content(const char *bytes, size_t size);
/* For a zip file, by the name of one of its entries. */
const char *foreign_by_entry(const char *name);
/* The last resort, for formats with no published signature. */
const char *foreign_by_extension(const char *path);

#endif
