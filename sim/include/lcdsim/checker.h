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
} lcdsim_checker_options;

/* Power comes on at time 0 unless there is a supply signal. NULL on failure. */
lcdsim_checker *lcdsim_checker_open(const lcdsim_checker_options *options, lcdsim_error *error);

/* The model to step. It lasts until the checker is closed. */
lcdsim_model *lcdsim_checker_model(lcdsim_checker *checker);

/* Finishes at `end`, prints the report to `out` unless that is NULL, and frees the checker.
 * Returns what `lcdsim check` would exit with: 0, 1 for a violation, or 2 if nothing could be judged. */
int lcdsim_checker_close(lcdsim_checker *checker, lcdsim_time end, FILE *out);

#ifdef __cplusplus
}
#endif

#endif
