/* Small steps with strings. A new string lives in the arena. */
#ifndef LCDSIM_TEXTS_H
#define LCDSIM_TEXTS_H

#include "arena.h"

#include <lcdsim/text.h>
#include <stdint.h>
#include <string.h>

static inline bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* What follows `start`, or NULL if the text begins otherwise. */
static inline const char *text_after(const char *text, const char *start) {
    return starts_with(text, start) ? text + strlen(start) : NULL;
}

static inline const char *without_byte_order_mark(const char *text) {
    static const char mark[] = "\xEF\xBB\xBF";
    return starts_with(text, mark) ? text + strlen(mark) : text;
}

/* In any letter case. `words` has spaces between them, and `word` may be NULL. */
static inline bool is_among(const char *word, const char *words) {
    return word && lcdsim_is_among(word, strlen(word), words, ' ');
}

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

char *text_copy(const char *text);
/* The text up to the first of the characters in `stops`, or all of it. */
char *text_before(const char *text, const char *stops);
char *text_in_lower_case(const char *text);
/* `part` is not empty. */
const char *text_replacing(const char *text, const char *part, const char *replacement);
/* As it would be typed into a shell. */
const char *shell_quoted(const char *word);

#endif
