#include "options.h"

#include <lcdsim/text.h>

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIMULATING = RUN | SWEEP,
    READING = CHECK | DIFF,
    JUDGING = RUN | CHECK | SWEEP,
    SINGLE = RUN | CHECK,
    ALL = 63,
    FIRST_LONG = 256
};

static const struct {
    const char *name; /* one letter for a short option */
    const char *value;
    unsigned commands;
    unsigned joined_in; /* the commands in which repeats add to a list */
    const char *help;
} table[OPT_COUNT] = {
    [OPT_DEFINE] = {"D", "NAME[=VALUE]", SIMULATING, 0, "define a macro"},
    [OPT_INCLUDE] = {"I", "DIR", SIMULATING, 0, "search DIR for headers"},
    [OPT_LEVEL] = {"O", "LEVEL", SIMULATING, SWEEP, "optimisation: 0, 1, 2, 3, s or g (default 2)"},
    [OPT_CPU] = {"cpu", "NAME", SIMULATING, SWEEP, "picorv32 (default), vexriscv or serv"},
    [OPT_CLOCK] = {"clock", "RATE", SIMULATING, SWEEP, "the CPU's clock (default 50MHz)"},
    [OPT_FIND_LIMIT] = {"find-limit", "LOW..HIGH", SWEEP, 0,
                        "search this clock range for where the driver begins to fail"},
    [OPT_BUS] = {"bus", "4|8", SIMULATING, 0, "data lines that are wired (default 8)"},
    [OPT_TIME] = {"time", "TIME", SIMULATING, 0, "end the run here; without it, reaching 2s is an error"},
    [OPT_DELAY] = {"delay", "PIN=TIME,...", SIMULATING, ALL, "board delay of e, rs, rw, db or db0..db7"},
    [OPT_EDGE] = {"edge", "e=TIME", SIMULATING, 0, "rise and fall time of E"},
    [OPT_SUPPLY_RISE] = {"supply-rise", "TIME", SIMULATING, 0,
                         "the module's supply takes this long to come up"},
    [OPT_NO_SKIP] = {"no-skip", NULL, SIMULATING, 0,
                     "clock every cycle of a delay; slower, with the same result"},
    [OPT_JOBS] = {"j", "N", SWEEP, 0, "runs at once (default: one for each processor)"},
    [OPT_SHARD] = {"shard", "I/N", SWEEP, 0, "run only part I of N, counting from 1"},
    [OPT_MAP] = {"map", "PIN=SIGNAL,...", READING, ALL,
                 "name e, rs, rw, db or db0..db7, oe, sample, vdd; the rest are found"},
    [OPT_MAP_NEW] = {"map-new", "PIN=SIGNAL,...", DIFF, ALL, "the map of NEW, where it differs from --map"},
    [OPT_POWER_ON] = {"power-on", "TIME|unknown", READING, 0,
                      "default: 0 in a simulation, unknown in a capture"},
    [OPT_SAMPLE_RATE] = {"sample-rate", "RATE", READING | SIGNALS, 0, "the trace is a capture at this rate"},
    [OPT_TIMESCALE] = {"timescale", "TIME", READING | SIGNALS, 0, "for a VCD that states none"},
    [OPT_START_MODE] = {"start-mode", "4|8", READING, 0,
                        "the trace begins after initialisation, in this mode"},
    [OPT_TOLERANCE] = {"tolerance", "TIME|N%", DIFF, 0, "ignore changes of a worst value up to this"},
    [OPT_PROFILE] = {"profile", "NAME|FILE.ini", JUDGING | DIFF, SWEEP,
                     "the module (default sdec-1602); see `lcdsim profiles`"},
    [OPT_GEOMETRY] = {"geometry", "COLSxROWS", JUDGING | DIFF, 0,
                      "such as 20x4 or 16x1-split (default: the profile's)"},
    [OPT_FOSC] = {"fosc", "RATE", JUDGING | DIFF, SWEEP,
                  "the module's oscillator, which scales execution times"},
    [OPT_CORNER] = {"corner", "NAME", JUDGING | DIFF, SWEEP,
                    "the oscillator at its slow, nominal or fast corner"},
    [OPT_STRICT] = {"strict", NULL, JUDGING, 0,
                    "also fail on warnings, unresolved checks and incomplete traces"},
    [OPT_WAIVE] = {"waive", "RULE", JUDGING, ALL, "accept this rule's findings"},
    [OPT_WAIVERS] = {"waivers", "FILE", JUDGING, 0,
                     "accept the findings listed as 'RULE [FROM..TO]: reason'"},
    [OPT_EXPECT_SCREEN] = {"expect-screen", "FILE", JUDGING, 0, "fail unless the final screen is this text"},
    [OPT_BRIEF] = {"brief", NULL, SINGLE, 0, "leave out the table of rules"},
    [OPT_LOG] = {"log", NULL, SINGLE, 0, "print each transfer with its findings"},
    [OPT_JSON] = {"json", "FILE|-", JUDGING | DIFF, 0, "write the report as JSON"},
    [OPT_JUNIT] = {"junit", "FILE", JUDGING, 0, "write JUnit XML"},
    [OPT_HTML] = {"html", "FILE", JUDGING, 0, "write a self-contained page"},
    [OPT_PNG] = {"png", "FILE", SINGLE, 0, "draw the final screen"},
    [OPT_ANNOTATE] = {"annotate", "FILE.vcd", SINGLE, 0,
                      "write the pins with transfers and findings, and FILE.gtkw for GTKWave"},
    [OPT_TRACE] = {"trace", "FILE.vcd|.fst", RUN, 0, "write the module's pins"},
    [OPT_SAVE_ELF] = {"save-elf", "FILE", RUN, 0, "keep the compiled firmware"},
    [OPT_HELP] = {"help", NULL, ALL, 0, "show this help"},
};

static bool is_short(option_id id) {
    return !table[id].name[1];
}

lcdsim_label option_name(option_id id) {
    lcdsim_label label;
    snprintf(label.text, sizeof label.text, "%s%s", is_short(id) ? "-" : "--", table[id].name);
    return label;
}

void options_write_help(command_set command, FILE *out) {
    for (option_id id = 0; id < OPT_COUNT; id++) {
        char usage[64];
        bool is_list = command == SWEEP && table[id].joined_in == SWEEP;
        snprintf(usage, sizeof usage, "%s %s%s", option_name(id).text, table[id].value ? table[id].value : "",
                 is_list ? ",..." : "");
        if (table[id].commands & command)
            fprintf(out, "  %-28s %s\n", usage, table[id].help);
    }
}

static bool store(options *o, command_set command, option_id id, const char *value, lcdsim_error *error) {
    if (value && !*value)
        return LCDSIM_FAIL(error, "%s needs a value", option_name(id).text);
    char *text, *old = o->values[id];
    bool for_compiler = id == OPT_DEFINE || id == OPT_INCLUDE, joins = old && table[id].joined_in & command;
    /* Dropping the first file would silently drop its checks. */
    if (old && (id == OPT_WAIVERS || id == OPT_EXPECT_SCREEN))
        return LCDSIM_FAIL(error, "%s is given twice", option_name(id).text);
    if (asprintf(&text, "%s%s%s",
                 for_compiler ? option_name(id).text
                 : joins      ? old
                              : "",
                 joins ? "," : "", value ? value : "") < 0)
        return LCDSIM_FAIL(error, "out of memory");
    *(for_compiler ? &o->compiler_flags[o->compiler_flag_count++] : &o->values[id]) = text;
    free(old);
    return true;
}

static option_id id_of(int code) {
    option_id id = 0;
    while (code < FIRST_LONG && id < OPT_HELP && !(is_short(id) && table[id].name[0] == code))
        id++;
    return code < FIRST_LONG ? id : (option_id)(code - FIRST_LONG);
}

bool options_parse(options *o, command_set command, int argc, char **argv, lcdsim_error *error) {
    struct option long_options[OPT_COUNT + 1] = {{0}}, *next = long_options;
    for (option_id id = 0; id < OPT_COUNT; id++)
        if (!is_short(id))
            *next++ = (struct option){table[id].name, table[id].value ? required_argument : no_argument, NULL,
                                      FIRST_LONG + (int)id};
    *o = (options){.compiler_flags = calloc((size_t)argc, sizeof *o->compiler_flags)};
    if (!o->compiler_flags)
        return LCDSIM_FAIL(error, "out of memory");
    for (int code; (code = getopt_long(argc, argv, ":hD:I:O:j:", long_options, NULL)) != -1;) {
        if (code == ':')
            return LCDSIM_FAIL(error, "%s needs a value", argv[optind - 1]);
        if (code == '?' && optopt > 0 && optopt < FIRST_LONG)
            return LCDSIM_FAIL(error, "unknown option '-%c'; see `lcdsim %s --help`", optopt, argv[0]);
        if (code == '?')
            return LCDSIM_FAIL(error, "unknown option '%s'; see `lcdsim %s --help`", argv[optind - 1],
                               argv[0]);
        option_id id = id_of(code);
        if (!(table[id].commands & command))
            return LCDSIM_FAIL(error, "%s is not an option of %s; see `lcdsim %s --help`",
                               option_name(id).text, argv[0], argv[0]);
        if (!store(o, command, id, table[id].value ? optarg : NULL, error))
            return false;
    }
    o->operands = argv + optind;
    o->operand_count = (size_t)(argc - optind);
    return true;
}

void options_free(options *o) {
    for (option_id id = 0; id < OPT_COUNT; id++)
        free(o->values[id]);
    for (size_t i = 0; i < o->compiler_flag_count; i++)
        free(o->compiler_flags[i]);
    free(o->compiler_flags);
}

bool option_quantity(option_id id, const char *text, lcdsim_unit unit, int64_t least, int64_t most,
                     int64_t *value, lcdsim_error *error) {
    if (!text)
        return true;
    /* Zero is the same in every unit. */
    if (strcmp(text, "0") == 0)
        *value = 0;
    else if (!lcdsim_parse_quantity(text, unit, value, error))
        return LCDSIM_FAIL(error, "%s: %s", option_name(id).text, error->message);
    return (*value >= least && *value <= most) ||
           LCDSIM_FAIL(error, "%s: '%s' is outside %s to %s", option_name(id).text, text,
                       lcdsim_format_quantity(least, unit).text, lcdsim_format_quantity(most, unit).text);
}

bool option_width(const options *o, option_id id, unsigned *width, lcdsim_error *error) {
    const char *text = o->values[id];
    if (!text)
        return true;
    *width = (unsigned)(*text - '0');
    return (!text[1] && (*width == 4 || *width == 8)) ||
           LCDSIM_FAIL(error, "%s: '%s' is not 4 or 8", option_name(id).text, text);
}

bool option_split(const options *o, option_id id, const char *fallback, option_list *list,
                  lcdsim_error *error) {
    char *rest = list->storage = strdup(o->values[id] ? o->values[id] : fallback);
    if (!rest)
        return LCDSIM_FAIL(error, "out of memory");
    for (list->count = 0; rest && *list->storage;) {
        const char *item = lcdsim_trim(strsep(&rest, ","));
        if (!*item || list->count == MAX_LIST_ITEMS)
            return LCDSIM_FAIL(error, "%s: expected 1 to %d items with commas between them",
                               option_name(id).text, MAX_LIST_ITEMS);
        list->items[list->count++] = item;
    }
    return true;
}
