#include "configure.h"

#include <lcdsim/text.h>

enum { MIN_FOSC = 1000, MAX_FOSC = 100000000 };

static bool is_given(const char *option) {
    return option && *option;
}

static bool choose_oscillator(lcdsim_config *config, const lcdsim_checker_options *options,
                              lcdsim_error *error) {
    if (is_given(options->corner) && is_given(options->fosc))
        return LCDSIM_FAIL(error, "give --fosc or --corner, not both");
    if (is_given(options->corner))
        return lcdsim_profile_corner(&config->profile, options->corner, &config->fosc_hz, error);
    if (!is_given(options->fosc))
        return true;
    if (!lcdsim_parse_quantity(options->fosc, LCDSIM_HERTZ, &config->fosc_hz, error))
        return LCDSIM_FAIL(error, "--fosc: %s", error->message);
    return (config->fosc_hz >= MIN_FOSC && config->fosc_hz <= MAX_FOSC) ||
           LCDSIM_FAIL(error, "--fosc: '%s' is outside 1 kHz to 100 MHz", options->fosc);
}

static bool configure(report *r, const lcdsim_checker_options *options, lcdsim_error *error) {
    lcdsim_config *config = &r->config;
    *config = (lcdsim_config){
        .has_oe = options->has_oe, .has_sample = options->has_sample, .has_vdd = options->has_vdd};
    r->strict = options->strict;
    r->subject = options->name;
    if (!lcdsim_profile_load(is_given(options->profile) ? options->profile : LCDSIM_DEFAULT_PROFILE,
                             &config->profile, error) ||
        !choose_oscillator(config, options, error))
        return false;
    if (is_given(options->geometry) &&
        !lcdsim_parse_geometry(options->geometry, &config->profile.geometry, error))
        return LCDSIM_FAIL(error, "--geometry: %s", error->message);
    if (is_given(options->waivers) && !lcdsim_read_waivers(&r->waivers, options->waivers, error))
        return false;
    if (is_given(options->waive) && !lcdsim_waive_rules(&r->waivers, options->waive, error))
        return LCDSIM_FAIL(error, "--waive: %s", error->message);
    return !is_given(options->expect_screen) ||
           (r->expected_screen = lcdsim_read_text_file(options->expect_screen, error));
}

report *lcdsim_report_configure(const lcdsim_checker_options *options, lcdsim_error *error) {
    report *r = lcdsim_report_new(error);
    if (r && configure(r, options, error))
        return r;
    lcdsim_report_free(r);
    return NULL;
}
