#include "bench.h"

#include "texts.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

const char *verilog_value(const char *setting) {
    const char *value = strchr(setting, '=') + 1;
    bool is_literal = *value == '"' || strchr(value, '\'') ||
                      (value[strspn(value, "0123456789+-._eE")] == '\0' && strpbrk(value, "0123456789"));
    if (strncasecmp(value, "0x", 2) == 0)
        return text_format("'h%s", value + 2);
    return is_literal ? value : text_format("\"%s\"", value);
}

static bool has_number_as_default(const rtl_unit *unit, const char *setting) {
    size_t length = strcspn(setting, "=");
    for (const hdl_token *t = unit->first; t < unit->end; t++)
        if ((size_t)t->length == length && strncmp(t->text, setting, length) == 0 && is_one_of(t + 1, "="))
            return isdigit((unsigned char)*t[2].text) || is_one_of(t + 2, "- '");
    return false;
}

/* Verilog takes a string for the number that its letters make, so no simulator would object. */
bool check_verilog_values(const rtl_top *top, lcdsim_error *error) {
    EACH_WORD (setting, &top->parameters) {
        const char *value = strchr(*setting, '=') + 1;
        bool looks_numeric =
            isdigit((unsigned char)value[strspn(value, "(-")]) || is_among(value, "true false on off");
        if (looks_numeric && *verilog_value(*setting) == '"' && has_number_as_default(top->unit, *setting))
            return LCDSIM_FAIL(
                error, "%s: %s needs a number here, such as 50000000 or 8'h1f; text needs double quotes",
                *setting, top->name);
    }
    return true;
}

const char *verilog_name(const char *name) {
    const hdl_token *word = read_hdl_tokens(name, false);
    return is_name(word) && !name[word->length] ? name : text_format("\\%s ", name);
}

void write_verilog_instance(const rtl_top *top, const char *const *signals, word_list *text) {
    word_list parameters = {0}, ports = {0};
    EACH_WORD (setting, &top->parameters)
        words_add(&parameters, ".%.*s(%s)", (int)strcspn(*setting, "="), *setting, verilog_value(*setting));
    for (int port = 0; port < top->port_count && !is_bench_only(&top->ports[port]); port++) {
        const char *signal = signals[port] ? signals[port] : "";
        if (top->ports[port].is_inout_supply) {
            LINE("  wire supply_%d = %s;", port, signal);
            signal = text_format("supply_%d", port);
        }
        words_add(&ports, "      .%s(%s)", verilog_name(top->ports[port].name), signal);
    }
    LINE("  %s %sdut (\n%s\n  );", top->name,
         parameters.count ? text_format("#(%s) ", words_join(&parameters, ", ")) : "",
         words_join(&ports, ",\n"));
}

static bool is_inout(const rtl_wiring *wiring, unsigned line) {
    return wiring->top->ports[wiring->lines[line].port].direction == PORT_INOUT;
}

static const char *line_bit(const rtl_wiring *wiring, unsigned line) {
    return text_format("p%d[%d]", wiring->lines[line].port, wiring->lines[line].position);
}

/* All the lines, from the last. */
static const char *each_line(const rtl_wiring *wiring, const char *suffix) {
    word_list bits = {0};
    for (unsigned line = wiring->plan->design.line_count; line-- > 0;)
        words_add(&bits, "%s%s", line_bit(wiring, line), suffix);
    return words_join(&bits, ", ");
}

static const char *range_of(const rtl_wiring *wiring, int port) {
    return text_format("[%d:0]", port_width(&wiring->top->ports[port]) - 1);
}

/* The value of a bus of which one bit is the clock. */
static const char *with_clock(const rtl_wiring *wiring, const char *bus, const char *clock) {
    const rig_design *design = &wiring->plan->design;
    int position = design->clock_position, last = port_width(&wiring->top->ports[design->clock_port]) - 1;
    return text_format("{%s%s%s}", position < last ? text_format("%s[%d:%d], ", bus, last, position + 1) : "",
                       clock, position > 0 ? text_format(", %s[%d:0]", bus, position - 1) : "");
}

/* Verilator can tell whether anything within a module drives one of its ports. So the design sits in a shell
 * of its own, and the answers are weak drivers outside that. */
static void write_shell(const rtl_wiring *wiring, word_list *text) {
    const char **signals = arena_take((size_t)wiring->top->port_count * sizeof *signals);
    LINE("module lcdsim_shell (");
    for (int port = 0; port < wiring->top->port_count; port++) {
        bool is_input = wiring->top->ports[port].direction == PORT_IN;
        signals[port] = is_input || port_has_lines(wiring, port) ? text_format("p%d", port) : NULL;
        if (signals[port])
            LINE("    %s wire %s p%d,", is_input ? "input" : "inout", range_of(wiring, port), port);
    }
    LINE("    output wire [%u:0] floating);", wiring->plan->design.line_count - 1);
    write_verilog_instance(wiring->top, signals, text);
    LINE("  assign floating = {%s};\nendmodule", each_line(wiring, " === 1'bz"));
}

/* Logic that hangs directly on an input of the bench is evaluated at each edge of the clock. So all that the
 * rig puts is registered, as `take` changes. */
const char *verilator_bench(const rtl_wiring *wiring) {
    const rig_design *design = &wiring->plan->design;
    word_list whole = {0}, *text = &whole, body = {0}, taken = {0};
    LINE("`timescale 1ns / 1ps");
    write_shell(wiring, text);
    LINE("module " BENCH_NAME " (\n    input wire clock, take,");
    for (int port = 0; port < wiring->top->port_count; port++) {
        const char *range = range_of(wiring, port);
        if (is_only_clock(wiring, port)) {
            words_add(&body, "  wire p%d = clock;", port);
        } else if (port == design->clock_port) {
            LINE("    input wire %s put%d,", range, port);
            words_add(&body, "  reg %1$s others = put%2$d;\n  wire %1$s p%2$d = %3$s;", range, port,
                      with_clock(wiring, "others", "clock"));
            words_add(&taken, "    others <= put%d;", port);
        } else if (wiring->top->ports[port].direction == PORT_IN) {
            LINE("    input wire %s put%d,", range, port);
            words_add(&body, "  reg %1$s p%2$d = put%2$d;", range, port);
            words_add(&taken, "    p%1$d <= put%1$d;", port);
        } else if (port_has_lines(wiring, port)) {
            words_add(&body, "  wire %s p%d;", range, port);
        }
        if (wiring->top->ports[port].direction == PORT_INOUT && port_has_lines(wiring, port))
            words_add(&body, "  reg %1$s answer%2$d = %3$s;\n  assign (weak0, weak1) p%2$d = answer%2$d;",
                      range, port, has_backpack(wiring->plan) ? "'1" : "'0");
    }
    for (unsigned line = 0; line < design->line_count; line++)
        if (is_inout(wiring, line))
            words_add(&taken, "    answer%d[%d] <= %s[%u];", wiring->lines[line].port,
                      wiring->lines[line].position, has_backpack(wiring->plan) ? "~zeros" : "ones", line);
    LINE("    input wire [%1$u:0] ones, zeros,\n    output wire [%1$u:0] levels, floating);",
         design->line_count - 1);
    words_append(text, body.items);
    LINE("  always @(posedge take or negedge take) begin\n%s\n  end", words_join(&taken, "\n"));
    LINE("  lcdsim_shell shell (.*);\n  assign levels = {%s};\nendmodule", each_line(wiring, ""));
    return whole_text(text);
}

const char *icarus_bench(const rtl_wiring *wiring) {
    const rig_design *design = &wiring->plan->design;
    const char **signals = arena_take((size_t)wiring->top->port_count * sizeof *signals);
    word_list whole = {0}, *text = &whole;
    LINE("`timescale 1ps / 1ps\nmodule " BENCH_NAME ";");
    LINE("  wire [%1$u:0] nets;\n  reg [%1$u:0] lines, answer = {%2$u{1'bz}};", design->line_count - 1,
         design->line_count);
    for (int port = 0; port < wiring->top->port_count; port++) {
        bool is_input = wiring->top->ports[port].direction == PORT_IN;
        signals[port] = is_input || port_has_lines(wiring, port) ? text_format("p%d", port) : NULL;
        if (signals[port])
            LINE("  %s [%d:0] p%d%s;", is_input ? "reg" : "wire", port_width(&wiring->top->ports[port]) - 1,
                 port, is_input ? " = 0" : "");
    }
    const char *clock = signals[design->clock_port];
    if (!is_only_clock(wiring, design->clock_port)) {
        LINE("  reg clock = 0;");
        signals[design->clock_port] = with_clock(wiring, clock, "clock");
        clock = "clock";
    }
    write_verilog_instance(wiring->top, signals, text);
    for (unsigned line = 0; line < design->line_count; line++) {
        const char *bit = line_bit(wiring, line);
        LINE("  assign nets[%u] = %s;", line, bit);
        if (is_inout(wiring, line))
            LINE("  assign %s = answer[%u];", bit, line);
        if (is_inout(wiring, line) && has_backpack(wiring->plan))
            LINE("  pullup (%s);", bit);
    }
    /* A block that assigns a default and then another value moves a net twice, where hardware would not. Only
     * what lasts until a process wakes is a glitch. */
    LINE("  always begin lines = nets; @(nets); end");
    int64_t half = LCDSIM_S / 2 / design->clock_hz, excess = LCDSIM_S / 2 % design->clock_hz;
    if (excess == 0)
        LINE("  always begin #(64'd%1$" PRId64 ") %2$s = 1; #(64'd%1$" PRId64 ") %2$s = 0; end", half, clock);
    else
        LINE("  time debt = 0;\n  always begin\n    debt = debt %% %1$" PRId64 " + %2$" PRId64
             ";\n    #(64'd%3$" PRId64 " + debt / %1$" PRId64 ") %4$s = !%4$s;\n  end",
             design->clock_hz, excess, half, clock);
    LINE("endmodule");
    return whole_text(text);
}
