/* Takes the place of run and sweep in a checker-only build. */
#include "commands.h"
#include "report.h"

int command_run(const options *o, lcdsim_error *error) {
    (void)o;
    lcdsim_set_error(error, "this lcdsim was built without the simulator, and can only read traces; rebuild "
                            "with LCDSIM_CHECKER_ONLY=OFF");
    return EXIT_NO_JUDGEMENT;
}

int command_sweep(const options *o, lcdsim_error *error) {
    return command_run(o, error);
}
