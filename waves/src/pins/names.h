/* Which pin a signal's name suggests. */
#ifndef WAVES_NAMES_H
#define WAVES_NAMES_H

#include "mapping.h"

enum { MAP_NO_PIN = -1, MAP_DB = 0, MAP_NO_LINE = -1, MAP_LINE_NUMBERS = 64 };

typedef enum {
    NAMING_OTHER, /* uart_en */
    NAMING_BARE,  /* en */
    NAMING_LCD    /* lcd_en */
} map_naming;

/* From the farthest from the module to the nearest. */
typedef enum {
    MARK_IN,    /* lcd_db_i */
    MARK_STAGE, /* lcd_db_reg */
    MARK_OUT,   /* lcd_db_o */
    MARK_NONE,
    MARK_PAD /* lcd_db_io */
} map_mark;

typedef enum {
    NAME_HINTS,   /* lcd_dir: worth a remark */
    NAME_MAY_BE,  /* lcd_wr: if the traffic agrees; for oen, active low or high */
    NAME_IS_USUAL /* lcd_rw */
} map_certainty;

typedef struct {
    const waves_signal *signal;
    int pin;  /* MAP_DB, or WAVES_PIN_E and up */
    int line; /* the lowest of a part of DB, as its name or range numbers it; MAP_NO_LINE for a whole bus */
    map_naming naming;
    map_mark mark;
    map_certainty certainty;
    /* Hashes of the pin's own words, of the numbers and the like that tell one module from the next, and of
     * the words that are neither those nor marks. */
    uint32_t word, instance, family;
    bool has_suffix; /* part of the family follows the pin's own words, as in lcd_e_count */
    bool is_active_low;
    bool is_telling; /* a word that few but LCDs use: db */
} map_candidate;

/* `pin` is MAP_NO_PIN if the name suggests none. */
map_candidate map_classify(const waves_trace *trace, const waves_signal *signal);

typedef struct {
    map_candidate *items;
    size_t count, capacity;
} map_candidates;

/* Whether the two differ in no more than their marks and lines. */
static inline bool map_are_siblings(const map_candidate *a, const map_candidate *b) {
    return a->pin == b->pin && a->word == b->word && a->family == b->family && a->instance == b->instance &&
           a->signal->scope == b->signal->scope && a->signal->kind == b->signal->kind;
}

/* map_bus.c; fills `db` with the bus of which `top` is the highest part, less any line that `taken` uses.
 * False if there is none. `is_guess` is set if the numbers may be those of an analyser's channels. */
bool map_gather_bus(const map_candidates *all, const map_candidate *top, const waves_map *taken,
                    waves_source *db, bool *is_guess);

#endif
