#include "choices.h"

#include <string.h>

#define NOTE(...) words_add(&outcome->notes, __VA_ARGS__)

static void state_choices(const rtl_job *job, rtl_outcome *outcome, const char *of_reset) {
    const rtl_stimulus *stimulus = &job->stimulus;
    const rtl_settings *settings = job->settings;
    NOTE("top: %s%s%s%s", job->top.name, settings->parameters.count ? " with " : "",
         words_join(&settings->parameters, ", "),
         *job->other_tops ? text_format(" (not used: %s; --top chooses)", job->other_tops) : "");
    NOTE("simulator: %s, as %s%s%s", job->build.simulator->name,
         job->build.simulator->dialects[job->build.dialect], job->passed_over ? "; " : "",
         job->passed_over ? job->passed_over : "");
    NOTE("clock: %s", stimulus->clocks);
    NOTE("reset: %s%s",
         *stimulus->resets        ? stimulus->resets
         : settings->has_no_reset ? "none"
                                  : "no input looks like one; --reset names it",
         of_reset);
    if (*stimulus->values)
        NOTE("inputs: %s", stimulus->values);
    if (*stimulus->idle_inputs)
        NOTE("held at 0, unless --set gives a value: %s", stimulus->idle_inputs);
    if (settings->send)
        NOTE("--send: %zu bytes were taken on %s", job->workspace.plan->status.sent,
             handshake_text(&job->top, &job->workspace.plan->sending));
    words_append(&outcome->notes, job->wiring.notes.items);
    words_append(&outcome->notes, settings->remarks.items);
    if (job->workspace.plan->status.has_read && !reads_the_bus(&job->wiring))
        NOTE(
            "the design reads the module, but no input of it got the answer; name one as in --map dbin=PORT, "
            "or dbin7=PORT for the busy flag alone");
}

static void state_ending(const rtl_job *job, const rtl_attempt *judged, rtl_outcome *outcome) {
    const rig_status *status = &job->workspace.plan->status;
    lcdsim_label end = lcdsim_format_time(status->time);
    if (status->stands_still)
        outcome->early_end = text_format(STANDS_STILL, lcdsim_format_moment(status->time).text);
    else if (judged->has_crashed)
        outcome->early_end = text_format("the simulation stopped with an error at %s; see the messages of %s",
                                         end.text, job->build.simulator->name);
    else if (!status->reached_end)
        NOTE("the design ended the simulation at %s", end.text);
    else
        NOTE("the run ended at %s (--time%s); what the design does later was not checked", end.text,
             status->time > status->end ? ", and the rest of a transfer" : "");
}

static void state_simulator(const rtl_job *job, rtl_outcome *outcome) {
    outcome->dropped_delays =
        delays_state(&job->delays, job->build.simulator == &rtl_icarus, job->workspace.log, &outcome->notes);
    if (strstr(job->workspace.log, "$readmem") &&
        (strstr(job->workspace.log, "not found") || strstr(job->workspace.log, "Unable to open")))
        outcome->doubt = "the design could not open a file for $readmem, so a memory was left empty";
    if (job->build.simulator == &rtl_verilator && job->build.verilator.has_inner_reset &&
        !job->build.verilator.has_exact_start)
        outcome->doubt =
            "a flip-flop's clock and reset are both made inside the design. For that reset to act at time 0, "
            "this Verilator ran each clocked block once then; --simulator icarus does not";
    if (job->build.simulator == &rtl_verilator)
        NOTE("Verilator has no x, so what has no initial value started at 0, as in an FPGA; --simulator "
             "icarus starts it at x");
}

static const char *explain_polarity(const rtl_job *job, const rtl_attempt *judged, const rtl_attempt *other) {
    const char *strobe = has_backpack(job->workspace.plan) ? "SCL" : "E";
    lcdsim_time release = job->stimulus.release;
    if (other && judged->status.last_strobe <= release && other->status.last_strobe <= release)
        return text_format("; no %s pulse followed either polarity", strobe);
    if (!judged->flipped)
        return other && !judged->status.has_text ? "; no text followed either polarity" : "";
    const char *missed = !other || other->status.last_strobe <= release ? text_format("no %s pulse", strobe)
                         : judged->status.has_text                      ? "no text"
                                                                        : "less";
    return text_format(", as %s %s; --reset saves that run", missed,
                       job->stimulus.has_only_buttons ? "came with the buttons held at 0"
                                                      : "followed the other polarity");
}

static const char *ways_to_text(const rtl_job *job, const rig_status *status) {
    word_list ways = {0};
    const char *idle = job->stimulus.idle_inputs;
    if (!status->reached_end)
        WORDS_APPEND(&ways, "take out what ends the simulation");
    if (!job->settings->send && *idle)
        WORDS_APPEND(&ways, has_handshake(&job->top)
                                ? "give it text with --send TEXT"
                                : "give it text with --send TEXT, if it has a handshake");
    if (*idle)
        words_add(&ways, "give a value with --set to what is held at 0 (%s)", idle);
    if (status->reached_end)
        WORDS_APPEND(&ways, job->settings->has_time ? "leave out --time" : "run longer with --time");
    WORDS_APPEND(&ways, "name its reset with --reset");
    return words_join(&ways, "; or ");
}

static void state_text(const rtl_job *job, rtl_outcome *outcome) {
    const rig_plan *plan = job->workspace.plan;
    const rig_status *status = &plan->status;
    lcdsim_label end = lcdsim_format_time(status->time);
    size_t length = plan->sending.length;
    outcome->not_run.finding = (raised_finding){.rule = LCDSIM_NOT_RUN, .hint = ways_to_text(job, status)};
    if (status->sent < length)
        outcome->not_run.message = text_format("the design took %zu of the %zu bytes of --send in %s",
                                               status->sent, length, end.text);
    else if (status->letters == 0)
        outcome->not_run.message = text_format(
            "the design wrote no text in %s, so its way of writing text was not checked", end.text);
    else if (status->letters == 1 && plan->sending.letters > 1)
        outcome->not_run.message = text_format("the design took %zu bytes and wrote only one as text in %s, "
                                               "so its wait between letters was not checked",
                                               length, end.text);
    else if (status->letters < plan->sending.letters)
        NOTE("the design took %zu bytes and wrote %zu as text; if it is slow to lower ready, name its ports "
             "as in --map start=PORT,ready=PORT",
             length, status->letters);
}

void state_run(const rtl_job *job, const rtl_attempt *judged, const rtl_attempt *other,
               rtl_outcome *outcome) {
    state_choices(job, outcome, explain_polarity(job, judged, other));
    state_ending(job, judged, outcome);
    state_simulator(job, outcome);
    state_text(job, outcome);
}

void state_peripheral(const rtl_job *job, rtl_outcome *outcome) {
    state_choices(job, outcome, "");
    state_simulator(job, outcome);
}
