/* What a peripheral does once the firmware has ended, and what the report says of it. */
#include "slave.h"

#include "raised.h"
#include "tool.h"

#include <inttypes.h>

/* It is quiet after at least this long without a write, and repeats itself after this long without new
 * contents. */
#define QUIET (20 * LCDSIM_MS)
#define REPEATING (100 * LCDSIM_MS)
#define LONGEST_TRANSFER LCDSIM_MS

/* It may still be waiting for power, sit on the last store, or pause between two passes over the screen. To
 * wait for that costs little under Verilator or at a slow clock. */
static lcdsim_time quiet_needed(const bus_slave *s) {
    enum { CHEAP_CYCLES = 20000 };
    if (s->live.link->letters == 0 || s->last_write < s->causes.store.begin || s->built->is_verilated)
        return SLAVE_PATIENCE;
    lcdsim_time quiet = later(later(QUIET, 2 * s->longest_pause), CHEAP_CYCLES * s->causes.cycle);
    return quiet < SLAVE_PATIENCE ? quiet : SLAVE_PATIENCE;
}

/* One that refreshes the screen may clear it first, so it is stopped where the screen was last complete. */
static void run_until_quiet(bus_slave *s, lcdsim_time ended) {
    const peripheral_link *link = s->live.link;
    while (!s->has_died && link->time < later(ended, s->setup->time_limit) + SLAVE_PATIENCE) {
        lcdsim_time quiet = later(ended, s->last_write) + quiet_needed(s);
        lcdsim_time repeating = s->last_write - later(ended, s->last_news);
        s->repeats_itself = repeating >= REPEATING && link->letters > 0 &&
                            (link->contents == s->newest_contents || repeating >= 2 * REPEATING);
        if ((s->has_settled = link->time >= quiet || s->repeats_itself))
            break;
        slave_advance(s, quiet);
    }
    for (lcdsim_time last = link->time + LONGEST_TRANSFER; !s->has_died && !link->is_between_transfers &&
                                                           link->time < last &&
                                                           link->time - s->last_move < QUIET;)
        slave_advance(s, link->time + s->causes.cycle);
}

/* A counter that can reach the pins may be a timer. They are watched for ever longer spans, until all stand
 * still or come round within one. One that refreshes the screen was stopped at a good place, so from there
 * on it is only watched for new contents. */
static void await_timers(bus_slave *s, lcdsim_time ended) {
    enum { LEAST_CYCLES = 64 };
    peripheral_link *link = s->live.link;
    const lcdsim_time shortest = later(2 * LCDSIM_MS, LEAST_CYCLES * s->causes.cycle), news = s->last_news;
    const uint64_t contents = link->contents, writes = link->writes;
    lcdsim_time cycles = slave_spare_cycles(s);
    lcdsim_time left = later(s->setup->time_limit - SLAVE_PATIENCE - link->time, SLAVE_PATIENCE);
    lcdsim_time last = link->time + earlier(left / s->causes.cycle, cycles) * s->causes.cycle;
    s->is_muted = s->repeats_itself;
    for (lcdsim_time span = shortest; s->has_settled && peripheral_watch_counters(&s->live); span *= 2) {
        lcdsim_time last_move = s->last_move;
        slave_run_to(s, link->time + span);
        s->timer = peripheral_running_counter(&s->live);
        if (s->is_muted && s->last_news != news) {
            s->timer = s->timer ? s->timer : "a counter";
            break;
        }
        if (s->last_move != last_move) {
            run_until_quiet(s, ended);
            s->timer = s->repeats_itself ? NULL : s->timer ? s->timer : "a counter";
            span = shortest / 2;
        }
        if (!s->timer || s->has_died || link->time + 2 * span > last)
            break;
    }
    if (s->is_muted) {
        link->contents = contents;
        link->writes = writes;
    }
}

lcdsim_time slave_settle(bus_slave *s, const cosim_result *result) {
    lcdsim_time limit = s->setup->time_limit;
    if (!s->has_refused) {
        slave_run_to(s, later(s->least_end, s->setup->ends_by_choice ? limit : result->time));
        run_until_quiet(s, result->time);
    }
    bool is_stopped = s->repeats_itself && !s->live.link->is_between_transfers;
    if (!s->is_trial && !s->setup->ends_by_choice && result->ending != COSIM_TIME_LIMIT)
        await_timers(s, result->time);
    is_stopped |=
        s->last_move > limit || (s->repeats_itself && !s->is_muted && !s->live.link->is_between_transfers);
    /* On the fastest CPU only the firmware's own course can fall short. */
    s->judgement->was_cut |= s->has_died || s->has_refused || (is_stopped && !s->bench->is_fastest);
    lcdsim_time end = later(result->time, later(s->last_move + s->causes.cycle, s->causes.access.end));
    return end < limit ? end : later(limit, result->time);
}

static void note_end(const bus_slave *s, const cosim_result *result, const char *name) {
    judgement *j = s->judgement;
    bool by_choice = s->setup->ends_by_choice;
    if (s->has_died)
        lcdsim_note(j, NOTE_NO_JUDGEMENT,
                    "the simulation of %s stopped by itself after %s; any messages are above", name,
                    lcdsim_format_moment(later(s->live.link->time, s->last_move)).text);
    else if (s->has_refused || result->ending == COSIM_TIME_LIMIT)
        return;
    else if (s->repeats_itself)
        lcdsim_note(j, NOTE_REMARK,
                    "%s refreshes the screen by itself, and was stopped once it wrote nothing new", name);
    else if (s->last_write > s->setup->time_limit)
        lcdsim_note(j, by_choice ? NOTE_REMARK : NOTE_NO_JUDGEMENT, "%s was still writing at %s", name,
                    by_choice ? "--time; what it does later was not checked"
                              : "the time limit; if it is meant to, choose an end with --time");
    else if (!by_choice)
        lcdsim_note(j, NOTE_REMARK, "%s ran on until it had written nothing for %s; --time runs it longer",
                    name, lcdsim_format_time(quiet_needed(s)).text);
}

void slave_report(bus_slave *s, const compile_job *firmware, const cosim_result *result) {
    judgement *j = s->judgement;
    const peripheral *p = s->built;
    const char *name = p->place.frames->function;
    tool_show_log(peripheral_stop(&s->live));
    rtl_outcome outcome = peripheral_outcome(&s->live, p);
    EACH_WORD (choice, &outcome.notes)
        lcdsim_note(j, NOTE_REMARK, "%s", *choice);
    if (outcome.doubt)
        lcdsim_note(j, NOTE_INCOMPLETE, "%s", outcome.doubt);
    if (outcome.dropped_delays.message)
        lcdsim_raise(j, outcome.dropped_delays.finding, "%s", outcome.dropped_delays.message);
    note_end(s, result, name);
    if (s->timer)
        lcdsim_raise(
            j,
            (raised_finding){.rule = LCDSIM_NOT_RUN,
                             .place = p->place.frames[0],
                             .hint = "give a --time by which it has done all that it will"},
            "%s of %s can reach the pins and was still running at %s, so what it sets off was not checked",
            s->timer, name, lcdsim_format_time(s->live.link->time / LCDSIM_MS * LCDSIM_MS).text);
    const source_stack *load = s->unknown_load ? j->source->source_of(j->source, s->unknown_load) : NULL;
    if (load)
        lcdsim_note(j, NOTE_REMARK, "%s:%d: some bits of this load were x, and were read as 0",
                    load->frames->file, load->frames->line);
    /* A platform has registers everywhere, so nothing else shows a wrong base. */
    if (s->store_count == 0 && result->ending != COSIM_BUS_FAULT && !s->has_died)
        lcdsim_raise(j,
                     (raised_finding){.rule = LCDSIM_NOT_RUN,
                                      .place = p->place.frames[0],
                                      .hint = "check that --base is the address that the driver uses"},
                     "the firmware never stores to %s, at 0x%08" PRIx32 ", so the driver was not checked",
                     name, p->settings->base);
    if (p->interrupt)
        judge_interrupt(s, firmware, result);
    if (p->other_clock)
        lcdsim_raise(
            j,
            (raised_finding){.rule = LCDSIM_NOT_MODELLED,
                             .place = p->place.frames[0],
                             .hint = "wrap it in a top that has one clock, or waive this if the two are one"},
            "%s is a second clock, and was run at the CPU's rate", p->other_clock);
}
