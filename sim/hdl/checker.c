#include "colour.h"
#include "configure.h"

struct lcdsim_checker {
    report *report;
    char name[];
};

lcdsim_checker *lcdsim_checker_open(const lcdsim_checker_options *options, lcdsim_error *error) {
    const char *name = options->name && *options->name ? options->name : "lcd";
    report *r = lcdsim_report_configure(options, error);
    if (!r)
        return NULL;
    lcdsim_checker *checker = malloc(sizeof *checker + strlen(name) + 1);
    if (!checker || !lcdsim_report_start(r, error)) {
        lcdsim_set_error(error, "out of memory");
        lcdsim_report_free(r);
        free(checker);
        return NULL;
    }
    checker->report = r;
    r->subject = memcpy(checker->name, name, strlen(name) + 1);
    return checker;
}

lcdsim_model *lcdsim_checker_model(lcdsim_checker *checker) {
    return checker->report->model;
}

int lcdsim_checker_close(lcdsim_checker *checker, lcdsim_time end, FILE *out) {
    report *r = checker->report;
    lcdsim_report_finish(r, end);
    if (out) {
        lcdsim_write_text(r, (text_style){.colour = wants_colour(out)}, out);
        fflush(out);
    }
    int status = lcdsim_exit_status(r);
    lcdsim_report_free(r);
    free(checker);
    return status;
}
