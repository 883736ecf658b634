/* --expect-screen: the final text, ignoring trailing blanks, which must have been visible at some time. */
#include "judgement.h"

#include <string.h>

enum { CGRAM_CODES = 16, MOST_QUOTED = 200 };

/* The bytes at `text` that spell `code`, or 0. Some codes have a second spelling that is easier to type. */
static size_t spelling_length(const char *text, lcdsim_rom rom, uint8_t code) {
    /* The half-width voicing mark, Greek mu and the micro sign, and the ohm sign. */
    static const char *const lookalikes[][2] = {
        {"°", "\uFF9F"}, {"\u03BC", "\u00B5"}, {"\u00B5", "\u03BC"}, {"\u03A9", "\u2126"}};
    char glyph[] = {'{', (char)('0' + code % 8), '}', '\0'};
    const char *spellings[] = {lcdsim_rom_character(rom, code), code < CGRAM_CODES ? glyph : ""};
    for (size_t i = 0; i < sizeof lookalikes / sizeof *lookalikes; i++)
        if (strcmp(spellings[0], lookalikes[i][0]) == 0)
            spellings[1] = lookalikes[i][1];
    for (size_t i = 0; i < 2; i++)
        if (*spellings[i] && strncmp(text, spellings[i], strlen(spellings[i])) == 0)
            return strlen(spellings[i]);
    return 0;
}

static bool row_matches(const char *line, size_t length, const lcdsim_screen *screen, unsigned row,
                        unsigned columns) {
    size_t at = 0;
    for (unsigned column = 0; column < columns; column++) {
        size_t spelled =
            spelling_length(at < length ? line + at : " ", screen->rom, screen->codes[row][column]);
        if (spelled == 0)
            return false;
        at += spelled;
    }
    return at >= length;
}

static bool screen_matches(judgement *j, bool notes_rows) {
    lcdsim_geometry geometry = j->config.profile.geometry;
    lcdsim_screen screen = lcdsim_screen_of(lcdsim_display_of(j->model), geometry);
    const char *line = j->settings->expected_screen;
    bool matches = true;
    for (unsigned row = 0; (matches || notes_rows) && (row < geometry.rows || *line); row++) {
        size_t full_length = strcspn(line, "\n"), length = full_length;
        while (length > 0 && (line[length - 1] == ' ' || line[length - 1] == '\t'))
            length--;
        bool exists = row < geometry.rows,
             same = row_matches(line, length, &screen, row, exists ? geometry.columns : 0);
        matches &= same;
        if (!same && notes_rows)
            lcdsim_note(j, NOTE_FAILURE, "screen row %u is \"%s\", expected \"%.*s\"", row + 1,
                        exists ? lcdsim_screen_row(&screen, geometry, row).text : "",
                        (int)(length < MOST_QUOTED ? length : MOST_QUOTED), line);
        if (!same && !exists)
            break;
        line += full_length + (line[full_length] == '\n');
    }
    return matches;
}

void lcdsim_watch_screen(judgement *j) {
    j->screen_was_seen = j->screen_was_seen || (lcdsim_display_of(j->model)->on && screen_matches(j, false));
}

void lcdsim_check_screen(judgement *j) {
    const char *text = j->settings->expected_screen;
    bool is_blank = !text[strspn(text, " \t\n")];
    j->screen_differs = !screen_matches(j, true);
    if (j->screen_differs || j->screen_was_seen || is_blank)
        return;
    j->screen_differs = true;
    lcdsim_note(j, NOTE_FAILURE,
                "the expected text is in the module's memory, but was never visible, as the display was off");
}
