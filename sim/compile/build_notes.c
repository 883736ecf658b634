#include "build_notes.h"

#include "files.h"
#include "inputs.h"
#include "texts.h"
#include "tokens.h"

#include <ctype.h>
#include <string.h>

void build_notes_add_device(word_list *notes, const word_list *flags) {
    EACH_WORD (flag, flags) {
        const char *name = starts_with(*flag, "-mmcu=") ? text_after(*flag, "-mmcu=")
                           : strstr(*flag, "__AVR_AT")  ? strstr(*flag, "AT")
                                                        : NULL;
        char device[32] = "";
        for (size_t i = 0; name && isalnum((unsigned char)name[i]) && i + 1 < sizeof device; i++)
            device[i] = (char)tolower((unsigned char)name[i]);
        if (*device)
            words_add(notes, "device %s", device);
    }
}

/* The file has not been through the preprocessor, so it still has its comments. */
static bool skip_comment(token *t) {
    bool is_block = starts_with(t->text, "/*");
    if (!is_block && !starts_with(t->text, "//"))
        return false;
    const char *end = strstr(t->text + 2, is_block ? "*/" : "\n");
    t->length = end ? (size_t)(end - t->text) + 1 + is_block : strlen(t->text);
    return true;
}

word_list names_in_source(const platform *p, platform_key key, const char *path) {
    word_list names = {0};
    if (p->lists[key].count == 0)
        return names;
    const char *text = file_read(path, NULL);
    for (token t = {text, 0, NULL}; text && token_next(&t);) {
        if (skip_comment(&t) || !token_is_name(&t))
            continue;
        const char *name = text_format("%.*s", (int)t.length, t.text);
        if (platform_matches(p, key, name))
            words_add_new(&names, "%s", name);
    }
    return names;
}

void build_notes_add_skipped(word_list *notes, const platform *p, const char *path) {
    inputs_note(path);
    word_list names = names_in_source(p, PLATFORM_HEEDED, path);
    EACH_WORD (name, &names)
        words_add_new(notes, "skipped %s", *name);
}

bool build_notes_write(const word_list *notes, const char *twin_path, const char *path, lcdsim_error *error) {
    word_list lines = {0};
    words_add(&lines, ".section " NOTES_SECTION ",\"\",@progbits\n");
    EACH_WORD (note, notes)
        words_add(&lines, ".asciz \"%s\"\n", *note);
    if (twin_path)
        words_add(&lines, ".section " TWIN_SECTION ",\"\",@progbits\n.incbin \"%s\"\n", twin_path);
    return file_write(path, words_join(&lines, ""), error);
}
