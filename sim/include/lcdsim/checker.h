/* A model with the usual report, for a bench of your own. */
#ifndef LCDSIM_CHECKER_H
#define LCDSIM_CHECKER_H

#include <lcdsim/model.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdsim_checker lcdsim_checker;

/* Zero, NULL or "" is each field's default. The strings read as the options of `lcdsim check` do. */
typedef struct {
    const char *name; /* stands before each finding */
    const char *profile, *geometry, *corner, *fosc;
    const char *waive;         /* rules, with commas */
    const char *waivers;       /* a file */
    const char *expect_screen; /* a file */
    bool strict;
    bool has_oe, has_sample, has_vdd;
    unsigned start_mode;  /* 4 or 8 if the module is already initialised */
    const char *power_on; /* a time such as "-40ms", or "unknown"; the default is 0 */
} lcdsim_checker_options;

/* The files to write. NULL or "" is none. */
typedef struct {
    const char *json, *junit, *html, *png;
} lcdsim_checker_reports;

/* NULL on failure. */
lcdsim_checker *lcdsim_checker_open(const lcdsim_checker_options *options, lcdsim_error *error);

/* Has closing write the reports of `lcdsim check`. Call it once, before the first step. False if a file
 * cannot be written. Only a program that calls this needs to link jansson and libpng. */
bool lcdsim_checker_add_reports(lcdsim_checker *checker, const lcdsim_checker_reports *reports,
                                lcdsim_error *error);

/* The model to step. It lasts until the checker is closed. */
lcdsim_model *lcdsim_checker_model(lcdsim_checker *checker);

/* The findings so far that make the verdict a failure. A step's pins are judged once a later time is given,
 * and the expected screen only on closing. */
uint64_t lcdsim_checker_violations(const lcdsim_checker *checker);

/* Finishes at `end`, prints the report to `out` unless that is NULL, and frees the checker.
 * Returns what `lcdsim check` would exit with: 0, 1 for a violation, or 2 if nothing could be judged
 * or a report could not be written. */
int lcdsim_checker_close(lcdsim_checker *checker, lcdsim_time end, FILE *out);

#ifdef __cplusplus
}
#endif

#endif
