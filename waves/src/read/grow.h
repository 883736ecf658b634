/* Arrays that grow. */
#ifndef WAVES_GROW_H
#define WAVES_GROW_H

#include <stdbool.h>
#include <stddef.h>

/* `array` is the address of a pointer to items of `size` bytes. Makes room for `needed` of them.
 * False, with nothing changed, if memory runs out. */
bool waves_grow(void *array, size_t *capacity, size_t needed, size_t size);

#define WAVES_GROW(array, capacity, needed) waves_grow(&(array), &(capacity), (needed), sizeof *(array))

#endif
