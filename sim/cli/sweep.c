#include "colour.h"
#include "commands.h"
#include "page.h"
#include "progress.h"
#include "sweep_report.h"

static bool deliver(json_t *result, outputs *out, lcdsim_error *error) {
    FILE *json = out->items[OUT_JSON].file, *junit = out->items[OUT_JUNIT].file,
         *html = out->items[OUT_HTML].file;
    if ((json && !write_json_value(json_incref(result), json, error)) ||
        (junit && !write_sweep_junit(result, junit, error)) ||
        (html && !write_page("sweep.html", json_incref(result), NULL, html, error)) ||
        !outputs_commit(out, error))
        return false;
    if (!out->uses_stdout)
        write_sweep_text(result, wants_colour(stdout), stdout);
    error->message[0] = '\0';
    return true;
}

int command_sweep(const settings *s, outputs *out, lcdsim_error *error) {
    bool shows_every_run = out->items[OUT_JSON].file || out->items[OUT_HTML].file;
    sweep runs = {.settings = &s->sweep,
                  .run = &s->run,
                  .judge = &s->judge,
                  .recorder = shows_every_run ? json_recorder : brief_recorder,
                  .on_progress = progress_show_runs};
    bool ran = sweep_perform(&runs, error);
    progress_clear();
    json_t *result = ran ? json_of_sweep(&runs) : NULL;
    bool delivered = ran && (result || LCDSIM_FAIL(error, "out of memory")) && deliver(result, out, error);
    int status = delivered ? sweep_exit_status(&runs) : EXIT_NO_JUDGEMENT;
    json_decref(result);
    sweep_free(&runs);
    return status;
}
