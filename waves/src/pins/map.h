/* Which of a trace's signals are the module's pins. */
#ifndef WAVES_MAP_H
#define WAVES_MAP_H

#include "trace.h"
#include <lcdsim/model.h>

/* Pins 0..7 are DB0..DB7. */
enum {
    WAVES_PIN_E = 8,
    WAVES_PIN_RS,
    WAVES_PIN_RW,
    WAVES_PIN_OE,
    WAVES_PIN_SAMPLE,
    WAVES_PIN_VDD,
    WAVES_PIN_COUNT
};

typedef enum {
    WAVES_UNMAPPED,
    WAVES_ABSENT,
    WAVES_TIED_LOW,
    WAVES_TIED_HIGH,
    WAVES_FROM_SIGNAL
} waves_source_kind;

typedef struct {
    waves_source_kind kind;
    const waves_signal *signal;
    int32_t bit; /* as the signal's range numbers it */
} waves_source;

typedef struct {
    waves_source pins[WAVES_PIN_COUNT];
} waves_map;

/* Takes the pins that `text` names, in the syntax of --map, and finds the rest by their names. `text` may be
 * NULL. If they are ambiguous, the message runs over several lines and ends in --map options to paste. */
bool waves_map_pins(const waves_trace *trace, const char *text, waves_map *map, lcdsim_error *error);

/* The map in the syntax of --map. The caller frees it; NULL if memory runs out. */
char *waves_map_text(const waves_trace *trace, const waves_map *map);

/* Fills in what the trace and its map tell a model: the sample period and which pins are present. */
void waves_configure(const waves_trace *trace, const waves_map *map, lcdsim_config *config);

typedef struct {
    uint64_t count;
    lcdsim_time first;
    void *context;
    void (*on_gap)(void *context, lcdsim_time time); /* optional */
} waves_gaps;

/* Reads the trace and steps the model through it, without finishing it. */
bool waves_replay(waves_trace *trace, const waves_map *map, const lcdsim_profile *profile,
                  lcdsim_model *model, waves_gaps *gaps, lcdsim_error *error);

#endif
