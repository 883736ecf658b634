#include "job.h"

#include "bench.h"
#include "files.h"
#include "hierarchy.h"
#include "missing_includes.h"
#include "pinout.h"
#include "primitives.h"
#include "project.h"
#include "texts.h"
#include "tool.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void begin_plan(rtl_job *job, const judge_settings *judge, const trace_settings *trace) {
    const rtl_settings *settings = job->settings;
    rig_plan *plan = job->workspace.plan;
    plan->module = judge->module;
    plan->module.power_on = trace->power_on;
    plan->module.start_mode = trace->start_mode;
    plan->backpack = judge->backpack;
    plan->end = settings->time;
    plan->sending.length = settings->send ? strnlen(settings->send, RIG_MAX_TEXT) : 0;
    if (settings->send)
        memcpy(plan->sending.text, settings->send, plan->sending.length);
    for (size_t i = 0; i < settings->probes.count && i < RIG_MAX_PROBE_NAMES; i++)
        snprintf(plan->design.probe_names[i], RIG_MAX_NAME, "%s", settings->probes.items[i]);
    snprintf(plan->trace_path, sizeof plan->trace_path, "%s", workspace_path(&job->workspace, "trace"));
}

bool map_has_entry(const char *map, const char *entry) {
    return map && strcasestr(text_format(",%s,", text_replacing(map, " ", "")), text_format(",%s", entry));
}

static bool seeks_pins(const rtl_job *job) {
    return map_has_entry(job->map, "auto,") && !has_backpack(job->workspace.plan);
}

static bool wire(rtl_job *job) {
    if (job->settings->send &&
        !find_handshake(&job->top, &job->handshake, &job->workspace.plan->sending, job->error))
        return false;
    if (seeks_pins(job))
        return wire_every_output(&job->wiring);
    if (!job->settings->pinout.path || map_has_entry(job->map, "e=") || map_has_entry(job->map, "sda="))
        return wire_by_names(&job->wiring, job->map);
    const char *labelled = map_of_pinout(&job->wiring);
    return labelled &&
           wire_by_names(&job->wiring, job->map ? text_format("%s,%s", labelled, job->map) : labelled);
}

static rtl_answer try_top(rtl_job *job, const rtl_unit *top, bool *has_pins) {
    job->top = (rtl_top){.name = top->name, .unit = top, .parameters = job->settings->parameters};
    snprintf(job->workspace.plan->top_name, RIG_MAX_NAME, "%s", top->name);
    if (!job->sources.is_vhdl && !check_verilog_values(&job->top, job->error))
        return FAILED;
    rtl_answer answer = job->build.simulator->survey(&job->build, &job->top);
    *has_pins = answer == ACCEPTED && (job->wire ? job->wire : wire)(job);
    for (int port = 0; port < job->top.port_count; port++)
        job->workspace.plan->design.widths[port] = (unsigned)port_width(&job->top.ports[port]);
    return answer;
}

static const char *list_others(const rtl_unit **units, const rtl_unit *chosen) {
    enum { MOST = 8 };
    word_list names = {0};
    for (; *units && names.count <= MOST; units++)
        if (*units != chosen)
            WORDS_APPEND(&names, names.count == MOST ? "..." : (*units)->name);
    return words_join(&names, ", ");
}

/* The top is the largest hierarchy that has the pins. */
static rtl_answer choose_top(rtl_job *job, const rtl_unit **all) {
    const rtl_unit **tops =
        seeks_pins(job) ? all
                        : likely_tops(all, job->sources.is_vhdl, job->map, has_backpack(job->workspace.plan));
    lcdsim_error first_error = {""};
    bool has_pins = false;
    const rtl_unit **top = tops;
    for (; *top; top++) {
        rtl_answer answer = try_top(job, *top, &has_pins);
        if (answer != ACCEPTED && (top == tops || answer == FAILED))
            return answer;
        if (has_pins)
            break;
        first_error = top == tops ? *job->error : first_error;
    }
    if (!*top) {
        *job->error = first_error;
        return FAILED;
    }
    for (const rtl_unit **rival = top + 1; *rival && (*rival)->size == (*top)->size; rival++) {
        if (try_top(job, *rival, &has_pins) == ACCEPTED && has_pins) {
            lcdsim_set_error(job->error, "both %s and %s could be the top; choose one with --top",
                             (*top)->name, (*rival)->name);
            return FAILED;
        }
    }
    job->other_tops = list_others(all, *top);
    return job->top.unit == *top ? ACCEPTED : try_top(job, *top, &has_pins);
}

static const char *first_error_line(const char *log) {
    const char *line = strcasestr(log, "error");
    for (line = line ? line : log; line > log && line[-1] != '\n';)
        line--;
    return text_before(line, "\n");
}

static bool is_of_syntax(const char *error) {
    return strstr(error, "syntax error") || strstr(error, "keyword") || strstr(error, "SystemVerilog");
}

/* Whether the first error of `log` comes later in the files than that of `other`. */
static bool got_further(rtl_job *job, const char *log, const char *other) {
    struct {
        size_t file;
        long line;
    } places[2] = {0};
    for (int i = 0; i < 2; i++) {
        const char *error = first_error_line(i == 0 ? log : other);
        for (size_t file = 0; file < job->sources.files.count; file++) {
            const char *name = text_format("%s:", job->sources.named_files.items[file]),
                       *found = strstr(error, name);
            if (found && (found == error || found[-1] == ' ')) {
                places[i].file = file;
                places[i].line = strtol(found + strlen(name), NULL, 10);
            }
        }
    }
    return places[0].file != places[1].file ? places[0].file > places[1].file
                                            : places[0].line > places[1].line;
}

/* Icarus runs plain Verilog differently as SystemVerilog: an `always @*` then misses the initial values. */
static unsigned first_dialect(const rtl_job *job) {
    EACH_WORD (file, &job->sources.files)
        if (file_has_suffix(*file, ".sv .svh"))
            return 0;
    return job->build.simulator == &rtl_icarus;
}

/* Old code may use a newer dialect's keyword as a name. That syntax error must not hide its real one. */
static rtl_answer try_simulator(rtl_job *job, const rtl_unit **tops) {
    const char *best_log = NULL;
    for (unsigned tries = 0; tries < DIALECTS; tries++) {
        job->build.dialect = (first_dialect(job) + tries) % DIALECTS;
        rtl_answer answer = choose_top(job, tops);
        if (answer == ACCEPTED)
            answer = plan_stimulus(&job->stimulus, false) && delays_take_top(&job->delays, &job->wiring)
                         ? job->build.simulator->build(&job->build, &job->wiring)
                         : FAILED;
        if (answer != REFUSED)
            return answer;
        if (!best_log || (is_of_syntax(first_error_line(best_log)) &&
                          (!is_of_syntax(first_error_line(job->workspace.log)) ||
                           got_further(job, job->workspace.log, best_log))))
            best_log = job->workspace.log;
    }
    job->workspace.log = best_log;
    return REFUSED;
}

static const char *missing_program(rtl_job *job) {
    for (const char *const *program = job->build.simulator->programs; *program; program++)
        if (!tool_find(*program))
            return *program;
    return NULL;
}

/* Whether a delay can hide a glitch depends on which ports are the pins, and Icarus lists those at once. */
static delay_need need_of(rtl_job *job, const rtl_unit **tops) {
    delay_need need = delays_need(&job->delays, tops[0]->name, NULL);
    if (need != SAFER_UNDER_ICARUS || !LCDSIM_HAS_VPI)
        return need;
    job->build.simulator = &rtl_icarus;
    job->workspace.simulator_name = rtl_icarus.name;
    job->build.dialect = first_dialect(job);
    return !missing_program(job) && choose_top(job, tops) == ACCEPTED
               ? delays_need(&job->delays, job->top.name, &job->wiring)
               : need;
}

static bool choose_simulator(rtl_job *job, const rtl_unit **tops) {
    static const rtl_simulator *const simulators[] = {
        [RTL_VERILATOR] = &rtl_verilator, [RTL_ICARUS] = &rtl_icarus, [RTL_GHDL] = &rtl_ghdl};
    rtl_simulator_id wanted = job->settings->simulator;
    word_list logs = {0}, refusers = {0}, missing = {0};
    job->need = wanted ? SUITS_ANY : need_of(job, tops);
    if (!job->settings->takes_quicker && job->need <= (job->wire ? QUICKER_UNDER_ICARUS : SAFER_UNDER_ICARUS))
        job->need = SUITS_ANY;
    const rtl_simulator_id order[] = {job->need ? RTL_ICARUS : RTL_VERILATOR,
                                      job->need ? RTL_VERILATOR : RTL_ICARUS, RTL_GHDL};
    if (job->need)
        job->passed_over = job->need == NEEDS_ICARUS ? "Verilator would ignore its delays"
                           : job->need == SAFER_UNDER_ICARUS
                               ? "Verilator would let its delays swallow a glitch"
                               : "Verilator would be slower with its delays";
    for (size_t place = 0; place < sizeof order / sizeof *order; place++) {
        rtl_simulator_id id = order[place];
        if ((id == RTL_GHDL) != job->sources.is_vhdl || (wanted && wanted != id))
            continue;
        const rtl_simulator *simulator = job->build.simulator = simulators[id];
        job->workspace.simulator_name = simulator->name;
        const char *program = missing_program(job);
        if (program) {
            job->passed_over = text_format("%s was not found; to use %s, install %s", program,
                                           simulator->name, simulator->packages);
            WORDS_APPEND(&missing, job->passed_over);
            continue;
        }
        if (!LCDSIM_HAS_VPI && id != RTL_VERILATOR) {
            words_add(
                &missing,
                "this lcdsim was built without vpi_user.h; to use %s, install it and build lcdsim again",
                simulator->name);
            continue;
        }
        rtl_answer answer = try_simulator(job, tops);
        if (answer != REFUSED)
            return answer == ACCEPTED;
        job->passed_over =
            text_format("%s refused the code: %s", simulator->name, first_error_line(job->workspace.log));
        WORDS_APPEND(&logs, job->workspace.log);
        WORDS_APPEND(&refusers, simulator->name);
    }
    const char *log = words_join(&logs, "\n"), *absent = words_join(&missing, "\n  ");
    if (!logs.count && !missing.count)
        return LCDSIM_FAIL(job->error, "--simulator: %s",
                           job->sources.is_vhdl ? "VHDL needs ghdl" : "Verilog needs verilator or icarus");
    if (!logs.count)
        return LCDSIM_FAIL(job->error, "%s", absent);
    tool_show_log(log);
    lcdsim_set_error(job->error, "the design did not compile; the messages of %s are above%s%s",
                     words_join(&refusers, " and "), *absent ? "\n  " : "", absent);
    EACH_WORD (remark, &job->settings->remarks)
        lcdsim_set_error(job->error, "%s\n  %s", job->error->message, *remark);
    explain_missing_includes(log, &job->sources, job->error);
    explain_missing_units(log, job->sources.is_vhdl, job->error);
    return false;
}

bool job_prepare(rtl_job *job, const rtl_settings *settings, const judge_settings *judge,
                 const trace_settings *trace, lcdsim_error *error) {
    job->settings = settings = open_project(settings, error);
    job->map = trace->map;
    job->error = error;
    if (!settings)
        return false;
    if (settings->send && strlen(settings->send) > RIG_MAX_TEXT)
        return LCDSIM_FAIL(error, "--send: the text is longer than the limit of %d bytes", RIG_MAX_TEXT);
    if (settings->send)
        job->handshake = take_handshake_names(&job->map);
    const rtl_unit **tops =
        read_sources(&job->sources, settings, error) ? list_tops(&job->sources, settings->top, error) : NULL;
    job->sources.shows_variables = job->wire;
    if (!tops || !workspace_open(&job->workspace, &job->sources, error))
        return false;
    rig_plan *plan = job->workspace.plan;
    job->wiring = (rtl_wiring){.top = &job->top, .settings = settings, .plan = plan, .error = error};
    job->stimulus = (rtl_stimulus){.top = &job->top, .settings = settings, .plan = plan, .error = error};
    job->build = (rtl_build){.sources = &job->sources, .workspace = &job->workspace, .delays = &job->delays};
    begin_plan(job, judge, trace);
    return delays_open(&job->delays, settings, &job->sources, &job->workspace) && choose_simulator(job, tops);
}

void job_close(rtl_job *job) {
    workspace_close(&job->workspace);
}
