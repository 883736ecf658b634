/* The user's design as the subject of a sweep. One simulation serves every module that it does not read. */
#include "subject.h"

static pin_source *source_for(const sweep *s, const sweep_run *run, lcdsim_error *error) {
    rtl_settings *settings = arena_copy(s->rtl, sizeof *settings);
    settings->clocks.items[0].number = run->clock_hz;
    rtl_source *design = arena_take(sizeof *design);
    *design = rtl_source_for(settings, s->trace);
    return program_attach(&design->trace, s->program, error) ? &design->trace.source : NULL;
}

static bool has_followed(const judgement *leader, const judgement *other) {
    (void)other;
    return leader->results->pulses == leader->results->writes;
}

static bool conclude(const judgement *leader, judgement *other, lcdsim_error *error) {
    return rtl_conclude((const rtl_source *)leader->source, other, error);
}

const sweep_subject sweep_of_design = {
    .source_for = source_for, .has_followed = has_followed, .conclude = conclude, .tries_first = true};
