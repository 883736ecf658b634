/* The screen after each transfer, as its changes from the one before. */
#ifndef LCDSIM_SCREENS_H
#define LCDSIM_SCREENS_H

#include "judgement.h"
#include "numbers.h"

/* A frame: the visible codes, CGRAM, the mode bits, and the cursor's cell. */
enum { CGRAM_AT = LCDSIM_DDRAM_SIZE, MODES_AT = CGRAM_AT + LCDSIM_CGRAM_SIZE, CURSOR_AT, FRAME_SIZE };

/* Start it zeroed. */
typedef struct {
    numbers changes; /* for each frame their number, then a place and a value for each */
    uint8_t frame[FRAME_SIZE];
} screens;

/* Adds the screen as it is now. */
void screens_add(screens *all, const judgement *j);
/* A JSON array with LCDSIM_GLYPH_MAX_HEIGHT rows of dots for each code. */
void screens_write_rom(const judgement *j, FILE *out);

#endif
