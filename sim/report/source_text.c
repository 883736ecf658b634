#include "source_text.h"

#include "files.h"
#include "formats.h"

#include <string.h>
#include <sys/stat.h>

enum { LINES_AROUND = 3, LONGEST_LINE = 240, LARGEST_FILE = 8 << 20 };

typedef struct {
    char text[24];
} line_key;

static line_key key_of(json_int_t line) {
    line_key key;
    snprintf(key.text, sizeof key.text, "%" JSON_INTEGER_FORMAT, line);
    return key;
}

static void want_lines(json_t *files, const char *file, json_int_t line) {
    if (!json_object_get(files, file))
        json_object_set_new(files, file, json_object());
    for (json_int_t near = line - LINES_AROUND; near <= line + LINES_AROUND; near++)
        json_object_set_new(json_object_get(files, file), key_of(near).text, json_null());
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as our own report
static void find_frames(json_t *value, json_t *files) {
    const char *key, *file = json_string_value(json_object_get(value, "file"));
    json_int_t line = json_integer_value(json_object_get(value, "line"));
    size_t index;
    json_t *part;
    if (file && line > 0)
        want_lines(files, file, line);
    json_object_foreach (value, key, part)
        find_frames(part, files);
    json_array_foreach (value, index, part)
        find_frames(part, files);
}

/* An ELF file can name any file at all, and a page is made to be passed on. */
static bool is_named_as_source(const char *path) {
    return file_has_suffix(path,
                           ".c .h .cc .cpp .cxx .c++ .hh .hpp .hxx .inc .inl .tcc .ino .pde .s .asm .rs");
}

static FILE *open_source(const char *path) {
    struct stat status;
    bool is_fit = is_named_as_source(path) && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                  status.st_size <= LARGEST_FILE;
    return is_fit ? fopen(path, "rbe") : NULL;
}

/* A line ends as it does for the compiler: with LF, CR LF or CR. False at the end of the file. */
static bool read_line(FILE *file, char line[static LONGEST_LINE + sizeof "…"]) {
    size_t length = 0;
    int c;
    while ((c = getc(file)) != EOF && c != '\n' && c != '\r')
        if (length <= LONGEST_LINE)
            line[length++] = (char)c;
    int next = c == '\r' ? getc(file) : '\n';
    if (next != '\n')
        (void)ungetc(next, file);
    line[length] = '\0';
    if (length > LONGEST_LINE) {
        for (length = LONGEST_LINE; length > 0 && (line[length] & 0xC0) == 0x80;)
            length--;
        memcpy(line + length, "…", sizeof "…");
    }
    return c != EOF || length > 0;
}

static json_t *lines_of(const char *path, const json_t *wanted) {
    json_t *lines = json_object();
    FILE *file = open_source(path);
    char line[LONGEST_LINE + sizeof "…"];
    for (json_int_t number = 1; file && read_line(file, line); number++) {
        line_key key = key_of(number);
        if (json_object_get(wanted, key.text))
            json_object_set_new(lines, key.text, json_of_text(line));
    }
    if (file)
        (void)fclose(file);
    return lines;
}

json_t *with_source_text(json_t *data, const output_settings *settings) {
    json_t *copy = json_copy(data), *files = settings->no_source ? json_null() : json_object(), *wanted;
    const char *path;
    if (!settings->no_source)
        find_frames(data, files);
    json_object_foreach (files, path, wanted)
        json_object_set_new(files, path, lines_of(path, wanted));
    json_object_set_new(copy, "source_text", files);
    json_decref(data);
    return copy;
}
