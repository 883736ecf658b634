#include "simulation.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DEFAULT_TIME_LIMIT (2 * LCDSIM_S)
#define MAX_TIME_LIMIT (86400 * LCDSIM_S)
#define MAX_DELAY LCDSIM_MS

const char *const cpu_names[COSIM_CPU_COUNT] = {"picorv32", "vexriscv", "serv"};

bool parse_cpu(const char *text, cosim_cpu *cpu, lcdsim_error *error) {
    for (*cpu = 0; *cpu < COSIM_CPU_COUNT; ++*cpu)
        if (strcasecmp(text, cpu_names[*cpu]) == 0)
            return true;
    return LCDSIM_FAIL(error, "--cpu: unknown CPU '%s'; use picorv32, vexriscv or serv", text);
}

bool parse_clock(option_id id, const char *text, uint32_t *hertz, lcdsim_error *error) {
    int64_t value = 0;
    bool parsed =
        option_quantity(id, text, LCDSIM_HERTZ, COSIM_MIN_CLOCK_HZ, COSIM_MAX_CLOCK_HZ, &value, error);
    *hertz = (uint32_t)value;
    return parsed;
}

const char *parse_level(const char *text, lcdsim_error *error) {
    const char *level = text + strspn(text, "-O");
    if (*level && !level[1] && strchr("0123sg", *level))
        return level;
    lcdsim_set_error(error, "-O: '%s' is not one of 0, 1, 2, 3, s and g", text);
    return NULL;
}

/* The pins that "NAME=" names, as a mask. */
static unsigned pins_named(const char *entry) {
    static const char *const names[COSIM_PIN_COUNT] = {
        "db0=", "db1=", "db2=", "db3=", "db4=", "db5=", "db6=", "db7=", "rs=", "rw=", "e="};
    for (unsigned pin = 0; pin < COSIM_PIN_COUNT; pin++)
        if (strncasecmp(entry, names[pin], strlen(names[pin])) == 0)
            return 1u << pin;
    return strncasecmp(entry, "db=", 3) == 0 ? 0xFF : 0;
}

static bool parse_delay(const char *entry, cosim_board *board, lcdsim_error *error) {
    unsigned pins = pins_named(entry);
    lcdsim_time delay = 0;
    if (!pins)
        return LCDSIM_FAIL(error, "--delay: '%s' is not PIN=TIME with a pin e, rs, rw, db or db0 to db7",
                           entry);
    if (!option_quantity(OPT_DELAY, strchr(entry, '=') + 1, LCDSIM_PICOSECONDS, 0, MAX_DELAY, &delay, error))
        return false;
    for (unsigned pin = 0; pin < COSIM_PIN_COUNT; pin++)
        if (pins >> pin & 1)
            board->delays[pin] = delay;
    return true;
}

bool parse_bench(const options *o, cosim_setup *setup, lcdsim_error *error) {
    *setup = (cosim_setup){
        .board.bus_width = 8, .time_limit = DEFAULT_TIME_LIMIT, .skip_stalls = !o->values[OPT_NO_SKIP]};
    cosim_board *board = &setup->board;
    const char *edge = o->values[OPT_EDGE];
    if (edge && pins_named(edge) != 1u << COSIM_PIN_E)
        return LCDSIM_FAIL(error, "--edge: '%s' is not e=TIME; only E has an edge time", edge);
    option_list delays;
    bool parsed = option_split(o, OPT_DELAY, "", &delays, error);
    for (size_t i = 0; parsed && i < delays.count; i++)
        parsed = parse_delay(delays.items[i], board, error);
    free(delays.storage);
    return parsed && option_width(o, OPT_BUS, &board->bus_width, error) &&
           option_quantity(OPT_EDGE, edge ? edge + 2 : NULL, LCDSIM_PICOSECONDS, 0, MAX_DELAY, &board->e_edge,
                           error) &&
           option_quantity(OPT_SUPPLY_RISE, o->values[OPT_SUPPLY_RISE], LCDSIM_PICOSECONDS, 0, LCDSIM_S,
                           &board->supply_rise, error) &&
           option_quantity(OPT_TIME, o->values[OPT_TIME], LCDSIM_PICOSECONDS, 1, MAX_TIME_LIMIT,
                           &setup->time_limit, error);
}
