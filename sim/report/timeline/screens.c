#include "screens.h"

#include <string.h>

enum { NO_CURSOR = 255 };

void screens_add(screens *all, const judgement *j) {
    const lcdsim_display *display = lcdsim_display_of(j->model);
    lcdsim_geometry geometry = j->config.profile.geometry;
    lcdsim_screen screen = lcdsim_screen_of(display, geometry);
    uint8_t frame[FRAME_SIZE] = {0};
    for (size_t row = 0; row < geometry.rows; row++)
        memcpy(frame + row * geometry.columns, screen.codes[row], geometry.columns);
    memcpy(frame + CGRAM_AT, display->cgram, LCDSIM_CGRAM_SIZE);
    frame[MODES_AT] =
        (uint8_t)(display->on | display->cursor << 1 | display->blink << 2 | display->tall_font << 3);
    frame[CURSOR_AT] =
        (uint8_t)(screen.cursor_row < 0 ? NO_CURSOR
                                        : screen.cursor_row * geometry.columns + screen.cursor_column);
    unsigned changed = 0;
    for (size_t i = 0; i < FRAME_SIZE; i++)
        changed += frame[i] != all->frame[i];
    NUMBERS_ADD(&all->changes, changed);
    for (int i = 0; i < FRAME_SIZE; i++)
        if (frame[i] != all->frame[i])
            NUMBERS_ADD(&all->changes, i, frame[i]);
    memcpy(all->frame, frame, sizeof frame);
}

void screens_write_rom(const judgement *j, FILE *out) {
    /* A glyph's height follows the font, which may change within the trace. */
    lcdsim_display tallest = {.rom = lcdsim_display_of(j->model)->rom, .tall_font = true};
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        lcdsim_glyph glyph = lcdsim_glyph_of(&tallest, (uint8_t)code);
        for (unsigned row = 0; row < LCDSIM_GLYPH_MAX_HEIGHT; row++)
            fprintf(out, "%c%u", code || row ? ',' : '[', glyph.rows[row]);
    }
    fputc(']', out);
}
