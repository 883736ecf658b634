/* All that the C tests need of a framework. */
#ifndef LCDSIM_TESTS_CHECK_H
#define LCDSIM_TESTS_CHECK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Says which case of a table or loop is running. */
__attribute__((weak)) char check_context[256];
#define CONTEXT(...) snprintf(check_context, sizeof check_context, __VA_ARGS__)

static inline _Noreturn void check_failed(const char *file, int line, const char *text) {
    fprintf(stderr, "%s:%d: failed: %s [%s]\n", file, line, text, check_context);
    exit(1);
}

static inline void check_equal(const char *file, int line, const char *text, long long actual,
                               long long expected) {
    if (actual == expected)
        return;
    fprintf(stderr, "got %lld, expected %lld\n", actual, expected);
    check_failed(file, line, text);
}

static inline void check_contains(const char *file, int line, const char *actual, const char *expected) {
    if (strstr(actual, expected))
        return;
    fprintf(stderr, "got \"%s\"\n", actual);
    check_failed(file, line, expected);
}

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
#define CHECK_EQUAL(actual, expected)                                                                        \
    check_equal(__FILE__, __LINE__, #actual, (long long)(actual), (long long)(expected))
#define CHECK_CONTAINS(actual, expected) check_contains(__FILE__, __LINE__, actual, expected)
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Below `bound`, and the same on every platform. */
static inline unsigned random_below(uint64_t *seed, unsigned bound) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)(*seed >> 33) % bound;
}

#endif
