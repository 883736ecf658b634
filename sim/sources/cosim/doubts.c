#include "doubts.h"

#include "handlers.h"
#include "ports/expansion.h"
#include "raised.h"
#include "rerun.h"
#include "texts.h"

/* What comes after the last move of a pin cannot have touched it. */
static void raise_logged(const chip_log *log, judgement *j) {
    for (const chip_finding *f = log->findings; f < log->findings + log->finding_count; f++)
        if (f->needs_no_move || f->moves < log->bench->moves)
            lcdsim_raise(j,
                         (raised_finding){.rule = f->rule,
                                          .unresolved = f->unresolved,
                                          .time = f->time,
                                          .origin = f->stack,
                                          .hint = f->hint},
                         "%s", f->text);
}

static void raise_noted(const word_list *notes, judgement *j) {
    static const struct {
        const char *note, *fact, *hint;
    } doubts[] = {{"left-out ", "does not compile and was left out, so the pins that it takes are not known",
                   "supply what the compiler missed in it"},
                  {"overflows ", "has a constant that overflows an AVR's 16-bit int, but not the int here",
                   "make it long, as in 1000UL, or run the real chip with --mcu"}};
    EACH_WORD (note, notes)
        for (size_t i = 0; i < sizeof doubts / sizeof *doubts; i++)
            if (starts_with(*note, doubts[i].note))
                lcdsim_raise(j, (raised_finding){.rule = LCDSIM_NOT_MODELLED, .hint = doubts[i].hint},
                             "%s %s", text_after(*note, doubts[i].note), doubts[i].fact);
}

static void raise_faster_clock(const run_source *run, judgement *j) {
    const chip_log *log = &run->devices->chip.log;
    int64_t hertz = log->most_khz * INT64_C(1000);
    bool counts_cycles =
        run->devices->time.polls.time.has_counted_cycles ||
        (j->settings->guarantee.measure == COUNTS_ON_TARGET && tightest_assumption(&j->guarantee));
    if (hertz > run->source.clock_hz && counts_cycles)
        lcdsim_raise(j,
                     (raised_finding){.rule = LCDSIM_NOT_MODELLED,
                                      .origin = log->most_khz_stack,
                                      .hint = "give that clock with --clock"},
                     "the firmware sets its clock to %s, and the timing rests on slower cycles",
                     lcdsim_format_quantity(hertz, LCDSIM_HERTZ).text);
}

static uint64_t findings_of(const judgement *j, lcdsim_rule rule) {
    return j->findings.counts[rule][KIND_VIOLATION] + j->findings.counts[rule][KIND_UNRESOLVED];
}

/* What an input that is not wired reads is a guess, so a second run tries the other level. It then
 * leaves the inputs alone, and goes on for long enough to get past the firmware's waits for a key to settle.
 */
static bool try_loose_inputs(const run_source *run, judgement *j, lcdsim_error *error) {
    enum { MORE_WRITES = 1000 };
    static const lcdsim_time varied_for = 50 * LCDSIM_MS, aftermath = 5000 * LCDSIM_MS;
    const gpio *pins = &run->devices->pins;
    if (pins->loose.reads == 0 || run->slave)
        return true;
    run_settings settings = run->settings;
    lcdsim_time end =
        (pins->loose.time > run->last_access ? pins->loose.time : run->last_access) + varied_for;
    if (end + aftermath < settings.setup.time_limit)
        settings.setup.time_limit = end + aftermath;
    rerun *trial = rerun_open(j->settings, &settings, run->image, run->stacks, error);
    if (trial) {
        trial->run.devices->pins.loose.varied_until = end;
        trial->run.enough_writes = 2 * j->results->writes + MORE_WRITES;
    }
    bool ran = trial && rerun_play(trial, error);
    for (lcdsim_rule rule = 0; ran && rule < LCDSIM_RULE_COUNT; rule++)
        if (lcdsim_rule_about(rule)->severity == LCDSIM_ERROR && findings_of(trial->judgement, rule) &&
            !findings_of(j, rule))
            lcdsim_raise(
                j,
                (raised_finding){.rule = LCDSIM_NOT_MODELLED,
                                 .time = pins->loose.time,
                                 .origin = pins->loose.stack,
                                 .hint = "check the code that this input leads to"},
                "nothing on this board drives this input; with its other level, the firmware raises %s",
                lcdsim_rule_about(rule)->name);
    rerun_close(trial);
    return ran;
}

bool doubts_raise(const run_source *run, judgement *j, const course *taken, lcdsim_error *error) {
    const chip *c = &run->devices->chip;
    /* An older ELF file does not say how its chip was set up, nor what was made up for it. */
    static const lcdsim_rule unknown[] = {LCDSIM_DEAD_PIN, LCDSIM_NOT_MODELLED, LCDSIM_NOT_RUN};
    for (size_t i = 0; c->notes.count == 0 && run->source.platform && i < sizeof unknown / sizeof *unknown;
         i++)
        lcdsim_rule_missed(j, unknown[i], "needs the sources, or an ELF file that this version saved");
    if (c->notes.count == 0)
        return true;
    handlers_raise(run, j);
    raise_logged(&c->log, j);
    if (j->results->pulses == 0)
        return true;
    raise_noted(&c->notes, j);
    if (is_wired(c->pins->wiring))
        lcdsim_rule_checked(j, LCDSIM_DEAD_PIN);
    raise_faster_clock(run, j);
    return made_up_raise(run, j, taken, error) && try_loose_inputs(run, j, error);
}
