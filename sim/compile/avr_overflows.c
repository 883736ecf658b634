#include "avr_overflows.h"

#include "files.h"
#include "texts.h"
#include "tokens.h"
#include "tool.h"

#include <stdlib.h>
#include <string.h>

#define LIMITS "INT_MIN INT_MAX UINT_MAX RAND_MAX SIZE_MAX"

/* The text at FILE:LINE, or an empty one. The compiler does not quote a line that a macro has made longer. */
static const char *source_at(const char *place) {
    const char *colon = strrchr(place, ':');
    const char *text = colon ? file_read(text_format("%.*s", (int)(colon - place), place), NULL) : NULL;
    for (long line = text ? strtol(colon + 1, NULL, 10) : 0; line > 1 && (text = strchr(text, '\n')); line--)
        text++;
    return text ? text_before(text, "\n") : "";
}

/* Our delayMicroseconds() cuts its argument to 16 bits, as the real one does. A limit such as INT_MAX is the
 * soft CPU's here, and fits on the chip. */
static bool has_harmless_constant(const char *source) {
    token before = {"", 0, NULL}, earlier = before;
    for (token t = {source, 0, NULL}; token_next(&t); earlier = before, before = t) {
        if (starts_with(t.text, "//") || starts_with(t.text, "/*"))
            break;
        const char *word = text_format("%.*s", (int)t.length, t.text);
        bool is_compared =
            strchr("<>", *before.text) || (*before.text == '=' && strchr("<>=!", *earlier.text));
        if (token_is(&earlier, "delayMicroseconds") ? strtoul(t.text, NULL, 0) > UINT16_MAX
                                                    : !is_compared && is_among(word, LIMITS))
            return true;
    }
    return false;
}

/* The places, as FILE:LINE, at which the compiler warns of a constant that does not fit. */
static word_list overflows_for(const word_list *compiler, const char *preprocessed) {
    word_list command = {0}, places = {0}, excused = {0};
    words_append(&command, compiler->items);
    WORDS_APPEND(&command, "-fsyntax-only", "-fdiagnostics-color=never", "-fno-show-column", preprocessed);
    tool_setting setting = {.log_limit = 1 << 22};
    WORDS_APPEND(&setting.variables, "LC_ALL=C");
    tool_result result;
    lcdsim_error ignored;
    if (!tool_run(&command, setting, &result, &ignored))
        return places;
    for (char *rest = text_copy(result.log); rest;) {
        const char *line = strsep(&rest, "\n"), *end = strstr(line, ": warning: ");
        if (!end || !(strstr(end, "[-Woverflow]") || strstr(end, "[-Wshift-count-overflow]")))
            continue;
        const char *place = text_format("%.*s", (int)(end - line), line);
        /* The harmless constant accounts for one warning, and for no other on its line. */
        if (!has_harmless_constant(source_at(place)) || !words_add_new(&excused, "%s", place))
            words_add_new(&places, "%s", place);
    }
    return places;
}

void avr_note_overflows(word_list *notes, const word_list *compiler, const char *preprocessed) {
    word_list avr = {0};
    WORDS_APPEND(&avr, "avr-gcc", "-std=gnu11", "-std=gnu++14");
    word_list narrow = tool_find("avr-gcc") ? overflows_for(&avr, preprocessed) : (word_list){0};
    word_list either = narrow.count > 0 ? overflows_for(compiler, preprocessed) : narrow;
    EACH_WORD (place, &narrow)
        if (!words_hold(&either, *place))
            words_add_new(notes, "overflows %s", *place);
}
