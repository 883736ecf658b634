/* The parts of pin mapping: the user's --map, what a name suggests, and the search. */
#ifndef WAVES_MAPPING_H
#define WAVES_MAPPING_H

#include "map.h"

/* The keys of --map, by pin. */
extern const char *const map_pin_names[WAVES_PIN_COUNT];

bool map_parse(const waves_trace *trace, const char *text, waves_map *map, lcdsim_error *error);

enum { MAP_NO_PIN = -1, MAP_DB = 0, MAP_NO_LINE = -1 };

typedef enum {
    NAMING_OTHER, /* uart_en */
    NAMING_BARE,  /* en */
    NAMING_LCD    /* lcd_en */
} map_naming;

typedef struct {
    const waves_signal *signal;
    int pin;  /* MAP_DB, or WAVES_PIN_E and up */
    int line; /* of a single DB line, as its name numbers it */
    map_naming naming;
    uint32_t family; /* a hash of what precedes the pin's name */
    uint32_t stem;   /* and one of all the name but a line's number */
    bool is_plain;   /* no suffix such as _o or _reg */
} map_candidate;

/* `pin` is MAP_NO_PIN if the name suggests none. */
map_candidate map_classify(const waves_trace *trace, const waves_signal *signal);

static inline int32_t map_lowest_bit(const waves_signal *signal) {
    return signal->left < signal->right ? signal->left : signal->right;
}

static inline waves_source map_source(const waves_signal *signal, int32_t bit) {
    return (waves_source){WAVES_FROM_SIGNAL, signal, bit};
}

#endif
