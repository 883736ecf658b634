/* What pads, wires and the clock take from the timing, whatever the source. */
#include "options.h"

#include <string.h>
#include <strings.h>

#define MAX_DELAY LCDSIM_MS
enum { MOST_PERCENT = 90, PERCENT_DIGITS = 7, PPM_DIGITS = 3 };

/* The pins that "NAME=" names, as a mask. */
static unsigned pins_named(const char *entry) {
    size_t length = strcspn(entry, "=");
    unsigned pin = entry[length] ? lcdsim_pin_of_key(entry, length) : LCDSIM_MODULE_PINS;
    if (pin < LCDSIM_MODULE_PINS)
        return 1u << pin;
    return strncasecmp(entry, "db=", 3) == 0 ? LCDSIM_DATA_PINS : 0;
}

static bool read_delay(settings *s, const char *entry, lcdsim_error *error) {
    unsigned pins = pins_named(entry);
    if (!pins)
        return LCDSIM_FAIL(
            error, "'%s' is not PIN=TIME or PIN=LEAST..MOST with a pin e, rs, rw, db or db0 to db7", entry);
    const char *times = strchr(entry, '=') + 1, *dots = strstr(times, "..");
    lcdsim_delay delay;
    if (!read_quantity(dots ? text_format("%.*s", (int)(dots - times), times) : times, LCDSIM_PICOSECONDS, 0,
                       MAX_DELAY, &delay.least, error) ||
        !read_quantity(dots ? dots + 2 : times, LCDSIM_PICOSECONDS, 0, MAX_DELAY, &delay.most, error))
        return false;
    /* One line's own delay holds also if that of the whole bus comes after it. */
    if (pins == LCDSIM_DATA_PINS)
        pins &= ~s->pins_with_own_delay;
    else
        s->pins_with_own_delay |= pins;
    for (unsigned pin = 0; pin < LCDSIM_MODULE_PINS; pin++)
        if (pins >> pin & 1)
            s->judge.module.board.delays[pin] = delay;
    return delay.least <= delay.most || LCDSIM_FAIL(error, "in '%s' the lesser time must come first", entry);
}

static bool read_edge(settings *s, const char *text, lcdsim_error *error) {
    if (pins_named(text) != 1u << LCDSIM_PIN_E)
        return LCDSIM_FAIL(error, "'%s' is not e=TIME; only E has an edge time", text);
    return read_quantity(strchr(text, '=') + 1, LCDSIM_PICOSECONDS, 0, MAX_DELAY, &s->judge.module.board.edge,
                         error);
}

static bool read_tolerance(settings *s, const char *text, lcdsim_error *error) {
    int64_t *tolerance = &s->judge.module.board.tolerance;
    bool is_percent = strchr(text, '%');
    const char *unit = lcdsim_parse_decimal(text, is_percent ? PERCENT_DIGITS : PPM_DIGITS, tolerance);
    if (!unit || (strcasecmp(unit + (*unit == ' '), is_percent ? "%" : "ppm") != 0 && strcmp(text, "0") != 0))
        return LCDSIM_FAIL(error, "'%s' is not a tolerance such as 100ppm or 2%%", text);
    return (*tolerance >= 0 && *tolerance <= (int64_t)LCDSIM_WHOLE_TOLERANCE / 100 * MOST_PERCENT) ||
           LCDSIM_FAIL(error, "'%s' is outside 0 to %d%%", text, MOST_PERCENT);
}

static bool finish(settings *s, lcdsim_error *error) {
    const lcdsim_board *board = &s->judge.module.board;
    return !s->judge.backpack.expander ||
           (!board->edge && !lcdsim_board_delay(board, LCDSIM_EVERY_PIN).most) ||
           LCDSIM_FAIL(error, "%s is for a module that is wired directly, not behind --backpack",
                       board->edge ? "--edge" : "--delay");
}

static const option options[] = {
    {"delay", "PIN=TIME[..TIME],...", JUDGING | TUNE, "pad and board delay of e, rs, rw, db or db0..db7",
     .read = read_delay, .list_in = EVERY_COMMAND},
    {"edge", "e=TIME", JUDGING | TUNE, "rise and fall time of E", .read = read_edge},
    {"clock-tolerance", "Nppm|N%", JUDGING | TUNE, "the clock may be this much faster or slower",
     .read = read_tolerance},
    {0}};

const option_group margin_options = {options, NULL, finish, NULL};
