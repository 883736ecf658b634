/* A bench of the user's own as a source of pin events. */
#include "colour.h"
#include "text.h"

#include <lcdsim/checker.h>

struct lcdsim_checker {
    pin_source source;
    bool has_oe, has_sample, has_vdd;
    judge_settings settings;
    judgement *judgement;
    char name[];
};

static bool open_bench(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    (void)error;
    const lcdsim_checker *checker = (const lcdsim_checker *)source;
    config->has_oe = checker->has_oe;
    config->has_sample = checker->has_sample;
    config->has_vdd = checker->has_vdd;
    return true;
}

static void free_checker(lcdsim_checker *checker) {
    lcdsim_judgement_close(checker->judgement);
    lcdsim_free_settings(&checker->settings);
    free(checker);
}

lcdsim_checker *lcdsim_checker_open(const lcdsim_checker_options *options, lcdsim_error *error) {
    const char *name = options->name && *options->name ? options->name : "lcd";
    lcdsim_checker *checker = malloc(sizeof *checker + strlen(name) + 1);
    if (!checker) {
        lcdsim_set_error(error, "out of memory");
        return NULL;
    }
    *checker = (lcdsim_checker){.source.open = open_bench,
                                .has_oe = options->has_oe,
                                .has_sample = options->has_sample,
                                .has_vdd = options->has_vdd,
                                .settings.strict = options->strict};
    checker->source.subject = memcpy(checker->name, name, strlen(name) + 1);
    judge_settings *settings = &checker->settings;
    if (lcdsim_read_module(&settings->module, options->profile, options->geometry, error) &&
        lcdsim_read_oscillator(&settings->module, options->corner, options->fosc, error) &&
        lcdsim_read_expectations(settings, options->waivers, options->waive, options->expect_screen, error) &&
        (checker->judgement = lcdsim_judgement_open(settings, &checker->source, error)))
        return checker;
    free_checker(checker);
    return NULL;
}

lcdsim_model *lcdsim_checker_model(lcdsim_checker *checker) {
    return checker->judgement->model;
}

int lcdsim_checker_close(lcdsim_checker *checker, lcdsim_time end, FILE *out) {
    lcdsim_judgement_finish(checker->judgement, end);
    if (out) {
        lcdsim_write_text(checker->judgement, (text_style){.colour = wants_colour(out)}, out);
        fflush(out);
    }
    int status = lcdsim_exit_status(checker->judgement);
    free_checker(checker);
    return status;
}
