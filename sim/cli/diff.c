#include "commands.h"
#include "diff_report.h"

/* A page needs both judgements until it is written. */
typedef struct {
    trace_settings settings[SIDES];
    trace_source traces[SIDES];
    judgement *judgements[SIDES];
    timeline *timelines[SIDES];
    trace_diff diff;
} comparison;

static bool read_side(comparison *c, int side, const settings *s, lcdsim_error *error) {
    c->settings[side] = s->trace;
    if (side == NEW && s->new_map)
        c->settings[side].map = s->new_map;
    c->traces[side] = trace_source_for(s->operands[side], &c->settings[side]);
    judgement *j = c->judgements[side] = lcdsim_judgement_open(&s->judge, &c->traces[side].source, error);
    return j && (!s->outputs.paths[OUT_HTML] || (c->timelines[side] = timeline_attach(j, error))) &&
           diff_read_side(&c->diff, side, j, error);
}

static bool deliver(const comparison *c, outputs *out, lcdsim_error *error) {
    FILE *json = out->items[OUT_JSON].file, *html = out->items[OUT_HTML].file;
    if ((json && !write_json_value(json_of_diff(&c->diff), json, error)) ||
        (html && !write_diff_page(&c->diff, c->timelines, html, error)) || !outputs_commit(out, error))
        return false;
    if (!out->uses_stdout)
        write_diff_text(&c->diff, stdout);
    return true;
}

int command_diff(const settings *s, outputs *out, lcdsim_error *error) {
    comparison c = {.judgements = {NULL}};
    bool delivered = read_side(&c, OLD, s, error) && read_side(&c, NEW, s, error) &&
                     diff_compare(&c.diff, s->tolerance, error) && deliver(&c, out, error);
    int status = delivered ? strict_status_of(diff_verdict(&c.diff)) : EXIT_NO_JUDGEMENT;
    diff_free(&c.diff);
    for (int side = OLD; side <= NEW; side++) {
        timeline_free(c.timelines[side]);
        lcdsim_judgement_close(c.judgements[side]);
    }
    return status;
}
