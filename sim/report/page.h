/* Self-contained HTML pages, put together from the files in page/. */
#ifndef LCDSIM_PAGE_H
#define LCDSIM_PAGE_H

#include "timeline.h"

/* Copies head.html and the file `name`. In them, "{{other.js}}" stands for that file, "{{data}}" for `data`,
 * whose reference this takes, and "{{timelines}}" for `timelines`, which ends in NULL. */
bool write_page(const char *name, json_t *data, timeline *const *timelines, FILE *out, lcdsim_error *error);

#endif
