#ifndef LCDSIM_CONFIGURE_H
#define LCDSIM_CONFIGURE_H

#include "report.h"

#include <lcdsim/checker.h>

/* A report that is set up by `options` but not started. NULL on failure. */
report *lcdsim_report_configure(const lcdsim_checker_options *options, lcdsim_error *error);

#endif
