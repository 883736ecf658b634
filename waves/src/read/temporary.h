/* Nameless files, for what is too large to keep in memory. */
#ifndef WAVES_TEMPORARY_H
#define WAVES_TEMPORARY_H

#include <stdio.h>

/* As tmpfile(), but in TMPDIR if that can be used. */
FILE *waves_temporary_file(void);

#endif
