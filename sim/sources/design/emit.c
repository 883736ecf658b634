#include "emit.h"

#include "bench.h"
#include "files.h"
#include "texts.h"
#include "tool.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define UNIT "bench"
#define HEADING "Written by `lcdsim rtl --emit`. Add your own stimulus and models, and judge it with run.sh."

static const char *bench_path(const rtl_job *job) {
    return text_format("%s/" UNIT ".%s", job->settings->emit,
                       job->sources.is_vhdl      ? "vhd"
                       : job->build.dialect == 0 ? "sv"
                                                 : "v");
}

static const char *script_path(const rtl_job *job) {
    return text_format("%s/run.sh", job->settings->emit);
}

bool check_emit_folder(const rtl_job *job) {
    const char *paths[] = {bench_path(job), script_path(job)};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++)
        if (access(paths[i], F_OK) == 0)
            return LCDSIM_FAIL(
                job->error,
                "--emit: %s exists, and may hold your changes; remove it or choose another folder", paths[i]);
    return true;
}

static bool stays_a_port(const rtl_job *job, int port) {
    return port_has_lines(&job->wiring, port) || is_fed_by_board(job->workspace.plan, port);
}

/* Whether the change moves its bit. Inputs start at 0. */
static bool is_news(const rig_plan *plan, const rig_change *change) {
    bool was_high = false;
    for (const rig_change *c = plan->changes; c < change; c++)
        if (c->time >= 0 && is_same_bit(c->bit, change->bit))
            was_high = c->is_high;
    return change->time >= 0 && change->is_high != was_high;
}

static const char *wait_text(const rtl_job *job, lcdsim_time span) {
    /* Verilator 5.006 wraps a whole number of nanoseconds at 32 bits. */
    return text_format(job->sources.is_vhdl ? "wait for %" PRId64 ".%03d ns;" : "#%" PRId64 ".%03d;",
                       span / LCDSIM_NS, (int)(span % LCDSIM_NS));
}

static void write_changes(const rtl_job *job, const char *const *names, word_list *text) {
    const rig_plan *plan = job->workspace.plan;
    lcdsim_time time = 0;
    for (const rig_change *change = plan->changes; change < plan->changes + plan->change_count; change++) {
        if (!is_news(plan, change) || stays_a_port(job, change->bit.port))
            continue;
        if (change->time > time)
            LINE("    %s", wait_text(job, change->time - time));
        time = change->time;
        if (job->sources.is_vhdl)
            LINE("    %s <= '%d';", vhdl_bit(&job->top, names, change->bit), change->is_high);
        else if (port_width(&job->top.ports[change->bit.port]) > 1)
            LINE("    %s[%d] = %d;", names[change->bit.port], bit_number(&job->top, change->bit),
                 change->is_high);
        else
            LINE("    %s = %d;", names[change->bit.port], change->is_high);
    }
}

static void write_verilog(const rtl_job *job, const char **names, word_list *text) {
    static const char *const directions[] = {
        [PORT_IN] = "input", [PORT_OUT] = "output", [PORT_INOUT] = "inout"};
    word_list ports = {0}, signals = {0}, zeros = {0};
    for (int i = 0; i < job->top.port_count; i++) {
        const rtl_port *port = &job->top.ports[i];
        const char *range = port_width(port) > 1 ? text_format("[%d:%d] ", port->left, port->right) : "";
        names[i] = verilog_name(port->name);
        if (stays_a_port(job, i))
            words_add(&ports, "    %s wire %s%s", directions[port->direction], range, names[i]);
        else
            words_add(&signals, "  %s %s%s;", port->direction == PORT_IN ? "reg" : "wire", range, names[i]);
        if (!stays_a_port(job, i) && port->direction == PORT_IN)
            words_add(&zeros, "    %s = 0;", names[i]);
    }
    LINE("// " HEADING "\n`timescale 1ns / 1ps\n\nmodule " UNIT " (\n%s\n);", words_join(&ports, ",\n"));
    words_append(text, signals.items);
    WORDS_APPEND(text, "");
    write_verilog_instance(&job->top, names, text);
    LINE("\n  initial begin");
    words_append(text, zeros.items);
    write_changes(job, names, text);
    LINE("  end\nendmodule");
}

static void write_vhdl(const rtl_job *job, const char **names, word_list *text) {
    static const char *const directions[] = {[PORT_IN] = "in", [PORT_OUT] = "out", [PORT_INOUT] = "inout"};
    word_list ports = {0}, signals = {0};
    for (int i = 0; i < job->top.port_count; i++) {
        const rtl_port *port = &job->top.ports[i];
        names[i] = port->name;
        if (stays_a_port(job, i))
            words_add(&ports, "    %s : %s %s", port->name, directions[port->direction], port->type);
        else
            WORDS_APPEND(&signals, vhdl_signal(port->name, port));
    }
    LINE("-- " HEADING);
    write_vhdl_context(&job->top, text);
    LINE("entity " UNIT " is");
    if (job->top.constants.count)
        LINE("  generic (\n    %s);", words_join(&job->top.constants, ";\n    "));
    LINE("  port (\n%s);\nend entity;\n\narchitecture stimulus of " UNIT " is", words_join(&ports, ";\n"));
    words_append(text, signals.items);
    LINE("begin");
    write_vhdl_instance(&job->top, names, text);
    LINE("\n  process\n  begin");
    write_changes(job, names, text);
    LINE("    wait;\n  end process;\nend architecture;");
}

static void add_option(word_list *text, const char *option, const char *value) {
    LINE("    %s%s%s \\", option, *option ? " " : "", shell_quoted(value));
}

/* The change that ends the pulse which `change` begins, or NULL. A pulse has an edge at time 0, which an
 * asynchronous reset needs and --set does not give. */
static const rig_change *end_of_pulse(const rig_plan *plan, const rig_change *change) {
    bool has_edge = false;
    for (const rig_change *c = plan->changes; change->time == 0 && c < plan->changes + plan->change_count;
         c++) {
        if (!is_same_bit(c->bit, change->bit) || c == change)
            continue;
        if (c > change)
            return has_edge && c->time > 0 && c->is_high != change->is_high ? c : NULL;
        has_edge = c->time < 0 ? c->is_high != change->is_high : has_edge;
    }
    return NULL;
}

static void add_board_options(const rtl_job *job, word_list *text) {
    const rig_plan *plan = job->workspace.plan;
    add_option(
        text, "--clock",
        text_format("%s=%" PRId64 "Hz", bit_name(&job->top, main_clock_of(plan)), plan->design.clock_hz));
    for (const rig_clock *clock = plan->clocks; clock < plan->clocks + plan->clock_count; clock++)
        add_option(text, "--clock",
                   text_format("%s=%" PRId64 "Hz", bit_name(&job->top, clock->bit), clock->hertz));
    word_list pulses = {0};
    for (const rig_change *change = plan->changes; change < plan->changes + plan->change_count; change++) {
        if (!stays_a_port(job, change->bit.port))
            continue;
        const rig_change *end = end_of_pulse(plan, change);
        const char *name = bit_name(&job->top, change->bit);
        if (end) {
            add_option(text, "--reset", text_format("%s=%d:%" PRId64 "ps", name, change->is_high, end->time));
            words_add(&pulses, "%s=%d@%" PRId64 "ps", name, end->is_high, end->time);
            continue;
        }
        const char *setting = text_format("%s=%d@%" PRId64 "ps", name, change->is_high, change->time);
        if (is_news(plan, change) && !words_hold(&pulses, setting))
            add_option(text, "--set", setting);
    }
    if (job->wiring.map_text)
        add_option(text, "--map", job->wiring.map_text);
    if (job->settings->send) {
        add_option(text, "--send", job->settings->send);
        add_option(text, "--map", handshake_text(&job->top, &plan->sending));
    }
    if (has_backpack(job->workspace.plan))
        add_option(text, "--backpack", lcdsim_backpack_text(&plan->backpack).text);
    if (job->settings->has_time)
        add_option(text, "--time", lcdsim_format_time(plan->end).text);
}

/* The whole path, with a slash at its end. */
static const char *real_path(const char *path) {
    const char *real = path_resolved(path), *whole = real ? real : path;
    return text_format("%s%s", whole, strcmp(whole, "/") == 0 ? "" : "/");
}

/* The deepest folder that holds both. These take and give whole paths that end in a slash. */
static const char *common_folder(const char *a, const char *b) {
    int length = 0;
    for (int i = 0; a[i] && a[i] == b[i]; i++)
        length = a[i] == '/' ? i + 1 : length;
    return text_format("%.*s", length, a);
}

static const char *path_from(const char *folder, const char *path) {
    const char *real = real_path(path);
    size_t common = strlen(common_folder(folder, real));
    word_list steps = {0};
    for (const char *c = folder + common; *c; c++)
        WORDS_APPEND(&steps, *c == '/' ? "../" : NULL);
    char *way = text_format("%s%s", words_join(&steps, ""), real + common);
    return *way ? path_as_operand(text_format("%.*s", (int)strlen(way) - 1, way)) : ".";
}

/* The script runs where the user did, as the design may read files there, unless that lies outside the
 * project. */
static const char *folder_of_script(const rtl_job *job) {
    const char *project = real_path(job->settings->emit), *here = real_path(".");
    EACH_WORD (file, &job->sources.named_files)
        project = common_folder(project, real_path(*file));
    return starts_with(here, project) || *job->sources.named_files.items[0] != '/' ? here : project;
}

static void find_program(const char *folder, word_list *text) {
    const char *on_path = tool_find("lcdsim");
    if (!on_path || strcmp(real_path(on_path), real_path("/proc/self/exe")) != 0) {
        LINE("beside=%s", shell_quoted(text_format("./%s", path_from(folder, "/proc/self/exe"))));
        LINE("[ ! -x \"$beside\" ] || : \"${LCDSIM:=$beside}\"");
    }
    LINE("exec \"${LCDSIM:-lcdsim}\" rtl --top " UNIT " \\");
}

/* Every path in it is relative, so that it can be committed. */
static const char *script(const rtl_job *job) {
    const rtl_settings *settings = job->settings;
    const char *folder = folder_of_script(job);
    word_list whole = {0}, *text = &whole;
    LINE("#!/bin/sh\n# Judges the bench. Arguments, such as --profile or --html, go to lcdsim rtl.");
    LINE("# LCDSIM may name the program.");
    LINE("cd -P -- \"$(dirname -- \"$0\")\"/%s || exit 2",
         shell_quoted(path_from(real_path(settings->emit), folder)));
    find_program(folder, text);
    EACH_WORD (file, &job->sources.named_files)
        add_option(text, "", path_from(folder, *file));
    add_option(text, "", path_from(folder, bench_path(job)));
    EACH_WORD (define, &settings->defines)
        add_option(text, "-D", *define);
    EACH_WORD (include, &settings->includes)
        add_option(text, "-I", path_from(folder, *include));
    /* The user's own bench no longer leads to the top, so its calls of $sdf_annotate become options. */
    EACH_WORD (sdf, settings->sdf_files.count ? &settings->sdf_files : &job->delays.files_of_bench) {
        const char *instance, *file = sdf_file_of(*sdf, &instance);
        size_t length = strlen(job->top.name);
        bool names_top = strncmp(instance, job->top.name, length) == 0 && strchr("./", instance[length]);
        instance += names_top ? length + (instance[length] != '\0') : 0;
        add_option(text, "--sdf",
                   text_format("%s:dut%s%s", path_from(folder, file), *instance ? "." : "", instance));
    }
    EACH_WORD (plusarg, &settings->plusargs)
        add_option(text, "", *plusarg);
    if (settings->timescale)
        add_option(text, "", text_format("+timescale+%s", settings->timescale));
    if (job->build.simulator == &rtl_icarus)
        add_option(text, "--simulator", "icarus");
    add_board_options(job, text);
    LINE("    --reset none \"$@\"");
    return whole_text(text);
}

bool emit_bench(const rtl_job *job, word_list *notes) {
    const char *folder = job->settings->emit,
               **names = arena_take((size_t)job->top.port_count * sizeof *names);
    word_list text = {0};
    (job->sources.is_vhdl ? write_vhdl : write_verilog)(job, names, &text);
    if (mkdir(folder, ACCESSPERMS) != 0 && errno != EEXIST)
        return LCDSIM_FAIL(job->error, "--emit: %s: %s", folder, strerror(errno));
    if (!file_write(bench_path(job), whole_text(&text), job->error) ||
        !file_write(script_path(job), script(job), job->error)) {
        unlink(bench_path(job));
        unlink(script_path(job));
        return false;
    }
    chmod(script_path(job), S_IRWXU | S_IRGRP | S_IXGRP | S_IROTH | S_IXOTH);
    words_add(notes, "the bench is in %s; edit it, and judge it with %s", bench_path(job), script_path(job));
    return true;
}
