/* The module, and what is expected of the driver. */
#include "options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool read_profile(settings *s, const char *text, lcdsim_error *error) {
    (void)error;
    bool wants_all = s->command & MANY_RUNS && strcasecmp(text, "all") == 0;
    for (size_t i = 0; wants_all && lcdsim_profile_name(i); i++)
        words_add_new(&s->profiles, "%s", lcdsim_profile_name(i));
    if (!wants_all) {
        words_add_new(&s->profiles, "%s", text);
        inputs_note(text);
    }
    return true;
}

static bool read_rom(settings *s, const char *text, lcdsim_error *error) {
    return lcdsim_parse_rom(text, &s->judge.module.rom, error);
}

static bool read_backpack(settings *s, const char *text, lcdsim_error *error) {
    return lcdsim_parse_backpack(text, &s->judge.backpack, error);
}

static bool read_write_time(settings *s, const char *text, lcdsim_error *error) {
    s->judge.guarantee.measure = COUNTS_DELAYS;
    return s->any_cpu
               ? LCDSIM_FAIL(error, "give it or --any-cpu, not both")
               : read_quantity(text, LCDSIM_PICOSECONDS, 0, LCDSIM_MS, &s->judge.guarantee.write_time, error);
}

/* Each profile at each corner. A list that is empty stands for the default. */
static bool list_modules(settings *s, lcdsim_error *error) {
    if (s->command & MANY_RUNS && !s->oscillators.count && !s->corners.count)
        WORDS_APPEND(&s->corners, "nominal");
    const word_list *speeds = s->oscillators.count ? &s->oscillators : &s->corners;
    size_t profiles = s->profiles.count + !s->profiles.count, corners = speeds->count + !speeds->count;
    if (profiles * corners > MAX_RUNS)
        return LCDSIM_FAIL(error, "more combinations than the limit of %d", MAX_RUNS);
    sweep_module *modules = s->sweep.modules = calloc(profiles * corners, sizeof *modules);
    if (!modules)
        return LCDSIM_FAIL(error, "out of memory");
    for (size_t i = 0; i < profiles * corners; i++) {
        lcdsim_config *config = &modules[i].config;
        size_t corner = i % corners;
        *config = corner > 0 ? modules[i - 1].config : s->judge.module;
        if ((corner == 0 &&
             !lcdsim_read_module(config, words_at(&s->profiles, i / corners), s->geometry, error)) ||
            !lcdsim_read_oscillator(config, words_at(&s->corners, corner), words_at(&s->oscillators, corner),
                                    error))
            return false;
        modules[i].label = config->profile.name;
        modules[i].corner = words_at(speeds, corner);
    }
    /* Profiles of one name go by what the user typed, so that no two rows read alike. */
    for (size_t i = 0; i < profiles * corners; i++)
        for (size_t other = 0; other < profiles; other++)
            if (other != i / corners &&
                strcmp(modules[other * corners].config.profile.name, modules[i].config.profile.name) == 0)
                modules[i].label = words_at(&s->profiles, i / corners);
    s->sweep.module_count = profiles * corners;
    s->judge.module = modules[0].config;
    return true;
}

static bool finish(settings *s, lcdsim_error *error) {
    /* Advice that is to hold at any clock cannot count on the chip's cycles. */
    bool tunes_for_chip = s->run.firmware.platform && !s->run.clock_is_assumed;
    s->judge.guarantee.fails_in_doubt = s->command == TUNE;
    if (s->any_cpu || (s->command == TUNE && !tunes_for_chip))
        s->judge.guarantee.measure = COUNTS_DELAYS;
    else if (s->run.firmware.platform && s->judge.guarantee.measure == COUNTS_SIMULATED)
        s->judge.guarantee.measure = COUNTS_ON_TARGET;
    inputs_note(s->waivers);
    inputs_note(s->expect_screen);
    return list_modules(s, error) &&
           lcdsim_read_expectations(&s->judge, s->waivers, s->waive, s->expect_screen, error);
}

static void release(settings *s) {
    free(s->sweep.modules);
    lcdsim_free_settings(&s->judge);
}

enum { MODELLING = JUDGING | DIFF | TUNE };

/* Dropping the first of two files would silently drop its checks, so those options refuse a second. */
static const option options[] = {
    {"profile", "NAME|FILE.ini", MODELLING, "the module (default sdec-1602); see `lcdsim profiles`",
     .read = read_profile, .list_in = MANY_RUNS},
    {"geometry", "COLSxROWS", MODELLING, "such as 20x4 or 16x1-split (default: the profile's)",
     FIELD(geometry)},
    {"rom", "A00|A02", MODELLING, "the character ROM: Japanese (default) or European", .read = read_rom},
    {"backpack", "CHIP[:WIRING][@ADDR]", MODELLING,
     "the module is behind an I2C expander: pcf8574 or mcp23008", .read = read_backpack},
    {"fosc", "RATE", MODELLING, "the module's oscillator, which scales execution times", FIELD(oscillators),
     .list_in = MANY_RUNS},
    {"corner", "NAME", MODELLING, "the oscillator at its slow, nominal or fast corner", FIELD(corners),
     .list_in = MANY_RUNS},
    {"any-cpu", NULL, SIMULATING, "judge each interval by its delays alone", FIELD(any_cpu)},
    {"write-time", "TIME", SIMULATING, "judge it by its delays, and this long for each access to the pins",
     .read = read_write_time},
    {"strict", NULL, JUDGING, "also fail on warnings, doubts, unresolved checks and incomplete traces",
     FIELD(judge.strict)},
    {"waive", "RULE", JUDGING, "accept this rule's findings", FIELD(waive), .repeats = JOINS},
    {"waivers", "FILE", JUDGING, "accept the findings listed as 'RULE [FROM..TO]: reason'", FIELD(waivers),
     .repeats = REFUSES},
    {"expect-screen", "FILE", JUDGING, "fail unless the final screen is this text", FIELD(expect_screen),
     .repeats = REFUSES},
    {0}};

const option_group judge_options = {options, NULL, finish, release};
