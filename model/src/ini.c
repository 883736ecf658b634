#include <lcdsim/ini.h>

#include <ini.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *rest;
    int line;
    bool refused;
    lcdsim_ini_handler *handler;
    void *context;
    lcdsim_error *error;
} ini_source;

/* Hands inih one line, unindented so that it is not taken to continue the one before. */
static char *next_line(char *buffer, int capacity, void *stream) {
    ini_source *source = stream;
    if (source->refused || !*source->rest)
        return NULL;
    source->line++;
    const char *line = source->rest + strspn(source->rest, " \t");
    size_t length = strcspn(line, "\n");
    source->rest = line + length + (line[length] == '\n');
    for (size_t i = 0; i < length; i++)
        if ((line[i] == ';' || line[i] == '#') && (i == 0 || line[i - 1] == ' ' || line[i - 1] == '\t'))
            length = i;
    if (length + 2 > (size_t)capacity) {
        lcdsim_set_error(source->error, "the line is longer than %d characters", capacity - 2);
        source->refused = true;
        return NULL;
    }
    memcpy(buffer, line, length);
    buffer[length] = '\0';
    return buffer;
}

static int on_key(void *user, const char *section, const char *key, const char *value) {
    ini_source *source = user;
    size_t length = strlen(value);
    bool quoted = length >= 2 && (*value == '"' || *value == '\'') && value[length - 1] == *value;
    char text[INI_MAX_LINE];
    snprintf(text, sizeof text, "%.*s", (int)(quoted ? length - 2 : length), value + quoted);
    source->refused = !source->handler(source->context, section, key, text, source->error);
    return 1;
}

bool lcdsim_ini_parse(const char *text, const char *path, lcdsim_ini_handler *handler, void *context,
                      lcdsim_error *error) {
    ini_source source = {.rest = text, .handler = handler, .context = context, .error = error};
    int bad_line = ini_parse_stream(next_line, &source, on_key, &source);
    if (bad_line != 0)
        return LCDSIM_FAIL(error, "%s:%d: expected 'key = value'", path, bad_line);
    return !source.refused || LCDSIM_FAIL(error, "%s:%d: %s", path, source.line, error->message);
}
