#include "diff_report.h"

#include "escape.h"
#include "page.h"
#include "transfer_log.h"

#include <inttypes.h>
#include <stdlib.h>

enum { SHOWN_EDITS = 20, SHOWN_TRANSFERS = 8 };

static const char *state_of(const lcdsim_tally *tally) {
    return tally->violations   ? "fail"
           : tally->unresolved ? "unresolved"
           : tally->checked    ? "pass"
                               : "not-observed";
}

static void write_rule(const trace_diff *diff, lcdsim_rule rule, FILE *out) {
    const lcdsim_tally *old = &diff->digests[OLD].results.rules[rule],
                       *new = &diff->digests[NEW].results.rules[rule];
    fprintf(out, "%s: ", lcdsim_rule_about(rule)->name);
    if (old->violations != new->violations)
        fprintf(out, "%" PRIu64 " -> %" PRIu64 " violation%s, ", old->violations, new->violations,
                plural(new->violations));
    if (old->unresolved != new->unresolved)
        fprintf(out, "%" PRIu64 " -> %" PRIu64 " unresolved, ", old->unresolved, new->unresolved);
    if (old->slack != LCDSIM_NONE && new->slack != LCDSIM_NONE && old->slack != new->slack)
        fprintf(out, "%s %s of slack: worst %s -> %s, slack %s -> %s, ",
                new->slack < old->slack ? "lost" : "gained",
                lcdsim_format_time(llabs(new->slack - old->slack)).text, lcdsim_format_time(old->worst).text,
                lcdsim_format_time(new->worst).text, lcdsim_format_time(old->slack).text,
                lcdsim_format_time(new->slack).text);
    fprintf(out, "%s -> %s\n", state_of(old), state_of(new));
}

static void write_wait(const trace_diff *diff, size_t kind, FILE *out) {
    const wait_tally *old = &diff->digests[OLD].waits[kind], *new = &diff->digests[NEW].waits[kind];
    bool both_timed = old->timed && new->timed && old->shortest != new->shortest;
    fprintf(out, "%s waits: ", wait_names[kind]);
    if (both_timed)
        fprintf(out, "the shortest %s -> %s", lcdsim_format_time(old->shortest).text,
                lcdsim_format_time(new->shortest).text);
    if (old->cut_by_bf != new->cut_by_bf)
        fprintf(out, "%s%" PRIu64 " -> %" PRIu64 " ended only by BF = 0", both_timed ? ", " : "",
                old->cut_by_bf, new->cut_by_bf);
    fputc('\n', out);
}

static void write_stretch(char sign, const lcdsim_transfer *transfers, size_t start, size_t count,
                          FILE *out) {
    for (size_t i = 0; i < count && i < SHOWN_TRANSFERS; i++) {
        fputc(sign, out);
        write_transfer(&transfers[start + i], out);
        fputc('\n', out);
    }
    if (count > SHOWN_TRANSFERS)
        fprintf(out, "%c    and %zu more\n", sign, count - SHOWN_TRANSFERS);
}

static const char *edit_name(const transfer_edit *edit) {
    return edit->old_count == 0 ? "inserted" : edit->new_count == 0 ? "removed" : "changed";
}

void write_diff_text(const trace_diff *diff, FILE *out) {
    const trace_difference *d = &diff->difference;
    size_t count = diff_count(diff);
    if (count > 0) {
        lcdsim_print_line(out, "--- %s", diff->paths[OLD]);
        lcdsim_print_line(out, "+++ %s", diff->paths[NEW]);
    }
    for (size_t i = 0; i < d->rule_count; i++)
        write_rule(diff, d->rules[i], out);
    for (size_t kind = 0; kind < WAIT_KINDS; kind++)
        if (d->wait_differs[kind])
            write_wait(diff, kind, out);
    for (size_t i = 0; i < d->edit_count && i < SHOWN_EDITS; i++) {
        const transfer_edit *edit = &d->edits[i];
        fprintf(out, "transfers %s:\n", d->too_different ? "differ too much to align" : edit_name(edit));
        write_stretch('-', diff->digests[OLD].transfers, edit->old_start, edit->old_count, out);
        write_stretch('+', diff->digests[NEW].transfers, edit->new_start, edit->new_count, out);
    }
    if (d->edit_count > SHOWN_EDITS)
        fprintf(out, "and %zu more change%s of transfers\n", d->edit_count - SHOWN_EDITS,
                plural(d->edit_count - SHOWN_EDITS));
    for (int side = OLD; side <= NEW; side++) {
        if (d->screen_differs) {
            fputs(side == OLD ? "the final screen was\n" : "and is now\n", out);
            lcdsim_write_screen(&diff->digests[side].display, diff->geometry, out);
        }
    }
    for (int side = OLD; side <= NEW; side++)
        if (diff->incomplete[side])
            lcdsim_print_line(out, "note: %s %s, so the comparison is not complete", diff->paths[side],
                              diff->incomplete[side]);
    if (count > 0)
        fprintf(out, "DIFFERENT: %zu difference%s\n", count, plural(count));
    else if (diff_verdict(diff) == VERDICT_INCONCLUSIVE)
        fputs("INCONCLUSIVE: no difference in what could be compared\n", out);
    else
        fprintf(out, "SAME: %zu transfer%s, the screen, each kind of wait and every worst value\n",
                diff->digests[OLD].count, plural(diff->digests[OLD].count));
}

static json_t *tally_of(const lcdsim_tally *tally) {
    return json_pack("{ss sI sI so so}", "status", state_of(tally), "violations",
                     (json_int_t)tally->violations, "unresolved", (json_int_t)tally->unresolved, "worst_ps",
                     json_of_time(tally->worst), "slack_ps", json_of_time(tally->slack));
}

static json_t *wait_of(const wait_tally *tally) {
    uint64_t count = tally->timed + tally->cut_by_bf;
    return json_pack("{sI sI so}", "count", (json_int_t)count, "ended_by_bf", (json_int_t)tally->cut_by_bf,
                     "shortest_ps", json_of_time(tally->timed ? tally->shortest : LCDSIM_NONE));
}

static json_t *stretch_of(const lcdsim_transfer *transfers, size_t start, size_t count) {
    json_t *shown = json_array();
    for (size_t i = start; i < start + count && i < start + SHOWN_TRANSFERS; i++)
        json_array_append_new(shown, json_pack("{sI sI si so}", "index", (json_int_t)transfers[i].index,
                                               "time_ps", (json_int_t)transfers[i].start, "value",
                                               transfers[i].value, "meaning",
                                               json_of_text(lcdsim_transfer_meaning(&transfers[i]).text)));
    return json_pack("{sI so}", "count", (json_int_t)count, "transfers", shown);
}

json_t *json_of_diff(const trace_diff *diff) {
    const trace_difference *d = &diff->difference;
    const trace_digest *old = &diff->digests[OLD], *new = &diff->digests[NEW];
    json_t *list = json_array();
    for (const lcdsim_rule *rule = d->rules; rule < d->rules + d->rule_count; rule++)
        json_array_append_new(list, json_pack("{ss ss so so}", "kind", "rule", "rule",
                                              lcdsim_rule_about(*rule)->name, "old",
                                              tally_of(&old->results.rules[*rule]), "new",
                                              tally_of(&new->results.rules[*rule])));
    for (const transfer_edit *edit = d->edits; edit < d->edits + d->edit_count; edit++)
        json_array_append_new(list,
                              json_pack("{ss so so}", "kind", edit_name(edit), "old",
                                        stretch_of(old->transfers, edit->old_start, edit->old_count), "new",
                                        stretch_of(new->transfers, edit->new_start, edit->new_count)));
    if (d->screen_differs)
        json_array_append_new(list, json_pack("{ss so so}", "kind", "screen", "old",
                                              json_of_screen(&old->display, diff->geometry), "new",
                                              json_of_screen(&new->display, diff->geometry)));
    for (size_t kind = 0; kind < WAIT_KINDS; kind++)
        if (d->wait_differs[kind])
            json_array_append_new(list,
                                  json_pack("{ss ss so so}", "kind", "wait", "wait", wait_names[kind], "old",
                                            wait_of(&old->waits[kind]), "new", wait_of(&new->waits[kind])));
    return json_pack("{si ss so so so}", "schema", JSON_SCHEMA, "verdict",
                     lcdsim_verdict_name(diff_verdict(diff)), "old", json_of_text(diff->paths[OLD]), "new",
                     json_of_text(diff->paths[NEW]), "differences", list);
}

bool write_diff_page(const trace_diff *diff, timeline *const sides[SIDES], FILE *out, lcdsim_error *error) {
    json_t *data = json_pack("{so s[oo] s[oo]}", "diff", json_of_diff(diff), "reports",
                             json_of_timeline(sides[OLD]), json_of_timeline(sides[NEW]), "flaws",
                             json_of_text(diff->incomplete[OLD]), json_of_text(diff->incomplete[NEW]));
    return write_page("diff.html", data, (timeline *const[]){sides[OLD], sides[NEW], NULL}, out, error);
}
