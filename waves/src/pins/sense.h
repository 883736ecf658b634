/* How much a series of writes looks like a driver's. The unit is the bit: each one doubles the odds
 * against random bytes. */
#ifndef WAVES_SENSE_H
#define WAVES_SENSE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    SENSE_START,     /* before the first function set */
    SENSE_SETUP,     /* among instructions */
    SENSE_ADDRESSED, /* after set DDRAM address */
    SENSE_TEXT,
    SENSE_GLYPHS, /* after set CGRAM address */
    SENSE_STAGES
} sense_stage;

/* A lead of this much settles a choice. */
#define SENSE_MARGIN 6.0f

/* The chance of this write at this stage. */
float sense_chance(sense_stage stage, bool is_data, uint8_t byte);
sense_stage sense_next(sense_stage stage, bool is_data, uint8_t byte);

/* How often each instruction and each character has come. */
typedef struct {
    uint8_t counts[2][256];
} sense_memory;

typedef struct {
    float least, most;
} sense_range;

/* Counts a write, and returns what it may score. A byte that keeps coming is no news either way: a stuck line
 * must gain nothing by it, and an animation lose nothing. */
sense_range sense_range_of(sense_memory *memory, bool is_data, uint8_t byte, bool repeats_last);

static inline float sense_within(sense_range range, float bits) {
    return bits > range.most ? range.most : bits < range.least ? range.least : bits;
}

#endif
