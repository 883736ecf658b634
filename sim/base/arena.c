#include "arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct block {
    struct block *older;
    max_align_t bytes[];
} block;

/* The chain keeps every block reachable, so that a leak checker reports only real leaks. */
static block *newest;

void *arena_take(size_t size) {
    block *taken = calloc(1, sizeof *taken + size);
    if (!taken) {
        fputs("lcdsim: out of memory\n", stderr);
        exit(2);
    }
    taken->older = newest;
    newest = taken;
    return taken->bytes;
}

void *arena_copy(const void *bytes, size_t size) {
    return memcpy(arena_take(size), bytes, size);
}

void arena_release(void) {
    for (block *older; newest; newest = older) {
        older = newest->older;
        free(newest);
    }
}

/* The room doubles each time that the count reaches a power of two, and one more item is always zero. */
void *arena_extend(void *array, size_t count, size_t item_size) {
    if (count & (count - 1))
        return array;
    void *larger = arena_take((2 * count + 2) * item_size);
    return count ? memcpy(larger, array, count * item_size) : larger;
}

char *text_vformat(const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    char *text = arena_take(size);
    vsnprintf(text, size, format, again);
    va_end(again);
    return text;
}

char *text_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    return text;
}
