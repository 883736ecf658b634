#include "colour.h"
#include "commands.h"
#include "progress.h"
#include "sweep_report.h"

static bool deliver(const sweep *runs, json_t *result, outputs *out, lcdsim_error *error) {
    FILE *json = out->items[OUT_JSON].file, *junit = out->items[OUT_JUNIT].file,
         *html = out->items[OUT_HTML].file;
    if ((json && !write_sweep_json(runs, result, json, error)) ||
        (junit && !write_sweep_junit(result, junit, error)) ||
        (html && !write_sweep_page(runs, result, html, error)) || !outputs_commit(out, error))
        return false;
    if (!out->uses_stdout)
        write_sweep_text(result, wants_colour(stdout), stdout);
    return true;
}

static const sweep_subject *subject_of(const settings *s) {
    if (s->mcu.name)
        return &sweep_of_mcu;
    return s->command & RTL ? &sweep_of_design : s->command & CHECK ? &sweep_of_trace : &sweep_of_firmware;
}

sweep sweep_for(const settings *s, sweep_recorder recorder) {
    return (sweep){.subject = subject_of(s),
                   .settings = &s->sweep,
                   .run = &s->run,
                   .mcu = &s->mcu,
                   .rtl = &s->rtl,
                   .trace_path = s->operand_count ? s->operands[0] : NULL,
                   .trace = &s->trace,
                   .program = &s->program,
                   .judge = &s->judge,
                   .recorder = recorder,
                   .on_progress = progress_show_runs};
}

int command_sweep(const settings *s, outputs *out, lcdsim_error *error) {
    bool shows_every_run = out->items[OUT_JSON].file || out->items[OUT_HTML].file;
    sweep runs = sweep_for(s, shows_every_run ? json_recorder : brief_recorder);
    bool ran = sweep_perform(&runs, error);
    progress_clear();
    json_t *result = ran ? outline_of_sweep(&runs) : NULL;
    bool delivered =
        ran && (result || LCDSIM_FAIL(error, "out of memory")) && deliver(&runs, result, out, error);
    int status = delivered ? sweep_exit_status(&runs) : EXIT_NO_JUDGEMENT;
    json_decref(result);
    sweep_free(&runs);
    return status;
}
