#include "avr_overflows.h"

#include "texts.h"
#include "tool.h"

#include <string.h>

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
        /* The source's line follows. A limit such as INT_MAX is the soft CPU's here, and fits on the chip. */
        const char *source = rest ? text_before(rest, "\n") : "";
        if (!strstr(source, "INT_M") && !strstr(source, "RAND_MAX") && !strstr(source, "SIZE_MAX"))
            words_add_new(&places, "%.*s", (int)(end - line), line);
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
