/* The controller's memory and modes, and what they put on the glass. */
#ifndef LCDSIM_DISPLAY_H
#define LCDSIM_DISPLAY_H

#include <lcdsim/error.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LCDSIM_MAX_COLUMNS 40
#define LCDSIM_MAX_ROWS 4
#define LCDSIM_DDRAM_SIZE 80
#define LCDSIM_CGRAM_SIZE 64
#define LCDSIM_GLYPH_WIDTH 5
#define LCDSIM_GLYPH_MAX_HEIGHT 11

typedef struct {
    uint8_t columns, rows;
    bool split; /* one row that is two lines inside, as many 16x1 modules are */
} lcdsim_geometry;

/* Reads "20x4" or "16x1-split": 8 to 40 columns, 1, 2 or 4 rows, at most 80 cells. */
bool lcdsim_parse_geometry(const char *text, lcdsim_geometry *geometry, lcdsim_error *error);

/* The character ROM: Japanese, or European and Cyrillic. */
typedef enum { LCDSIM_ROM_A00, LCDSIM_ROM_A02 } lcdsim_rom;

/* Reads "A00" or "A02", in any letter case. */
bool lcdsim_parse_rom(const char *text, lcdsim_rom *rom, lcdsim_error *error);
const char *lcdsim_rom_name(lcdsim_rom rom);

typedef struct {
    uint8_t ddram[LCDSIM_DDRAM_SIZE]; /* with two lines, address 0x40 is index 40 */
    uint8_t cgram[LCDSIM_CGRAM_SIZE];
    uint8_t address;
    uint8_t shift; /* places the display has moved left, 0..79 */
    bool in_cgram;
    bool increment, shift_on_write;
    bool eight_bit, two_lines, tall_font;
    bool on, cursor, blink;
    lcdsim_rom rom;
} lcdsim_display;

/* The codes under the glass after any display shift, even if the display is off. */
typedef struct {
    uint8_t codes[LCDSIM_MAX_ROWS][LCDSIM_MAX_COLUMNS]; /* 0x20 where one-line mode drives no cell */
    int cursor_row, cursor_column;                      /* -1 when the address is out of sight */
    lcdsim_rom rom;
} lcdsim_screen;

lcdsim_screen lcdsim_screen_of(const lcdsim_display *display, lcdsim_geometry geometry);

/* A code as UTF-8. The CGRAM glyphs are the subscript digits U+2080..U+2087. */
const char *lcdsim_rom_character(lcdsim_rom rom, uint8_t code);
/* The same in ROM A00. */
const char *lcdsim_character(uint8_t code);

typedef struct {
    char text[LCDSIM_MAX_COLUMNS * 6 + 1];
} lcdsim_row_text;

lcdsim_row_text lcdsim_screen_row(const lcdsim_screen *screen, lcdsim_geometry geometry, unsigned row);

/* Rows from the top; bit 4 is the leftmost dot. */
typedef struct {
    uint8_t rows[LCDSIM_GLYPH_MAX_HEIGHT];
} lcdsim_glyph;

/* 8, or 11 with the 5x10 font. The last row is the cursor's. */
unsigned lcdsim_glyph_height(const lcdsim_display *display);

/* The dots of a code in a ROM; none for the CGRAM codes. */
lcdsim_glyph lcdsim_glyph_in_rom(lcdsim_rom rom, uint8_t code);
/* The same in ROM A00. */
lcdsim_glyph lcdsim_rom_glyph(uint8_t code);

/* The dots that `code` shows, from CGRAM or the display's ROM, without the cursor. */
lcdsim_glyph lcdsim_glyph_of(const lcdsim_display *display, uint8_t code);

#ifdef __cplusplus
}
#endif

#endif
