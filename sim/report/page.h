/* Self-contained HTML pages, put together from the files in page/. */
#ifndef LCDSIM_PAGE_H
#define LCDSIM_PAGE_H

#include "formats.h"
#include "timeline.h"

/* Copies head.html and the file `name`, with "{{other.css}}" replaced by that file, "{{data}}" by `data`
 * (whose reference it takes) and "{{timeline}}" by `t`. */
bool write_page(const char *name, json_t *data, timeline *t, FILE *out, lcdsim_error *error);

#endif
