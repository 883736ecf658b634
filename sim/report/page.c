#include "page.h"

#include "lcdsim_page_files.h"

#include <stdlib.h>
#include <string.h>

bool write_script_json(json_t *value, FILE *out, lcdsim_error *error) {
    char *text = json_dumps(value, JSON_COMPACT | JSON_ENSURE_ASCII);
    json_decref(value);
    if (!text)
        return LCDSIM_FAIL(error, "out of memory");
    for (const char *c = text; *c; c++) {
        if (strchr("<>&", *c))
            fprintf(out, "\\u%04x", (unsigned)*c);
        else
            fputc(*c, out);
    }
    free(text);
    return true;
}

static const char *page_file(const char *name, size_t length) {
    for (size_t i = 0; i < LCDSIM_PAGE_FILES_COUNT; i++)
        if (strlen(lcdsim_page_files[i].name) == length &&
            strncmp(lcdsim_page_files[i].name, name, length) == 0)
            return lcdsim_page_files[i].text;
    return NULL;
}

bool write_page(const char *name, json_t *data, timeline *t, FILE *out, lcdsim_error *error) {
    const char *text = page_file(name, strlen(name));
    bool written = true;
    for (const char *mark; written && (mark = strstr(text, "{{"));) {
        fwrite(text, 1, (size_t)(mark - text), out);
        size_t length = strcspn(mark + 2, "}");
        const char *file = page_file(mark + 2, length);
        if (file)
            fputs(file, out);
        else if (strncmp(mark + 2, "data", length) == 0)
            written = write_script_json(json_incref(data), out, error);
        else
            written = timeline_write(t, out, error);
        text = mark + length + strlen("{{}}");
    }
    fputs(text, out);
    json_decref(data);
    return written;
}
