#include "platform.h"

#include "data_folder.h"
#include "texts.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_readable(const char *path) {
    return access(path, R_OK) == 0;
}

static word_list list_platforms(const char *data) {
    const char *folder = text_format("%s/c-driver/platforms", data);
    struct dirent **entries = NULL;
    word_list names = {0};
    for (int i = 0, count = scandir(folder, &entries, NULL, alphasort); i < count; i++) {
        if (is_readable(text_format("%s/%s/platform.txt", folder, entries[i]->d_name)))
            words_add(&names, "%s", entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return names;
}

static bool refuse_name(const char *data, const char *name, lcdsim_error *error) {
    word_list names = list_platforms(data);
    lcdsim_set_error(error, "unknown platform '%.200s'; use", name);
    for (size_t i = 0; i < names.count; i++)
        lcdsim_set_error(error, "%s%s %s", error->message,
                         i == 0                ? ""
                         : i + 1 < names.count ? ","
                                               : " or",
                         names.items[i]);
    return false;
}

/* The list of sets holds each line's name and then its words, as one. */
static const char *with_sets(const word_list *sets, const char *line) {
    for (size_t i = 0; i < sets->count; i += 2) {
        word_list words = {0};
        for (size_t same = i; same < sets->count; same += 2)
            WORDS_APPEND(&words, strcmp(sets->items[same], sets->items[i]) ? NULL : sets->items[same + 1]);
        line = text_replacing(line, sets->items[i], text_format("@(%s)", words_join(&words, "|")));
    }
    return line;
}

static bool read_words(platform *p, platform_key key, const char *line, lcdsim_error *error) {
    word_list *sets = &p->lists[PLATFORM_SETS];
    if (key != PLATFORM_SETS)
        return words_split(&p->lists[key], with_sets(sets, line), error);
    const char *name = text_before(line, " ");
    words_add(sets, "<%s>", name);
    WORDS_APPEND(sets, text_replacing(text_before(line + strlen(name) + 1, "\n"), " ", "|"));
    return true;
}

static bool read_part(platform *p, const char *data, const char *name, lcdsim_error *error) {
    static const char *const keys[PLATFORM_KEY_COUNT] = {
        "extends ", "flag ",     "clock ",    "set ",    "skip ",    "optional ", "heed ",
        "notice ",  "type ",     "upsets ",   "echoes ", "ready ",   "call ",     "succeeds ",
        "input ",   "instance ", "register ", "value ",  "constant "};
    const char *path = text_format("%s/c-driver/platforms/%s/platform.txt", data, name);
    char line[256];
    FILE *file = strchr(name, '/') ? NULL : fopen(path, "re");
    if (!file)
        return refuse_name(data, name, error);
    bool read = true;
    while (read && fgets(line, sizeof line, file))
        for (platform_key key = 0; key < PLATFORM_KEY_COUNT; key++)
            if (starts_with(line, keys[key]))
                read = read_words(p, key, line + strlen(keys[key]), error);
    fclose(file);
    return read;
}

bool platform_read(platform *p, const char *name, lcdsim_error *error) {
    *p = (platform){0};
    if (!name)
        return true;
    const char *data = firmware_data_folder(error);
    word_list *parts = &p->lists[PLATFORM_PARTS];
    words_add(parts, "%s", name);
    bool read = data;
    for (size_t i = 0; read && i < parts->count; i++)
        read = read_part(p, data, parts->items[i], error);
    return read;
}

const char *platform_value(const platform *p, platform_key key, const char *name) {
    EACH_WORD (word, &p->lists[key]) {
        char pattern[1024];
        const char *end = strchrnul(*word, '=');
        snprintf(pattern, sizeof pattern, "%.*s", (int)(end - *word), *word);
        if (fnmatch(pattern, name, FNM_EXTMATCH) == 0)
            return end + (*end == '=');
    }
    return NULL;
}

bool platform_matches(const platform *p, platform_key key, const char *name) {
    return platform_value(p, key, name);
}

const char *platform_with_header(const char *header) {
    lcdsim_error ignored;
    const char *data = firmware_data_folder(&ignored);
    word_list names = data ? list_platforms(data) : (word_list){0};
    EACH_WORD (name, &names)
        if (is_readable(text_format("%s/c-driver/platforms/%s/include/%s", data, *name, header)) ||
            is_readable(text_format("%s/rv32i/include/%s/%s", data, *name, header)))
            return *name;
    return NULL;
}
