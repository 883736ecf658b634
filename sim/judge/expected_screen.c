/* --expect-screen: the final text, ignoring trailing blanks. */
#include "judgement.h"

#include <string.h>

enum { CGRAM_CODES = 16, DEGREE = 0xDF, MICRO = 0xE4 };

/* The bytes at `text` that spell `code`, or 0. Some codes have a second spelling that is easier to type. */
static size_t spelling_length(const char *text, uint8_t code) {
    char glyph[] = {'{', (char)('0' + code % 8), '}', '\0'};
    const char *spellings[] = {lcdsim_character(code), code < CGRAM_CODES ? glyph
                                                       : code == DEGREE   ? "\xEF\xBE\x9F"
                                                       : code == MICRO    ? "\xC2\xB5"
                                                                          : ""};
    for (size_t i = 0; i < 2; i++)
        if (*spellings[i] && strncmp(text, spellings[i], strlen(spellings[i])) == 0)
            return strlen(spellings[i]);
    return 0;
}

static bool row_matches(const char *line, size_t length, const uint8_t *codes, unsigned columns) {
    size_t at = 0;
    for (unsigned column = 0; column < columns; column++) {
        size_t spelled = spelling_length(at < length ? line + at : " ", codes[column]);
        if (spelled == 0)
            return false;
        at += spelled;
    }
    return at >= length;
}

void lcdsim_check_screen(judgement *j) {
    lcdsim_geometry geometry = j->config.profile.geometry;
    lcdsim_screen screen = lcdsim_screen_of(lcdsim_display_of(j->model), geometry);
    /* With no pulse the screen is blank whatever the driver does, and there is nothing to compare. */
    const char *line = j->settings->expected_screen;
    for (unsigned row = 0; j->results->pulses > 0 && (row < geometry.rows || *line); row++) {
        size_t full_length = strcspn(line, "\n"), length = full_length;
        while (length > 0 && (line[length - 1] == ' ' || line[length - 1] == '\t'))
            length--;
        bool exists = row < geometry.rows;
        if (!row_matches(line, length, screen.codes[exists ? row : 0], exists ? geometry.columns : 0)) {
            j->screen_differs = true;
            lcdsim_note(j, NOTE_FAILURE, "screen row %u is \"%s\", expected \"%.*s\"", row + 1,
                        exists ? lcdsim_screen_row(&screen, geometry, row).text : "",
                        (int)(length < 200 ? length : 200), line);
            if (!exists)
                break;
        }
        line += full_length + (line[full_length] == '\n');
    }
}
