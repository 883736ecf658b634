/* Finishes a judgement, and adds the notes that only the whole trace can give. */
#include "causes.h"
#include "texts.h"
#include "verdict.h"

#include <inttypes.h>

static void note_screen_fault(void *j, const char *fault) {
    lcdsim_note(j, NOTE_FAILURE, "%s", fault);
}

static void note_run(judgement *j) {
    if (j->source->platform)
        lcdsim_note(j, NOTE_REMARK,
                    "this is not the %s target's CPU: its own instructions are not simulated, and int has 32 "
                    "bits here",
                    j->source->platform);
    if (j->source->platform && is_among(j->source->platform, "avr arduino"))
        lcdsim_note(j, NOTE_REMARK,
                    "--mcu atmega328p, or your chip's name, in place of --platform runs the real chip");
    if (j->guarantee.needs_fast_cpu && j->settings->guarantee.measure != COUNTS_SIMULATED &&
        !j->findings.counts[LCDSIM_TDHR][KIND_VIOLATION])
        lcdsim_note(j, j->settings->guarantee.measure == COUNTS_DELAYS ? NOTE_FAILURE : NOTE_INCOMPLETE,
                    "DB is read after E falls, which meets tDHR only on a CPU as quick as this one");
}

static void note_whole_trace(judgement *j) {
    const lcdsim_results *results = j->results;
    if (j->out_of_memory)
        lcdsim_note(j, NOTE_NO_JUDGEMENT, "memory ran out, so some findings or notes are missing");
    if (results->pulses == 0)
        lcdsim_note(j, NOTE_NO_JUDGEMENT, "no E pulse reached the module, so nothing could be judged");
    else if (results->writes == 0)
        lcdsim_note(j, NOTE_NO_JUDGEMENT,
                    "nothing was ever written to the module, as R/W is high in every pulse, so nothing could "
                    "be judged");
    if (results->unanswered_reads > 0)
        lcdsim_note(j, NOTE_INCOMPLETE,
                    "nobody answered %" PRIu64 " status read%s, as DB7 was x or z: the bench has no module "
                    "on the bus; `lcdsim rtl` or lcdsim_lcd adds one",
                    results->unanswered_reads, plural(results->unanswered_reads));
    if (results->final_polling > 0)
        lcdsim_note(j, NOTE_REMARK,
                    "the trace ends in %s of status reads, so the driver may be stuck in a poll",
                    lcdsim_format_time(results->final_polling).text);
    /* With no write the screen is blank whatever the driver does, and there is nothing to compare. */
    if (j->settings->expected_screen && results->writes > 0)
        j->screen_differs = !lcdsim_check_screen(&j->screen, note_screen_fault, j);
    note_run(j);
    if (results->waits_cut_by_bf > 0)
        lcdsim_note(j, NOTE_REMARK,
                    "%" PRIu64
                    " %s shorter than the datasheet's, and passed because a status read showed BF = 0",
                    results->waits_cut_by_bf, results->waits_cut_by_bf == 1 ? "wait was" : "waits were");
    if (j->settling_period > 0)
        lcdsim_note(j, NOTE_REMARK, "a sample rate of %s or more should settle the unresolved checks",
                    lcdsim_format_quantity(lcdsim_settling_rate(j), LCDSIM_HERTZ).text);
    const waiver_list *waivers = &j->settings->waivers;
    for (size_t i = 0; i < waivers->count; i++)
        if (j->waiver_matches[i] == 0)
            lcdsim_note(j, NOTE_REMARK, "%s: the waiver for %s matched nothing", waivers->items[i].place,
                        lcdsim_rule_about(waivers->items[i].rule)->name);
}

void lcdsim_judgement_finish(judgement *j, lcdsim_time end) {
    j->notes_before_finish = j->note_count;
    lcdsim_finish(j->model, end);
    j->end = end;
    lcdsim_sort_findings(&j->findings, &j->sites);
    lcdsim_look_for_miswiring(j);
    lcdsim_look_for_held_enable(j);
    lcdsim_order_by_cause(j);
    lcdsim_note_lost_letters(j);
    j->out_of_memory |= !lcdsim_guarantee_finish(&j->guarantee, &j->sites);
    note_whole_trace(j);
}
