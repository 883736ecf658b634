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

/* Counts a write, and returns the most that it may score. A line that is stuck, or sampled too often, gives
 * a few bytes again and again, and must gain nothing by it. */
float sense_limit(sense_memory *memory, bool is_data, uint8_t byte, bool repeats_last);

#endif
