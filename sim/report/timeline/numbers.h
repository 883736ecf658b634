/* A JSON array of integers. It is kept on disk, so that memory does not grow with the trace. */
#ifndef LCDSIM_NUMBERS_H
#define LCDSIM_NUMBERS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Start it zeroed. */
typedef struct {
    FILE *file;
    int failure; /* the errno with which the file could not be made */
} numbers;

void numbers_add(numbers *to, const int64_t *values, size_t count);
#define NUMBERS_ADD(to, ...)                                                                                 \
    numbers_add(to, (const int64_t[]){__VA_ARGS__}, sizeof((const int64_t[]){__VA_ARGS__}) / sizeof(int64_t))

/* Writes `before`, then the array. False, with errno set, if any number was lost. */
bool numbers_write(numbers *from, const char *before, FILE *out);
void numbers_free(numbers *list);

#endif
