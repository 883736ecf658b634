/* Each command returns its exit status. With EXIT_NO_JUDGEMENT it may leave a message in `error`. */
#ifndef LCDSIM_COMMANDS_H
#define LCDSIM_COMMANDS_H

#include "options.h"

int command_run(const options *o, lcdsim_error *error);
int command_sweep(const options *o, lcdsim_error *error);
int command_check(const options *o, lcdsim_error *error);
int command_diff(const options *o, lcdsim_error *error);
int command_signals(const options *o, lcdsim_error *error);
int command_profiles(const options *o, lcdsim_error *error);
int command_rules(const options *o, lcdsim_error *error);

#endif
