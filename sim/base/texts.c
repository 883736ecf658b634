#include "texts.h"

#include "words.h"

#include <ctype.h>

char *text_copy(const char *text) {
    return arena_copy(text, strlen(text) + 1);
}

char *text_before(const char *text, const char *stops) {
    return text_format("%.*s", (int)strcspn(text, stops), text);
}

char *text_in_lower_case(const char *text) {
    char *lower = text_copy(text);
    for (char *c = lower; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return lower;
}

const char *text_replacing(const char *text, const char *part, const char *replacement) {
    word_list pieces = {0};
    for (const char *found; (found = strstr(text, part)); text = found + strlen(part))
        words_add(&pieces, "%.*s", (int)(found - text), text);
    WORDS_APPEND(&pieces, text);
    return words_join(&pieces, replacement);
}

const char *shell_quoted(const char *word) {
    bool is_plain = !strpbrk(word, " \t\n\"'\\$`!*?[]{}()<>|&;#~");
    return is_plain ? word : text_format("'%s'", text_replacing(word, "'", "'\\''"));
}
