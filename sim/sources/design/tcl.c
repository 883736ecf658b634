#include "tcl.h"

#include "texts.h"

static void skip_blanks(tcl_script *script) {
    for (const char *c = script->next;; c++, script->line++) {
        script->next = c += strspn(c, " \t");
        if (*c != '\\' || *(c += 1 + strspn(c + 1, " \t")) != '\n')
            return;
    }
}

/* Any other backslash stays, as Windows has them in paths. */
static const char *unescaped(const char *start, const char *end) {
    char *word = arena_take((size_t)(end - start) + 1), *next = word;
    for (const char *c = start; c < end; c++) {
        c += *c == '\\' && c + 1 < end && strchr("\"\\$[]", c[1]);
        *next++ = *c;
    }
    return word;
}

static const char *read_word(tcl_script *script) {
    const char *c = script->next;
    bool is_quoted = *c == '"', is_braced = *c == '{';
    const char *start = c += is_quoted || is_braced, *stops = is_quoted ? "\"" : is_braced ? "}" : " \t;]}";
    for (int depth = 0; *c && *c != '\n' && (depth > 0 || !strchr(stops, *c)); c++) {
        if (*c == '\\' && c[1 + strspn(c + 1, " \t")] == '\n')
            break;
        if (*c == '\\' && c[1])
            c++;
        else if (!is_quoted)
            depth += (*c == '{' || (*c == '[' && !is_braced)) - (*c == '}' || (*c == ']' && !is_braced));
    }
    /* A stray closing bracket is a word of its own. */
    script->next = c + ((is_quoted || is_braced) ? *c == *stops : c == start);
    return unescaped(start, c);
}

static bool is_at_end(const tcl_script *script) {
    return strchr("\n;", *script->next);
}

/* What is left out of a path stands for the script's own folder. */
static const char *read_brackets(tcl_script *script) {
    word_list words = {0};
    int depth = 0;
    do {
        int step = (*script->next == '[') - (*script->next == ']');
        const char *word = step ? NULL : read_word(script);
        WORDS_APPEND(&words, word && depth == 1 && *word != '$' ? word : NULL);
        script->next += step != 0;
        depth += step;
        skip_blanks(script);
    } while (depth > 0 && !is_at_end(script));
    bool is_path = words.count > 2 && is_among(words.items[0], "file") && is_among(words.items[1], "join");
    return is_path ? words_join(&(word_list){words.items + 2, words.count - 2}, "/") : "[]";
}

word_list tcl_next_command(tcl_script *script) {
    word_list words = {0};
    for (skip_blanks(script); !is_at_end(script); skip_blanks(script)) {
        char c = *script->next;
        bool takes_values =
            words.count && (starts_with(words.items[0], "set_") || is_among(words.items[0], "source"));
        if (c == '}' || (c == '{' && !takes_values)) {
            /* The command before the brace is still outside, or still inside. */
            if (words.count == 0) {
                script->blocks += c == '{' ? 1 : -(script->blocks > 0);
                script->next++;
            }
            return words;
        }
        if (c == '#')
            script->next += strcspn(script->next, "\n");
        else
            WORDS_APPEND(&words, c == '[' ? read_brackets(script) : read_word(script));
    }
    script->line += *script->next == '\n';
    script->next += *script->next != '\0';
    return words;
}
