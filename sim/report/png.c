/* The final screen, dot by dot. */
#include "formats.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { PITCH = 6, DOT = 5, BORDER = 3 * PITCH, ALL_DOTS = 0x1F };
enum { BACKLIGHT, UNLIT, LIT, HALF_LIT, COLOUR_COUNT };

static const uint8_t palette[COLOUR_COUNT][3] = {
    {0xA8, 0xC6, 0x4E}, {0x9D, 0xBA, 0x48}, {0x1F, 0x2B, 0x14}, {0x5E, 0x72, 0x2E}};

/* A blinking cursor shows as half lit, so that the character stays legible. */
static void draw_cell(uint8_t *corner, size_t stride, const lcdsim_display *display, uint8_t code,
                      bool has_cursor) {
    lcdsim_glyph glyph = lcdsim_glyph_of(display, code);
    size_t height = lcdsim_glyph_height(display);
    if (has_cursor && display->cursor)
        glyph.rows[height - 1] = ALL_DOTS;
    for (size_t row = 0; row < height; row++) {
        for (size_t dot = 0; dot < LCDSIM_GLYPH_WIDTH; dot++) {
            bool lit = glyph.rows[row] >> (LCDSIM_GLYPH_WIDTH - 1 - dot) & 1;
            int colour = !display->on ? UNLIT : lit ? LIT : has_cursor && display->blink ? HALF_LIT : UNLIT;
            for (size_t y = 0; y < DOT; y++)
                memset(corner + (row * PITCH + y) * stride + dot * PITCH, colour, DOT);
        }
    }
}

bool write_png(const judgement *j, FILE *out, lcdsim_error *error) {
    const lcdsim_display *display = lcdsim_display_of(j->model);
    lcdsim_geometry geometry = j->config.profile.geometry;
    lcdsim_screen screen = lcdsim_screen_of(display, geometry);
    size_t cell_width = (size_t)(LCDSIM_GLYPH_WIDTH + 1) * PITCH,
           cell_height = (size_t)(lcdsim_glyph_height(display) + 1) * PITCH;
    size_t width = geometry.columns * cell_width - PITCH + BORDER + BORDER,
           height = geometry.rows * cell_height - PITCH + BORDER + BORDER;
    uint8_t *pixels = calloc(width, height);
    if (!pixels)
        return LCDSIM_FAIL(error, "out of memory");
    for (int row = 0; row < geometry.rows; row++)
        for (int column = 0; column < geometry.columns; column++)
            draw_cell(pixels + (BORDER + (size_t)row * cell_height) * width + BORDER +
                          (size_t)column * cell_width,
                      width, display, screen.codes[row][column],
                      row == screen.cursor_row && column == screen.cursor_column);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = COLOUR_COUNT};
    bool written = png_image_write_to_stdio(&image, out, 0, pixels, 0, palette) || ferror(out);
    free(pixels);
    return written || LCDSIM_FAIL(error, "cannot draw the screen: %s", image.message);
}
