#include "avr_overflows.h"

#include "files.h"
#include "texts.h"
#include "tool.h"

#include <stdlib.h>
#include <string.h>

/* The text at FILE:LINE, or an empty one. The compiler does not quote a line that a macro has made longer. */
static const char *source_at(const char *place) {
    const char *colon = strrchr(place, ':');
    const char *text = colon ? file_read(text_format("%.*s", (int)(colon - place), place), NULL) : NULL;
    for (long line = text ? strtol(colon + 1, NULL, 10) : 0; line > 1 && (text = strchr(text, '\n')); line--)
        text++;
    return text ? text_before(text, "\n") : "";
}

/* The places, as FILE:LINE, at which the compiler warns of a constant that does not fit. */
static word_list overflows_for(const word_list *compiler, const char *preprocessed) {
    word_list command = {0}, places = {0};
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
        const char *place = text_format("%.*s", (int)(end - line), line), *source = source_at(place);
        /* Our delayMicroseconds() cuts its argument to 16 bits itself, as the real one does. */
        if (strstr(end, "implicitly truncated") && strstr(source, "delayMicroseconds"))
            continue;
        /* A limit such as INT_MAX is the soft CPU's here, and fits on the chip. */
        if (!strstr(source, "INT_M") && !strstr(source, "RAND_MAX") && !strstr(source, "SIZE_MAX"))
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
