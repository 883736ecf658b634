/* Takes the place of run, sweep and tune in a checker-only build. */
#include "commands.h"

int command_run(const settings *s, outputs *out, lcdsim_error *error) {
    (void)s, (void)out;
    lcdsim_set_error(error, "this lcdsim was built without the simulator, and can only read traces; rebuild "
                            "with LCDSIM_CHECKER_ONLY=OFF");
    return EXIT_NO_JUDGEMENT;
}

int command_sweep(const settings *s, outputs *out, lcdsim_error *error) {
    return command_run(s, out, error);
}

int command_tune(const settings *s, outputs *out, lcdsim_error *error) {
    return command_run(s, out, error);
}
