#include "rerun.h"

#include "slave/slave.h"

#include <stdlib.h>

rerun *rerun_open(const judge_settings *judging, const run_settings *settings, const firmware_image *image,
                  firmware_stacks *stacks, lcdsim_error *error) {
    rerun *again = malloc(sizeof *again);
    if (!again) {
        lcdsim_set_error(error, "out of memory");
        return NULL;
    }
    again->run = run_once_source(settings, image, (run_listener){0});
    again->run.settings.setup.skip_stalls = true;
    again->run.stacks = stacks;
    again->run.borrows_stacks = stacks;
    again->judgement = lcdsim_judgement_open(judging, &again->run.source, error);
    if (again->judgement && again->run.slave)
        again->run.slave->is_trial = true;
    if (again->judgement)
        return again;
    free(again);
    return NULL;
}

bool rerun_play(rerun *again, lcdsim_error *error) {
    if (!run_play(&again->run, again->judgement, error))
        return false;
    lcdsim_finish(again->judgement->model, again->run.result.time);
    return !again->judgement->out_of_memory || LCDSIM_FAIL(error, "out of memory");
}

void rerun_close(rerun *again) {
    if (again)
        lcdsim_judgement_close(again->judgement);
    free(again);
}
