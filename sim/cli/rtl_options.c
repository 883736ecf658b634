/* The user's design, and what drives it. */
#include "options.h"
#include "texts.h"

#include <string.h>
#include <strings.h>

#define DEFAULT_TIME (250 * LCDSIM_MS)
/* GHDL counts femtoseconds in 64 bits. */
#define MAX_TIME (3600 * LCDSIM_S)

enum { MAX_CLOCK_HZ = 1000000000 };

/* Takes the "PORT=" from the start of `text`, and leaves the rest as the value. */
static rtl_drive *add_drive(rtl_drives *drives, size_t most, const char *text, lcdsim_error *error) {
    const char *equals = strchr(text, '=');
    size_t length = equals ? (size_t)(equals - text) : 0;
    if (drives->count == most || length >= sizeof drives->items->port) {
        lcdsim_set_error(error, "it can be given %zu times at most, with names of ordinary length", most);
        return NULL;
    }
    rtl_drive *drive = &drives->items[drives->count++];
    memcpy(drive->port, text, length);
    drive->value = equals ? equals + 1 : text;
    return drive;
}

static bool read_clock(settings *s, const char *text, lcdsim_error *error) {
    rtl_drive *clock =
        add_drive(&s->rtl.clocks, s->command & SWEEP ? RTL_MAX_ITEMS : RTL_MAX_CLOCKS, text, error);
    return clock && read_quantity(clock->value, LCDSIM_HERTZ, 1, MAX_CLOCK_HZ, &clock->number, error);
}

static bool read_reset(settings *s, const char *text, lcdsim_error *error) {
    if (strcasecmp(text, "none") == 0)
        return s->rtl.has_no_reset = true;
    rtl_drive *reset = add_drive(&s->rtl.resets, RTL_MAX_ITEMS, text, error);
    if (!reset)
        return false;
    const char *level = text_before(reset->value, ":"), *time = strchr(reset->value, ':');
    reset->number = is_among(level, "1 high");
    reset->time = LCDSIM_NONE;
    if (!reset->port[0] || !is_among(level, "0 1 low high"))
        return LCDSIM_FAIL(error, "'%s' is not PORT=0 or PORT=1, with the level that resets, or none", text);
    return !time || read_quantity(time + 1, LCDSIM_PICOSECONDS, 1, MAX_TIME, &reset->time, error);
}

static bool read_set(settings *s, const char *text, lcdsim_error *error) {
    rtl_drive *set = add_drive(&s->rtl.values, RTL_MAX_ITEMS, text, error);
    const char *time = set ? strchr(set->value, '@') : NULL;
    return set && (set->port[0] || LCDSIM_FAIL(error, "'%s' is not PORT=VALUE or PORT=VALUE@TIME", text)) &&
           (!time || read_quantity(time + 1, LCDSIM_PICOSECONDS, 0, MAX_TIME, &set->time, error));
}

static bool read_parameter(settings *s, const char *text, lcdsim_error *error) {
    const char *equals = strchr(text, '=');
    WORDS_APPEND(&s->rtl.parameters, text);
    return (equals && equals > text && equals[1]) || LCDSIM_FAIL(error, "'%s' is not NAME=VALUE", text);
}

static bool read_time(settings *s, const char *text, lcdsim_error *error) {
    s->rtl.has_time = true;
    return read_quantity(text, LCDSIM_PICOSECONDS, 1, MAX_TIME, &s->rtl.time, error);
}

static bool read_simulator(settings *s, const char *text, lcdsim_error *error) {
    static const char *const names[] = {
        [RTL_VERILATOR] = "verilator", [RTL_ICARUS] = "icarus iverilog", [RTL_GHDL] = "ghdl"};
    for (s->rtl.simulator = RTL_VERILATOR; s->rtl.simulator <= RTL_GHDL; s->rtl.simulator++)
        if (is_among(text, names[s->rtl.simulator]))
            return true;
    return LCDSIM_FAIL(error, "'%s' is not verilator, icarus or ghdl", text);
}

static void begin(settings *s) {
    s->rtl.time = DEFAULT_TIME;
}

static bool finish(settings *s, lcdsim_error *error) {
    (void)error;
    if (s->run.peripheral)
        return true;
    s->rtl.files = s->operands;
    s->rtl.file_count = s->operand_count;
    return true;
}

static const option options[] = {
    {"clock", "[PORT=]RATE", RTL, "the design's clock; give it again for another", .read = read_clock,
     .list_in = EVERY_COMMAND},
    {"top", "NAME", RTL | SIMULATING, "the top module or entity (default: found)", FIELD(rtl.top)},
    {"reset", "PORT=LEVEL[:TIME]", RTL | SIMULATING, "hold this input at its active level at first; or none",
     .read = read_reset, .list_in = EVERY_COMMAND},
    {"set", "PORT=VALUE[@TIME]", RTL | SIMULATING, "give an input a value; the others are 0",
     .read = read_set, .list_in = EVERY_COMMAND},
    {"send", "TEXT", RTL, "offer these bytes on the design's handshake", FIELD(rtl.send)},
    {"sdf", "FILE[:INSTANCE]", RTL, "give the netlist, or this instance in it, the delays of a layout",
     FIELD(rtl.sdf_files), .repeats = READS_EACH},
    {"G", "NAME=VALUE", RTL | SIMULATING, "set a parameter or generic of the top", .read = read_parameter,
     .repeats = READS_EACH},
    {"D", "NAME[=VALUE]", RTL, "define a Verilog macro", FIELD(rtl.defines), .repeats = READS_EACH},
    {"I", "DIR", RTL, "search DIR for includes, modules and compiled VHDL libraries", FIELD(rtl.includes),
     .repeats = READS_EACH},
    {"time", "TIME", RTL, "end the run here (default 250ms, or up to 2s until there is text)",
     .read = read_time},
    {"simulator", "NAME", RTL | SIMULATING,
     "verilator, icarus or ghdl (default: the first that takes the code)", .read = read_simulator},
    {"emit", "DIR", RTL, "also write a bench to edit, and a script that judges it", FIELD(rtl.emit)},
    {0}};

const option_group rtl_options = {options, begin, finish, NULL};
