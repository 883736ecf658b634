#include "rtl.h"

#include "corners.h"
#include "emit.h"
#include "timed_ports.h"
#include "tool.h"
#include "writer.h"

#include <string.h>

static const char *map_of_trace(rtl_job *job) {
    const lcdsim_config *module = &job->workspace.plan->module;
    if (has_backpack(job->workspace.plan))
        return "scl=" WAVES_SCOPE ".scl,sda=" WAVES_SCOPE ".sda";
    return text_format("e=%1$s_e,rs=%1$s_rs,rw=%1$s_rw,db=%1$s_db,oe=%1$s_db_oe%2$s%3$s", WAVES_SCOPE ".lcd",
                       module->has_sample ? ",sample=" WAVES_SCOPE ".lcd_db_sample" : "",
                       module->has_vdd ? ",vdd=" WAVES_SCOPE ".lcd_vdd" : "");
}

static bool simulate(rtl_source *design, const rtl_settings *settings, lcdsim_error *error) {
    const judge_settings *judging = design->trace.source.judging;
    trace_settings *of_run = arena_copy(&design->trace_settings, sizeof *of_run);
    rtl_job *job = design->job = arena_take(sizeof *job);
    rtl_corners *corners = design->corners = arena_take(sizeof *corners);
    *corners = (rtl_corners){.job = job, .trace = of_run};
    if (!job_prepare(job, settings, judging, &design->trace_settings, error) ||
        (settings->emit && !check_emit_folder(job)) || !corners_run(corners))
        return false;
    of_run->map = map_of_trace(job);
    return corners_choose_worst(corners, judging);
}

static void close_job(rtl_source *design) {
    if (!design->job)
        return;
    corners_close(design->corners);
    job_close(design->job);
}

/* Icarus starts registers at x. Where Verilator can run the delays too, that must not decide the verdict. */
static bool simulate_as_suits(rtl_source *design, lcdsim_error *error) {
    rtl_settings *settings = arena_copy(design->settings, sizeof *settings);
    settings->takes_quicker = true;
    if (!simulate(design, settings, error))
        return false;
    if (design->job->need == SUITS_ANY || design->job->need == NEEDS_ICARUS ||
        design->job->build.simulator != &rtl_icarus || !tool_find("verilator") ||
        !corners_look_unknown(design->corners, design->trace.source.judging))
        return true;
    settings->takes_quicker = false;
    close_job(design);
    return simulate(design, settings, error);
}

static bool open_design(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    rtl_source *design = (rtl_source *)source;
    if (!simulate_as_suits(design, error))
        return false;
    rtl_job *job = design->job;
    corner_run *run = &design->corners->runs[design->corners->worst];
    if (design->settings->emit && !emit_bench(job, &run->outcome.notes))
        return false;
    design->trace.settings = design->corners->trace;
    design->trace.path = run->trace_path;
    design->has_trace = true;
    if (!design->as_trace.open(source, config, error)) {
        size_t length = strlen(design->trace.path);
        if (strncmp(error->message, design->trace.path, length) == 0)
            lcdsim_set_error(error, "%s%s", job->top.unit->file, error->message + length);
        return false;
    }
    source->subject = design->trace.trace->path = job->top.unit->file;
    config->answered_lines = rig_data_lines(job->workspace.plan);
    lcdsim_time read_slack = run->outcome.read_slack;
    for (const corner_run *other = design->corners->runs;
         other < design->corners->runs + design->corners->count; other++)
        read_slack = other->outcome.read_slack < read_slack ? other->outcome.read_slack : read_slack;
    source->ports = has_backpack(job->workspace.plan) ? NULL : timed_ports_of(job, read_slack);
    source->mapping = job->wiring.mapping;
    source->clock_hz = job->workspace.plan->design.clock_hz;
    return true;
}

static bool feed_design(pin_source *source, judgement *j, lcdsim_error *error) {
    rtl_source *design = (rtl_source *)source;
    rtl_corners *corners = design->corners;
    const char *note;
    corners_state(corners, &corners->runs[corners->worst], j);
    if (!corners_add_others(corners, j, &note) || !design->as_trace.feed(source, j, error))
        return false;
    if (note)
        lcdsim_note(j, NOTE_REMARK, "%s", note);
    return true;
}

bool rtl_conclude(const rtl_source *design, judgement *j, lcdsim_error *error) {
    design->job->error = error;
    const char *note;
    if (!corners_add_others(design->corners, j, &note))
        return false;
    lcdsim_judgement_finish(j, ((const trace_source *)design)->trace->end);
    if (note)
        lcdsim_note(j, NOTE_REMARK, "%s", note);
    return true;
}

static char *rewired_design(const pin_source *source, const uint8_t from[LCDSIM_MODULE_PINS]) {
    return source->open == open_design ? map_option_in_order(&((const rtl_source *)source)->job->wiring, from)
                                       : NULL;
}

static void close_design(pin_source *source) {
    rtl_source *design = (rtl_source *)source;
    if (design->has_trace)
        design->as_trace.close(source);
    close_job(design);
}

rtl_source rtl_source_for(const rtl_settings *settings, const trace_settings *trace) {
    rtl_source design = {
        .trace = trace_source_for(NULL, trace), .trace_settings = *trace, .settings = settings};
    /* The moment of power-on is known here, so the report need not ask for it. */
    design.trace_settings.has_power_on = true;
    design.as_trace = design.trace.source;
    design.trace.source.open = open_design;
    design.trace.source.feed = feed_design;
    design.trace.source.close = close_design;
    design.trace.source.rewired = rewired_design;
    return design;
}
