/* How a function says why it failed. */
#ifndef LCDSIM_ERROR_H
#define LCDSIM_ERROR_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One line for a person: "file:line: cause". It may quote the input, so escape it before showing it. */
typedef struct {
    char message[2048];
} lcdsim_error;

#ifdef __GNUC__
#define LCDSIM_PRINTF(format_index, first_argument)                                                          \
    __attribute__((format(printf, format_index, first_argument)))
#else
#define LCDSIM_PRINTF(format_index, first_argument)
#endif

/* Sets the message. The arguments may point into the old one. */
void lcdsim_set_error(lcdsim_error *error, const char *format, ...) LCDSIM_PRINTF(2, 3);

/* Sets the message and is false, for `return LCDSIM_FAIL(error, ...)`. */
#define LCDSIM_FAIL(...) (lcdsim_set_error(__VA_ARGS__), false)

#ifdef __cplusplus
}
#endif

#endif
