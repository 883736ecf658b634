#include "grow.h"

#include <stdlib.h>
#include <string.h>

bool waves_grow(void *array, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity)
        return true;
    size_t larger = needed + needed / 2 + 16;
    void *items;
    memcpy(&items, array, sizeof items);
    items = reallocarray(items, larger, size);
    if (!items)
        return false;
    memcpy(array, &items, sizeof items);
    *capacity = larger;
    return true;
}
