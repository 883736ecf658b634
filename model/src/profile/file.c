/* The keys of a profile file. Sections only group them. */
#include "profile/built_in.h"

#include <lcdsim/ini.h>
#include <lcdsim/profile.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MAX_TIME (100 * LCDSIM_S)
/* Files of format 1 were complete without these. */
#define FIRST_OPTIONAL_FIGURE LCDSIM_FIGURE_TADD
enum {
    FORMAT_VERSION = 1,
    MAX_HERTZ = 100000000,
    MIN_HERTZ = 1000,
    MAX_MILLIVOLTS = 100000,
    MAX_OPENING = 8,
    LINE_SIZE = 256
};

typedef bool key_reader(lcdsim_profile *profile, const char *value, lcdsim_error *error);

static bool find_figure(const char *key, lcdsim_figure *figure) {
    for (*figure = 0; *figure < LCDSIM_FIGURE_COUNT; ++*figure)
        if (strcasecmp(lcdsim_figure_about(*figure)->key, key) == 0)
            return true;
    return false;
}

static bool read_figure(lcdsim_profile *profile, lcdsim_figure figure, const char *text,
                        lcdsim_error *error) {
    static const int64_t least[] = {0, MIN_HERTZ, 1}, most[] = {MAX_TIME, MAX_HERTZ, MAX_MILLIVOLTS};
    const lcdsim_figure_info *about = lcdsim_figure_about(figure);
    int64_t *value = &profile->figures[figure];
    if (strcasecmp(text, "none") == 0) {
        *value = LCDSIM_NONE;
        return !about->required || LCDSIM_FAIL(error, "the model cannot do without this figure");
    }
    if (!lcdsim_parse_quantity(text, about->unit, value, error))
        return false;
    if (*value < least[about->unit] || *value > most[about->unit])
        return LCDSIM_FAIL(error, "'%s' is outside %s to %s", text,
                           lcdsim_format_quantity(least[about->unit], about->unit).text,
                           lcdsim_format_quantity(most[about->unit], about->unit).text);
    return true;
}

static bool read_format(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    (void)profile;
    char *rest;
    return (strtol(value, &rest, 10) == FORMAT_VERSION && !*rest) ||
           LCDSIM_FAIL(error, "this lcdsim reads format %d, not '%s'", FORMAT_VERSION, value);
}

static bool read_base(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    const lcdsim_profile_files_entry *base = lcdsim_built_in_profile(value);
    if (base)
        return lcdsim_profile_parse(base->text, base->name, profile, error);
    return LCDSIM_FAIL(error, "'%s' is not a built-in profile; `lcdsim profiles` lists them", value);
}

static bool copy_text(char *field, size_t size, const char *value, lcdsim_error *error) {
    return (*value && (size_t)snprintf(field, size, "%s", value) < size) ||
           LCDSIM_FAIL(error, "give 1 to %zu characters", size - 1);
}

static bool read_name(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    return copy_text(profile->name, sizeof profile->name, value, error);
}

static bool read_description(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    return copy_text(profile->description, sizeof profile->description, value, error);
}

static bool read_geometry(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    return lcdsim_parse_geometry(value, &profile->geometry, error);
}

/* Counts the leading words "3" or "3x", and returns what follows them. */
static const char *count_threes(const char *text, uint8_t *count) {
    for (*count = 0; *text == '3' && *count < MAX_OPENING; ++*count) {
        text += 1 + (text[1] == 'x' || text[1] == 'X');
        text += strspn(text, " \t");
    }
    return text;
}

static bool read_opening_8bit(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    const char *rest = count_threes(value, &profile->opening_8bit);
    bool whole_function_set = strcasecmp(rest, "FS") == 0;
    profile->opening_8bit += whole_function_set;
    return (profile->opening_8bit > 0 && (whole_function_set || !*rest)) ||
           LCDSIM_FAIL(error, "'%s' is not a flow such as '3x 3x 3x FS'", value);
}

static bool read_opening_4bit(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    const char *rest = count_threes(value, &profile->opening_4bit);
    return (*rest == '2' && strcasecmp(rest + 1 + strspn(rest + 1, " \t"), "FS") == 0) ||
           LCDSIM_FAIL(error, "'%s' is not a flow such as '3 3 3 2 FS'", value);
}

static bool read_busy_flag_after(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    char *rest;
    long writes = strtol(value, &rest, 10);
    profile->busy_flag_after = (uint8_t)writes;
    return (*value && !*rest && writes >= 0 && writes <= MAX_OPENING) ||
           LCDSIM_FAIL(error, "'%s' is not a number of writes from 0 to %d", value, MAX_OPENING);
}

static bool read_inferred(lcdsim_profile *profile, const char *value, lcdsim_error *error) {
    char words[LINE_SIZE], *state;
    snprintf(words, sizeof words, "%s", value);
    for (char *word = strtok_r(words, " \t,", &state); word; word = strtok_r(NULL, " \t,", &state)) {
        lcdsim_figure figure;
        if (!find_figure(word, &figure))
            return LCDSIM_FAIL(error, "'%s' is not a figure", word);
        profile->inferred[figure] = true;
    }
    return true;
}

static const struct {
    const char *key;
    key_reader *read;
    bool needed; /* by a profile with no base */
} settings[] = {
    {"base", read_base, false},
    {"format", read_format, false},
    {"name", read_name, false},
    {"description", read_description, false},
    {"inferred", read_inferred, false},
    {"geometry", read_geometry, true},
    {"opening_8bit", read_opening_8bit, true},
    {"opening_4bit", read_opening_4bit, true},
    {"busy_flag_after", read_busy_flag_after, true},
};
enum { BASE = 0, SETTING_COUNT = sizeof settings / sizeof *settings };

typedef struct {
    lcdsim_profile *profile;
    bool setting_given[SETTING_COUNT], figure_given[LCDSIM_FIGURE_COUNT];
} profile_reader;

/* The base is read in a pass of its own, so that its place in the file does not matter. */
static bool on_base(void *context, const char *section, const char *key, const char *value,
                    lcdsim_error *error) {
    (void)section;
    return strcasecmp(key, settings[BASE].key) != 0 || read_base(context, value, error);
}

static bool on_override(void *context, const char *section, const char *key, const char *value,
                        lcdsim_error *error) {
    (void)section, (void)value, (void)error;
    lcdsim_figure figure;
    if (find_figure(key, &figure))
        ((lcdsim_profile *)context)->inferred[figure] = false;
    return true;
}

static bool on_key(void *context, const char *section, const char *key, const char *value,
                   lcdsim_error *error) {
    (void)section;
    profile_reader *reader = context;
    lcdsim_figure figure;
    size_t setting = 0;
    while (setting < SETTING_COUNT && strcasecmp(settings[setting].key, key) != 0)
        setting++;
    bool is_figure = find_figure(key, &figure);
    if (!is_figure && setting == SETTING_COUNT)
        return LCDSIM_FAIL(error, "unknown key '%s'; `lcdsim profiles %s` shows the keys", key,
                           LCDSIM_DEFAULT_PROFILE);
    bool *given = is_figure ? &reader->figure_given[figure] : &reader->setting_given[setting];
    if (*given)
        return LCDSIM_FAIL(error, "%s is given twice", key);
    *given = true;
    bool read = is_figure ? read_figure(reader->profile, figure, value, error)
                          : setting == BASE || settings[setting].read(reader->profile, value, error);
    return read || LCDSIM_FAIL(error, "%s: %s", key, error->message);
}

/* A forgotten figure would silently switch its rule off. */
static const char *missing_key(const profile_reader *reader) {
    if (reader->setting_given[BASE])
        return NULL;
    for (size_t i = 0; i < SETTING_COUNT; i++)
        if (settings[i].needed && !reader->setting_given[i])
            return settings[i].key;
    for (lcdsim_figure figure = 0; figure < FIRST_OPTIONAL_FIGURE; figure++)
        if (!reader->figure_given[figure])
            return lcdsim_figure_about(figure)->key;
    return NULL;
}

static bool check_order(const lcdsim_profile *profile, const char *path, lcdsim_error *error) {
    static const lcdsim_figure pairs[][2] = {{LCDSIM_FIGURE_TRCC_MIN, LCDSIM_FIGURE_TRCC_MAX},
                                             {LCDSIM_FIGURE_FOSC_SLOW, LCDSIM_FIGURE_FOSC_NOMINAL},
                                             {LCDSIM_FIGURE_FOSC_NOMINAL, LCDSIM_FIGURE_FOSC_FAST},
                                             {LCDSIM_FIGURE_VDD_ON, LCDSIM_FIGURE_VDD},
                                             {LCDSIM_FIGURE_VIL, LCDSIM_FIGURE_VIH}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        int64_t lower = profile->figures[pairs[i][0]], upper = profile->figures[pairs[i][1]];
        if (upper != LCDSIM_NONE && lower > upper)
            return LCDSIM_FAIL(error, "%s: %s is above %s", path, lcdsim_figure_about(pairs[i][0])->key,
                               lcdsim_figure_about(pairs[i][1])->key);
    }
    return true;
}

static void name_after_file(lcdsim_profile *profile, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *file = slash ? slash + 1 : path;
    const char *dot = strrchr(file, '.');
    snprintf(profile->name, sizeof profile->name, "%.*s",
             (int)(dot && dot > file ? (size_t)(dot - file) : strlen(file)), file);
}

bool lcdsim_profile_parse(const char *text, const char *path, lcdsim_profile *profile, lcdsim_error *error) {
    *profile = (lcdsim_profile){.name = ""};
    for (lcdsim_figure figure = FIRST_OPTIONAL_FIGURE; figure < LCDSIM_FIGURE_COUNT; figure++)
        profile->figures[figure] = LCDSIM_NONE;
    profile_reader reader = {.profile = profile};
    if (!lcdsim_ini_parse(text, path, on_base, profile, error) ||
        !lcdsim_ini_parse(text, path, on_override, profile, error))
        return false;
    name_after_file(profile, path);
    if (!lcdsim_ini_parse(text, path, on_key, &reader, error))
        return false;
    const char *missing = missing_key(&reader);
    if (missing)
        return LCDSIM_FAIL(
            error, "%s: %s is missing; give every key, or start from a built-in profile with 'base = %s'",
            path, missing, LCDSIM_DEFAULT_PROFILE);
    return check_order(profile, path, error);
}
