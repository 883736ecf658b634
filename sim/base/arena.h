/* Memory that lasts to the end of the program, for the many small texts of commands, benches and notes.
 * It is not for what grows with the length of a run. */
#ifndef LCDSIM_ARENA_H
#define LCDSIM_ARENA_H

#include <lcdsim/error.h>

#include <stdarg.h>
#include <stddef.h>

/* The memory is zeroed. If it runs out, these end the program with status 2. */
void *arena_take(size_t size);
void *arena_copy(const void *bytes, size_t size);
/* Returns `array`, or a larger copy, with room for one item after its `count`. */
void *arena_extend(void *array, size_t count, size_t item_size);
/* Adds the last argument, which must not read `count`, as that item. */
#define ARENA_APPEND(array, count, ...)                                                                      \
    ((array) = arena_extend(array, count, sizeof *(array)), (array)[(count)++] = (__VA_ARGS__))
char *text_format(const char *format, ...) LCDSIM_PRINTF(1, 2);
char *text_vformat(const char *format, va_list arguments) LCDSIM_PRINTF(1, 0);
/* Frees it all. Only a fuzzer, which reads one input after another, has a use for that. */
void arena_release(void);

#endif
