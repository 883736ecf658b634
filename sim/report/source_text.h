/* The lines of source that a page quotes. */
#ifndef LCDSIM_SOURCE_TEXT_H
#define LCDSIM_SOURCE_TEXT_H

#include "outputs.h"

#include <jansson.h>

/* A copy of the object `data`, whose reference it takes, with "source_text": for each file that a frame
 * anywhere in it names, the lines around those frames, by number. With --no-source that is null. */
json_t *with_source_text(json_t *data, const output_settings *settings);

#endif
