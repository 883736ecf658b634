#include "commands.h"
#include "diff_report.h"

static bool read_side(const settings *s, trace_diff *diff, int side, lcdsim_error *error) {
    trace_settings wanted = s->trace;
    if (side == NEW && s->new_map)
        wanted.map = s->new_map;
    trace_source trace = trace_source_for(s->operands[side], &wanted);
    judgement *j = lcdsim_judgement_open(&s->judge, &trace.source, error);
    bool read = j && diff_read_side(diff, side, j, error);
    lcdsim_judgement_close(j);
    return read;
}

int command_diff(const settings *s, outputs *out, lcdsim_error *error) {
    static const int statuses[] = {[VERDICT_PASS] = EXIT_PASS,
                                   [VERDICT_FAIL] = EXIT_VIOLATION,
                                   [VERDICT_INCONCLUSIVE] = EXIT_NO_JUDGEMENT};
    FILE *json = out->items[OUT_JSON].file;
    trace_diff diff = {.paths = {NULL}};
    int status = EXIT_NO_JUDGEMENT;
    if (read_side(s, &diff, OLD, error) && read_side(s, &diff, NEW, error) &&
        diff_compare(&diff, s->tolerance, error) &&
        (!json || write_json_value(json_of_diff(&diff), json, error)) && outputs_commit(out, error)) {
        if (!out->uses_stdout)
            write_diff_text(&diff, stdout);
        error->message[0] = '\0';
        status = statuses[diff_verdict(&diff)];
    }
    diff_free(&diff);
    return status;
}
