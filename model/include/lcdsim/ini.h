/* INI text, with a line number in every error. */
#ifndef LCDSIM_INI_H
#define LCDSIM_INI_H

#include <lcdsim/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Returns false, with the cause alone in `error`, to refuse the line. */
typedef bool lcdsim_ini_handler(void *context, const char *section, const char *key, const char *value,
                                lcdsim_error *error);

/* Calls `handler` for each "key = value" in `text`, and stops at the first error. `path` is used in messages.
 */
bool lcdsim_ini_parse(const char *text, const char *path, lcdsim_ini_handler *handler, void *context,
                      lcdsim_error *error);

#ifdef __cplusplus
}
#endif

#endif
