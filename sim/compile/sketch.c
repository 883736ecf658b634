#include "sketch.h"

#include "files.h"
#include "texts.h"
#include "tokens.h"

#include <string.h>

/* One of the sketch's own, outside all braces. */
typedef struct {
    token first, name; /* `name` is empty unless it defines a function that can have a prototype */
    const char *body, *end;
    bool declared;
} declaration;

static bool ends_as_sketch(const char *path, size_t length) {
    return length >= 4 &&
           (memcmp(path + length - 4, ".ino", 4) == 0 || memcmp(path + length - 4, ".pde", 4) == 0);
}

bool firmware_is_sketch(const char *path) {
    return ends_as_sketch(path, strlen(path));
}

/* Blink/Blink.ino comes before the sketch's other files. */
static bool is_named_as_its_folder(const char *path) {
    const char *whole = path_resolved(path);
    return whole && starts_with(basename(whole), text_format("%s.", basename(path_folder(whole))));
}

word_list sketch_files(const compile_job *job) {
    word_list files = {0};
    for (int is_main = 1; is_main >= 0; is_main--)
        for (size_t i = 0; i < job->file_count; i++)
            if (firmware_is_sketch(job->files[i]) && is_named_as_its_folder(job->files[i]) == is_main)
                WORDS_APPEND(&files, path_as_operand(job->files[i]));
    return files;
}

void add_sketch_arguments(const word_list *files, word_list *command) {
    for (size_t i = 0; i < files->count; i++)
        WORDS_APPEND(command, "-include", i == 0 ? "Arduino.h" : files->items[i - 1]);
    WORDS_APPEND(command, "-xc++", files->items[files->count - 1]);
}

static bool is_in_sketch(const token *t) {
    const char *quote = t->marker ? memrchr(t->marker, '"', strcspn(t->marker, "\n")) : NULL;
    return quote && ends_as_sketch(t->marker, (size_t)(quote - t->marker));
}

/* From the declaration's first token to its last. */
static declaration read_declaration(token *t) {
    declaration d = {.first = *t};
    token before = {"", 0, NULL};
    bool plain = true; /* no member, operator, initialiser or default argument */
    int braces = 0, brackets = 0;
    do {
        if (braces == 0) {
            if (token_is(t, "(") && brackets == 0 && !d.name.length && token_is_name(&before) &&
                !token_is(&before, "__attribute__") && !token_is(&before, "decltype"))
                d.name = before;
            brackets += token_is(t, "(") - token_is(t, ")");
            plain &= !token_is(t, "=") && !token_is(t, "operator") && !(token_is(t, ":") && brackets == 0);
            if (token_is(t, "{") && !d.body)
                d.body = t->text;
        }
        braces += token_is(t, "{") - token_is(t, "}");
        before = *t;
    } while (!(braces <= 0 && (token_is(t, ";") || token_is(t, "}"))) && token_next(t));
    d.end = t->text;
    d.name.length = plain && d.body ? d.name.length : 0;
    return d;
}

static bool mentions(const declaration *d, const token *name) {
    for (token t = d->first; t.text < d->end; token_next(&t))
        if (t.length == name->length && memcmp(t.text, name->text, t.length) == 0)
            return true;
    return false;
}

static void write_prototype(const declaration *function, FILE *out) {
    for (token t = function->first; t.text < function->body;) {
        const char *end = t.text + t.length;
        fwrite(t.text, 1, t.length, out);
        if (token_next(&t) && t.text != end)
            fputc(' ', out);
    }
    fputs("; ", out);
}

/* A prototype goes just before the first use of its name, by when the types in it are most likely known. */
static void write_with_prototypes(const char *text, declaration *all, size_t count, FILE *out) {
    for (size_t i = 0; i < count; i++) {
        for (size_t later = i + 1; later < count; later++) {
            declaration *function = &all[later];
            if (!function->name.length || function->declared || !mentions(&all[i], &function->name))
                continue;
            fwrite(text, 1, (size_t)(all[i].first.text - text), out);
            text = all[i].first.text;
            write_prototype(function, out);
            function->declared = true;
        }
    }
    fputs(text, out);
}

bool sketch_write(const char *preprocessed, FILE *out) {
    declaration *all = NULL;
    size_t count = 0;
    for (token t = {preprocessed, 0, NULL}; token_next(&t);) {
        declaration d = read_declaration(&t);
        if (is_in_sketch(&d.first))
            ARENA_APPEND(all, count, d);
    }
    write_with_prototypes(preprocessed, all, count, out);
    return true;
}
