#include "bench.h"
#include "delays/delays.h"
#include "files.h"
#include "hierarchy.h"
#include "simulator.h"

#include <errno.h>
#include <string.h>

void add_verilog_sources(const rtl_sources *sources, word_list *command) {
    EACH_WORD (define, &sources->defines)
        words_add(command, "-D%s", *define);
    EACH_WORD (folder, &sources->include_folders)
        words_add(command, "-I%s", *folder);
    words_append(command, sources->files.items);
}

/* Sets the build's program. With no `bench` the top stands alone. */
static rtl_answer compile(rtl_build *build, const rtl_top *top, const char *bench) {
    const char *program = workspace_path(build->workspace, "bench.vvp"),
               *options = workspace_path(build->workspace, "icarus.f");
    if (!file_write(options, text_format("+timescale+%s\n", build->sources->timescale),
                    build->workspace->error))
        return FAILED;
    word_list command = {0};
    WORDS_APPEND(&command, "iverilog", build->dialect == 0 ? "-g2012" : "-g2005", "-c", options, "-o",
                 program, "-s", bench ? BENCH_NAME : top->name, "-Y.sv");
    /* Xilinx's models refer to this module, which nothing instantiates. */
    WORDS_APPEND(&command, has_unit(build->sources, "glbl") ? "-s" : NULL, "glbl");
    /* Verilator looks for missing modules in these folders too. */
    EACH_WORD (folder, &build->sources->include_folders)
        WORDS_APPEND(&command, "-y", *folder);
    EACH_WORD (setting, &top->parameters)
        if (!bench)
            words_add(&command, "-P%s.%.*s=%s", top->name, (int)strcspn(*setting, "="), *setting,
                      verilog_value(*setting));
    if (!bench)
        add_verilog_sources(build->sources, &command);
    else if (!delays_add_sources(build->delays, &command))
        return FAILED;
    WORDS_APPEND(&command, bench);
    build->program.command = (word_list){0};
    WORDS_APPEND(&build->program.command, "vvp", "-N", "-m", build->workspace->rig_path, program, "-none");
    words_append(&build->program.command, build->sources->plusargs.items);
    rtl_answer answer = run_tool(build->workspace, &command, NULL);
    build->delays->complaints = build->workspace->log;
    /* To Icarus a parameter that does not exist is only worth a warning. */
    return answer == ACCEPTED && strstr(build->workspace->log, "warning: parameter ") &&
                   strstr(build->workspace->log, " not found in ")
               ? REFUSED
               : answer;
}

static rtl_answer survey(rtl_build *build, rtl_top *top) {
    rtl_answer answer = compile(build, top, NULL);
    answer = answer == ACCEPTED ? run_design(build->workspace, &build->program, false) : answer;
    if (answer != ACCEPTED)
        return answer;
    return add_surveyed_ports(top, build->workspace->log, build->workspace->error) ? ACCEPTED : FAILED;
}

/* As SystemVerilog, variables have their initial values before an `always @*` waits for a change, so its
 * outputs would stay x. Each block that waits for levels is given the event E_0x0, which starts an
 * always_comb. */
static const char *with_combinational_blocks_started(char *rest) {
    static const char wait[] = "    %wait ";
    word_list events = {0}, lines = {0};
    for (const char *line, *last = ""; (line = strsep(&rest, "\n")); last = line) {
        if (*line == 'E' && (strstr(line, " .event edge,") || strstr(line, " .event anyedge,")))
            words_add(&events, "%s%.*s;", wait, (int)strcspn(line, " /"), line);
        bool starts_block = *last == 'T' && !strchr(last, '.') && words_hold(&events, line);
        if (starts_block)
            words_add(&lines, "Estart_%1$zu .event/or %2$.*3$s, E_0x0;\n%4$sEstart_%1$zu;", lines.count,
                      line + strlen(wait), (int)(strlen(line) - strlen(wait) - 1), wait);
        else
            WORDS_APPEND(&lines, line);
    }
    return words_join(&lines, "\n");
}

static bool amend_program(rtl_build *build) {
    const char *path = workspace_path(build->workspace, "bench.vvp");
    char *text = file_read(path, NULL);
    if (!text)
        return LCDSIM_FAIL(build->workspace->error, "%s: %s", path, strerror(errno));
    const char *started = build->dialect == 0 ? with_combinational_blocks_started(text) : text;
    return file_write(path, vvp_with_transport(started, &build->delays->transport), build->workspace->error);
}

static rtl_answer build_bench(rtl_build *build, const rtl_wiring *wiring) {
    const char *bench = workspace_path(build->workspace, BENCH_NAME ".v");
    lcdsim_error *error = build->workspace->error;
    rtl_answer answer =
        file_write(bench, icarus_bench(wiring), error) ? compile(build, wiring->top, bench) : FAILED;
    return answer != ACCEPTED || amend_program(build) ? answer : FAILED;
}

const rtl_simulator rtl_icarus = {
    "Icarus Verilog", {"iverilog", "vvp"}, "the package iverilog", {"SystemVerilog", "Verilog-2005"},
    survey,           build_bench};
