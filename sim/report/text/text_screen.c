/* The screen in a frame, with the CGRAM glyphs that it uses drawn below in half blocks. */
#include "text.h"

enum { CGRAM_GLYPHS = 8, CGRAM_CODES = 16 };

static void write_edge(const char *left, const char *right, unsigned columns, FILE *out) {
    fputs(left, out);
    while (columns-- > 0)
        fputs("─", out);
    fputs(right, out);
}

static void write_glyphs(const lcdsim_display *display, unsigned used, FILE *out) {
    static const char *const halves[] = {" ", "▀", "▄", "█"};
    for (unsigned row = 0; used && row < lcdsim_glyph_height(display); row += 2) {
        for (unsigned code = 0; code < CGRAM_GLYPHS; code++) {
            if (!(used >> code & 1))
                continue;
            lcdsim_glyph glyph = lcdsim_glyph_of(display, (uint8_t)code);
            unsigned below = row + 1 < LCDSIM_GLYPH_MAX_HEIGHT ? glyph.rows[row + 1] : 0;
            fprintf(out, " %s │", row == 0 ? lcdsim_character((uint8_t)code) : " ");
            for (int dot = LCDSIM_GLYPH_WIDTH - 1; dot >= 0; dot--)
                fputs(halves[(glyph.rows[row] >> dot & 1) | (below >> dot & 1) << 1], out);
            fputs("│", out);
        }
        fputc('\n', out);
    }
}

void lcdsim_write_screen(const lcdsim_display *display, lcdsim_geometry geometry, FILE *out) {
    lcdsim_screen screen = lcdsim_screen_of(display, geometry);
    unsigned used = 0;
    write_edge("┌", display->on ? "┐\n" : "┐ the display is switched off\n", geometry.columns, out);
    for (unsigned row = 0; row < geometry.rows; row++) {
        fprintf(out, "│%s│\n", lcdsim_screen_row(&screen, geometry, row).text);
        for (unsigned column = 0; column < geometry.columns; column++)
            if (screen.codes[row][column] < CGRAM_CODES)
                used |= 1u << screen.codes[row][column] % CGRAM_GLYPHS;
    }
    write_edge("└", "┘\n", geometry.columns, out);
    write_glyphs(display, used, out);
}
