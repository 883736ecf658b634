/* What a profile's figures mean. */
#include <lcdsim/pins.h>
#include <lcdsim/profile.h>

#include <string.h>
#include <strings.h>

#define NO_RULE LCDSIM_RULE_COUNT
/* The sheets measure the rise and the off time from this level. */
#define SUPPLY_OFF_VOLTS 0.2

static const lcdsim_figure_info figures[LCDSIM_FIGURE_COUNT] = {
    [LCDSIM_FIGURE_TCYCE] = {"tCYCE", LCDSIM_PICOSECONDS, false, LCDSIM_TCYCE},
    [LCDSIM_FIGURE_PWEH] = {"PWEH", LCDSIM_PICOSECONDS, false, LCDSIM_PWEH},
    [LCDSIM_FIGURE_PWEL] = {"PWEL", LCDSIM_PICOSECONDS, false, LCDSIM_PWEL},
    [LCDSIM_FIGURE_TER] = {"tEr", LCDSIM_PICOSECONDS, false, LCDSIM_TER},
    [LCDSIM_FIGURE_TEF] = {"tEf", LCDSIM_PICOSECONDS, false, LCDSIM_TEF},
    [LCDSIM_FIGURE_TAS] = {"tAS", LCDSIM_PICOSECONDS, false, LCDSIM_TAS},
    [LCDSIM_FIGURE_TAH] = {"tAH", LCDSIM_PICOSECONDS, false, LCDSIM_TAH},
    [LCDSIM_FIGURE_TDSW] = {"tDSW", LCDSIM_PICOSECONDS, false, LCDSIM_TDSW},
    [LCDSIM_FIGURE_TH] = {"tH", LCDSIM_PICOSECONDS, false, LCDSIM_TH},
    [LCDSIM_FIGURE_TDDR] = {"tDDR", LCDSIM_PICOSECONDS, false, LCDSIM_TDDR},
    [LCDSIM_FIGURE_TDHR] = {"tDHR", LCDSIM_PICOSECONDS, false, LCDSIM_TDHR},
    [LCDSIM_FIGURE_TPOWER] = {"tPOWER", LCDSIM_PICOSECONDS, false, LCDSIM_TPOWER},
    [LCDSIM_FIGURE_TINIT1] = {"tINIT1", LCDSIM_PICOSECONDS, false, LCDSIM_TINIT1},
    [LCDSIM_FIGURE_TINIT2] = {"tINIT2", LCDSIM_PICOSECONDS, false, LCDSIM_TINIT2},
    [LCDSIM_FIGURE_TINIT3] = {"tINIT3", LCDSIM_PICOSECONDS, false, LCDSIM_TINIT3},
    [LCDSIM_FIGURE_EXEC_CLEAR] = {"exec_clear", LCDSIM_PICOSECONDS, true, LCDSIM_TEXEC},
    [LCDSIM_FIGURE_EXEC_HOME] = {"exec_home", LCDSIM_PICOSECONDS, true, LCDSIM_TEXEC},
    [LCDSIM_FIGURE_EXEC_INSTRUCTION] = {"exec_instruction", LCDSIM_PICOSECONDS, true, LCDSIM_TEXEC},
    [LCDSIM_FIGURE_EXEC_DATA] = {"exec_data", LCDSIM_PICOSECONDS, true, LCDSIM_TEXEC},
    [LCDSIM_FIGURE_TRCC_MIN] = {"trcc_min", LCDSIM_PICOSECONDS, false, LCDSIM_TRCC},
    [LCDSIM_FIGURE_TRCC_MAX] = {"trcc_max", LCDSIM_PICOSECONDS, false, LCDSIM_TRCC},
    [LCDSIM_FIGURE_TOFF] = {"toff", LCDSIM_PICOSECONDS, false, LCDSIM_TOFF},
    [LCDSIM_FIGURE_FOSC_SLOW] = {"fosc_slow", LCDSIM_HERTZ, false, NO_RULE},
    [LCDSIM_FIGURE_FOSC_NOMINAL] = {"fosc_nominal", LCDSIM_HERTZ, true, NO_RULE},
    [LCDSIM_FIGURE_FOSC_FAST] = {"fosc_fast", LCDSIM_HERTZ, false, NO_RULE},
    [LCDSIM_FIGURE_VDD] = {"vdd", LCDSIM_MILLIVOLTS, true, NO_RULE},
    [LCDSIM_FIGURE_VDD_ON] = {"vdd_on", LCDSIM_MILLIVOLTS, false, NO_RULE},
    [LCDSIM_FIGURE_TADD] = {"tADD", LCDSIM_PICOSECONDS, false, NO_RULE},
    [LCDSIM_FIGURE_VIL] = {"VIL", LCDSIM_MILLIVOLTS, false, NO_RULE},
    [LCDSIM_FIGURE_VIH] = {"VIH", LCDSIM_MILLIVOLTS, false, NO_RULE},
};

const lcdsim_figure_info *lcdsim_figure_about(lcdsim_figure figure) {
    return &figures[figure];
}

bool lcdsim_profile_corner(const lcdsim_profile *profile, const char *corner, int64_t *hertz,
                           lcdsim_error *error) {
    for (lcdsim_figure figure = LCDSIM_FIGURE_FOSC_SLOW; figure <= LCDSIM_FIGURE_FOSC_FAST; figure++) {
        if (strcasecmp(figures[figure].key + strlen("fosc_"), corner) != 0)
            continue;
        *hertz = profile->figures[figure];
        return *hertz != LCDSIM_NONE ||
               LCDSIM_FAIL(error, "%s has no figure for the %s corner", profile->name, corner);
    }
    return LCDSIM_FAIL(error, "unknown corner '%s'; use slow, nominal or fast", corner);
}

uint8_t lcdsim_supply_level(const lcdsim_profile *profile, double volts) {
    int64_t on = profile->figures[LCDSIM_FIGURE_VDD_ON];
    if (on == LCDSIM_NONE)
        on = profile->figures[LCDSIM_FIGURE_VDD] * 9 / 10;
    if (volts >= (double)on / 1000)
        return LCDSIM_HIGH;
    return volts <= SUPPLY_OFF_VOLTS ? LCDSIM_LOW : LCDSIM_UNKNOWN;
}

lcdsim_thresholds lcdsim_logic_thresholds(const lcdsim_profile *profile) {
    int64_t vdd = profile->figures[LCDSIM_FIGURE_VDD];
    int64_t low = profile->figures[LCDSIM_FIGURE_VIL], high = profile->figures[LCDSIM_FIGURE_VIH];
    bool five_volts = vdd >= 4500;
    if (low == LCDSIM_NONE)
        low = five_volts ? 600 : 550;
    if (high == LCDSIM_NONE)
        high = five_volts ? 2200 : vdd * 7 / 10;
    return (lcdsim_thresholds){(double)low / 1000, (double)high / 1000};
}
