/* Puts DB together from its parts: single lines, or slices. */
#include "names.h"

static unsigned width_of(const waves_signal *signal) {
    return signal->kind == WAVES_REAL ? 1 : signal->width;
}

static bool is_taken(const waves_map *map, const waves_source *line) {
    for (unsigned pin = WAVES_PIN_E; pin <= WAVES_PIN_RW; pin++)
        if (map->pins[pin].signal == line->signal && map->pins[pin].bit == line->bit)
            return true;
    return false;
}

/* Returns a bit for each of the lines that it sets. */
static uint64_t add_part(const map_candidate *part, const waves_map *taken, waves_source *lines,
                         bool *is_guess) {
    uint64_t found = 0;
    for (unsigned i = 0; i < width_of(part->signal); i++) {
        unsigned number = (part->line == MAP_NO_LINE ? 0 : (unsigned)part->line) + i;
        lines[number] = map_source(part->signal, map_lowest_bit(part->signal) + (int32_t)i);
        if (is_taken(taken, &lines[number]))
            *is_guess = true;
        else
            found |= UINT64_C(1) << number;
    }
    return found;
}

bool map_gather_bus(const map_candidates *all, const map_candidate *top, const waves_map *taken,
                    waves_source *db, bool *is_guess) {
    waves_source lines[MAP_LINE_NUMBERS];
    bool lost_lines = false;
    uint64_t own = add_part(top, taken, lines, &lost_lines), found = own;
    for (const map_candidate *c = all->items; top->line != MAP_NO_LINE && c < all->items + all->count; c++) {
        if (c->line == MAP_NO_LINE || c->line == top->line || c->mark != top->mark ||
            !map_are_siblings(c, top))
            continue;
        uint64_t part = add_part(c, taken, lines, &lost_lines);
        if (part > own)
            return false;
        found |= part;
    }
    if (!found)
        return false;
    /* Eight or four in a row, however they are numbered; or else 4..7 beside some of 0..3. */
    unsigned lowest = (unsigned)__builtin_ctzll(found), width = found >> lowest == 0xFF ? 8 : 4;
    if (width == 4 && found >> lowest != 0xF) {
        if (found >> 4 != 0xF)
            return false;
        lowest = 4;
    }
    for (unsigned i = 0; i < width; i++)
        db[8 - width + i] = lines[lowest + i];
    *is_guess |= lost_lines;
    return true;
}
