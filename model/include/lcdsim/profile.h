/* A module's datasheet figures. */
#ifndef LCDSIM_PROFILE_H
#define LCDSIM_PROFILE_H

#include <lcdsim/display.h>
#include <lcdsim/rules.h>
#include <lcdsim/units.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LCDSIM_DEFAULT_PROFILE "sdec-1602"

/* New figures are added at the end. */
typedef enum {
    LCDSIM_FIGURE_TCYCE,
    LCDSIM_FIGURE_PWEH,
    LCDSIM_FIGURE_PWEL,
    LCDSIM_FIGURE_TER,
    LCDSIM_FIGURE_TEF,
    LCDSIM_FIGURE_TAS,
    LCDSIM_FIGURE_TAH,
    LCDSIM_FIGURE_TDSW,
    LCDSIM_FIGURE_TH,
    LCDSIM_FIGURE_TDDR,
    LCDSIM_FIGURE_TDHR,
    LCDSIM_FIGURE_TPOWER,
    LCDSIM_FIGURE_TINIT1,
    LCDSIM_FIGURE_TINIT2,
    LCDSIM_FIGURE_TINIT3,
    LCDSIM_FIGURE_EXEC_CLEAR,
    LCDSIM_FIGURE_EXEC_HOME,
    LCDSIM_FIGURE_EXEC_INSTRUCTION,
    LCDSIM_FIGURE_EXEC_DATA,
    LCDSIM_FIGURE_TRCC_MIN,
    LCDSIM_FIGURE_TRCC_MAX,
    LCDSIM_FIGURE_TOFF,
    LCDSIM_FIGURE_FOSC_SLOW,
    LCDSIM_FIGURE_FOSC_NOMINAL,
    LCDSIM_FIGURE_FOSC_FAST,
    LCDSIM_FIGURE_VDD,
    LCDSIM_FIGURE_VDD_ON,
    LCDSIM_FIGURE_TADD,
    LCDSIM_FIGURE_VIL,
    LCDSIM_FIGURE_VIH,
    LCDSIM_FIGURE_COUNT
} lcdsim_figure;

typedef struct {
    const char *key; /* in a profile file */
    lcdsim_unit unit;
    bool required;    /* cannot be "none" */
    lcdsim_rule rule; /* the rule it limits, or LCDSIM_RULE_COUNT */
} lcdsim_figure_info;

const lcdsim_figure_info *lcdsim_figure_about(lcdsim_figure figure);

typedef struct {
    char name[64];
    char description[160];
    lcdsim_geometry geometry;
    int64_t figures[LCDSIM_FIGURE_COUNT]; /* LCDSIM_NONE where the sheet gives none */
    bool inferred[LCDSIM_FIGURE_COUNT];   /* not printed in this module's own sheet */
    uint8_t opening_8bit;    /* 8-bit function sets that open the 8-bit flow, the last included */
    uint8_t opening_4bit;    /* nibbles 3 before the nibble 2 of the 4-bit flow */
    uint8_t busy_flag_after; /* writes of the flow before BF may be read */
} lcdsim_profile;

/* The built-in profiles' names, from index 0; NULL after the last. */
const char *lcdsim_profile_name(size_t index);

/* Loads a built-in profile, or else the INI file at that path. On failure `profile` is undefined. */
bool lcdsim_profile_load(const char *name_or_path, lcdsim_profile *profile, lcdsim_error *error);

/* Reads the text of a profile file. `path` is used in messages, and for the name if the text gives none. */
bool lcdsim_profile_parse(const char *text, const char *path, lcdsim_profile *profile, lcdsim_error *error);

/* The oscillator frequency at the corner "slow", "nominal" or "fast". */
bool lcdsim_profile_corner(const lcdsim_profile *profile, const char *corner, int64_t *hertz,
                           lcdsim_error *error);

/* A supply voltage as the level of lcdsim_pins.vdd. */
uint8_t lcdsim_supply_level(const lcdsim_profile *profile, double volts);

/* An input is low up to `low` volts, high from `high` volts, and x between them. */
typedef struct {
    double low, high;
} lcdsim_thresholds;

/* VIL and VIH. Where the profile has none: 0.6 V and 2.2 V from a 4.5 V supply up, else 0.55 V and 0.7 VDD.
 */
lcdsim_thresholds lcdsim_logic_thresholds(const lcdsim_profile *profile);

#ifdef __cplusplus
}
#endif

#endif
