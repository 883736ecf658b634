#ifndef WAVES_FST_SIGNATURE_H
#define WAVES_FST_SIGNATURE_H

#include <stdbool.h>
#include <string.h>

/* The header block with its fixed length, or a whole-file gzip wrapper. */
static inline bool fst_has_signature(const char *bytes, size_t size) {
    return (size >= 4 && memcmp(bytes, "\0\0\0\0", 4) == 0 &&
            (size < 9 || memcmp(bytes + 4, "\0\0\0\1\x49", 5) == 0)) ||
           (size >= 2 && memcmp(bytes, "\xFE\0", 2) == 0);
}

#endif
