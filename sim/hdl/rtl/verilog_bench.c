#include "bench.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

const char *verilog_value(rtl_job *job, const char *setting) {
    const char *value = strchr(setting, '=') + 1;
    bool is_literal = *value == '"' || strchr(value, '\'') ||
                      (value[strspn(value, "0123456789+-._eE")] == '\0' && strpbrk(value, "0123456789"));
    if (strncasecmp(value, "0x", 2) == 0)
        return TEXT(job, "'h%s", value + 2);
    return is_literal ? value : TEXT(job, "\"%s\"", value);
}

const char *verilog_name(rtl_job *job, const char *name) {
    const hdl_token *word = read_hdl_tokens(&job->memory, name, false);
    return is_name(word) && !name[word->length] ? name : TEXT(job, "\\%s ", name);
}

void write_verilog_instance(rtl_job *job, const char *const *signals, text_list *text) {
    text_list parameters = {0}, ports = {0};
    for (const char *const *setting = job->settings->parameters.items; *setting; setting++)
        ADD(job, &parameters,
            TEXT(job, ".%.*s(%s)", (int)strcspn(*setting, "="), *setting, verilog_value(job, *setting)));
    for (int port = 0; port < job->port_count; port++)
        ADD(job, &ports,
            TEXT(job, "      .%s(%s)", verilog_name(job, job->ports[port].name),
                 signals[port] ? signals[port] : ""));
    LINE("  %s %sdut (\n%s\n  );", job->top->name,
         parameters.count ? TEXT(job, "#(%s) ", texts_join(&job->memory, &parameters, ", ")) : "",
         texts_join(&job->memory, &ports, ",\n"));
}

static bool has_lines(const rtl_job *job, int port) {
    for (unsigned line = 0; line < job->plan->design.line_count; line++)
        if (job->lines[line].port == port)
            return true;
    return false;
}

static bool is_inout(const rtl_job *job, unsigned line) {
    return job->ports[job->lines[line].port].direction == PORT_INOUT;
}

/* A port that holds lines is joined from single wires. */
static const char *join_bits(rtl_job *job, int port, text_list *text) {
    text_list bits = {0};
    for (int position = port_width(&job->ports[port]) - 1; position >= 0; position--) {
        int line = line_at(job, (rig_bit){port, position});
        ADD(job, &bits, line == RIG_NONE ? TEXT(job, "p%d_%d", port, position) : TEXT(job, "line%d", line));
        if (line == RIG_NONE)
            LINE("  wire p%d_%d;", port, position);
    }
    return TEXT(job, "{%s}", texts_join(&job->memory, &bits, ", "));
}

/* Verilator can tell whether anything within a module drives one of its ports. So the design sits in a shell
 * of its own, and the answers are weak drivers outside that. */
const char *verilator_bench(rtl_job *job) {
    const char **signals = pool_take(&job->memory, (size_t)job->port_count * sizeof *signals);
    text_list whole = {0}, *text = &whole, inputs = {0}, wires = {0}, lines = {0}, floating = {0};
    unsigned count = job->plan->design.line_count;
    for (int port = 0; port < job->port_count; port++) {
        if (job->ports[port].direction == PORT_IN) {
            signals[port] = TEXT(job, "p%d", port);
            ADD(job, &inputs, TEXT(job, "input wire [%d:0] p%d, ", port_width(&job->ports[port]) - 1, port));
        } else if (has_lines(job, port)) {
            signals[port] = join_bits(job, port, &wires);
        }
    }
    for (unsigned line = count; line-- > 0;) {
        ADD(job, &lines, TEXT(job, "line%u", line));
        ADD(job, &floating, TEXT(job, "line%u === 1'bz", line));
    }
    const char *input_list = texts_join(&job->memory, &inputs, ""),
               *line_list = texts_join(&job->memory, &lines, ", ");
    LINE("`timescale 1ns / 1ps");
    LINE("module lcdsim_shell (%sinout wire %s, output wire [%u:0] floating);", input_list, line_list,
         count - 1);
    texts_add(&job->memory, text, wires.items);
    write_verilog_instance(job, signals, text);
    LINE("  assign floating = {%s};\nendmodule\n", texts_join(&job->memory, &floating, ", "));
    LINE("module " BENCH_NAME
         " (%sinput wire take_answer, input wire [%u:0] ones, driven, output wire [%u:0] levels, floating);",
         input_list, count - 1, count - 1);
    LINE("  wire %s;\n  lcdsim_shell shell (.*);\n  assign levels = {%s};", line_list, line_list);
    /* Logic that hangs on an input directly would be evaluated at every edge of the clock. */
    LINE("  reg [%u:0] answer = %s;", count - 1, has_backpack(job) ? "~0" : "0");
    LINE("  always @(posedge take_answer or negedge take_answer) answer <= ones%s;",
         has_backpack(job) ? " | ~driven" : "");
    for (unsigned line = 0; line < count; line++)
        if (is_inout(job, line))
            LINE("  assign (weak0, weak1) line%u = answer[%u];", line, line);
    LINE("endmodule");
    return whole_text(job, text);
}

const char *icarus_bench(rtl_job *job) {
    const rig_design *design = &job->plan->design;
    const char **signals = pool_take(&job->memory, (size_t)job->port_count * sizeof *signals);
    text_list whole = {0}, *text = &whole;
    LINE("`timescale 1ps / 1ps\nmodule " BENCH_NAME ";");
    LINE("  wire [%1$u:0] lines;\n  reg [%1$u:0] answer = {%2$u{1'bz}};", design->line_count - 1,
         design->line_count);
    for (int port = 0; port < job->port_count; port++) {
        bool is_input = job->ports[port].direction == PORT_IN;
        signals[port] = is_input || has_lines(job, port) ? TEXT(job, "p%d", port) : NULL;
        if (signals[port])
            LINE("  %s [%d:0] p%d%s;", is_input ? "reg" : "wire", port_width(&job->ports[port]) - 1, port,
                 is_input ? " = 0" : "");
    }
    write_verilog_instance(job, signals, text);
    for (unsigned line = 0; line < design->line_count; line++) {
        const char *bit = TEXT(job, "p%d[%d]", job->lines[line].port, job->lines[line].position);
        LINE("  assign lines[%u] = %s;", line, bit);
        if (is_inout(job, line))
            LINE("  assign %s = answer[%u];", bit, line);
        if (is_inout(job, line) && has_backpack(job))
            LINE("  pullup (%s);", bit);
    }
    int64_t half = LCDSIM_S / 2 / design->clock_hz, excess = LCDSIM_S / 2 % design->clock_hz;
    if (excess == 0)
        LINE("  always begin #(64'd%1$" PRId64 ") p%2$d = 1; #(64'd%1$" PRId64 ") p%2$d = 0; end", half,
             design->clock_port);
    else
        LINE("  time debt = 0;\n  always begin\n    debt = debt %% %1$" PRId64 " + %2$" PRId64
             ";\n    #(64'd%3$" PRId64 " + debt / %1$" PRId64 ") p%4$d = !p%4$d;\n  end",
             design->clock_hz, excess, half, design->clock_port);
    LINE("endmodule");
    return whole_text(job, text);
}
