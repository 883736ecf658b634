#include "bench.h"

#include <inttypes.h>
#include <string.h>

vhdl_shape shape_of(const char *type) {
    const hdl_token *mark = read_hdl_tokens(type, true);
    while (is_one_of(mark + 1, "."))
        mark += 2;
    return is_one_of(mark, "std_logic std_ulogic bit")                                        ? VHDL_LOGIC
           : is_one_of(mark, "std_logic_vector std_ulogic_vector bit_vector unsigned signed") ? VHDL_VECTOR
           : is_one_of(mark, "boolean")                                                       ? VHDL_BOOLEAN
           : is_one_of(mark, "integer natural")                                               ? VHDL_NUMBER
                                                                                              : VHDL_OTHER;
}

static const char *initial_value(const rtl_port *port) {
    vhdl_shape shape = shape_of(port->type);
    bool is_vector = shape == VHDL_VECTOR || (shape == VHDL_OTHER && port_width(port) > 1);
    const char *level = port->direction == PORT_IN ? "'0'" : "'Z'";
    if (port->direction == PORT_OUT ||
        (port->direction == PORT_INOUT && strncasecmp(port->type, "bit", 3) == 0))
        return NULL;
    return is_vector                                                  ? text_format("(others => %s)", level)
           : shape == VHDL_LOGIC                                      ? level
           : shape == VHDL_NUMBER && !strcasestr(port->type, "range") ? "0"
                                                                      : port->initial;
}

bool keeps_its_default(const rtl_port *port) {
    return port->initial && initial_value(port) == port->initial;
}

const char *vhdl_signal(const char *name, const rtl_port *port) {
    const char *initial = initial_value(port);
    return text_format("  signal %s : %s%s%s;", name, port->type, initial ? " := " : "",
                       initial ? initial : "");
}

void write_vhdl_context(const rtl_top *top, word_list *text) {
    LINE("library ieee;\nuse ieee.std_logic_1164.all;");
    for (size_t i = 0; i < top->context.count; i++)
        if (strcasecmp(top->context.items[i], "library ieee;") != 0 &&
            strcasecmp(top->context.items[i], "use ieee.std_logic_1164.all;") != 0)
            LINE("%s", top->context.items[i]);
    WORDS_APPEND(text, "");
}

void write_vhdl_instance(const rtl_top *top, const char *const *signals, word_list *text) {
    word_list generics = {0}, ports = {0};
    for (size_t i = 0; i < top->generics.count; i++)
        words_add(&generics, "      %1$s => %1$s", top->generics.items[i]);
    for (int port = 0; port < top->port_count && !is_bench_only(&top->ports[port]); port++)
        words_add(&ports, "      %s => %s", top->ports[port].name, signals[port]);
    LINE("  dut : entity work.%s", top->name);
    if (generics.count)
        LINE("    generic map (\n%s)", words_join(&generics, ",\n"));
    LINE("    port map (\n%s);", words_join(&ports, ",\n"));
}

const char *vhdl_bit(const rtl_top *top, const char *const *signals, rig_bit bit) {
    const rtl_port *port = &top->ports[bit.port];
    if (port_width(port) > 1)
        return text_format("%s(%d)", signals[bit.port], bit_number(top, bit));
    return shape_of(port->type) == VHDL_VECTOR ? text_format("%1$s(%1$s'left)", signals[bit.port])
                                               : signals[bit.port];
}

static void write_clock(int64_t hertz, const char *clock, word_list *text) {
    int64_t half = LCDSIM_S / 2 / hertz;
    LINE("  process\n    variable lcdsim_debt : integer := 0;\n  begin");
    for (int level = 1; level >= 0; level--) {
        LINE("    lcdsim_debt := lcdsim_debt mod %" PRId64 " + %" PRId64 ";", hertz, LCDSIM_S / 2 % hertz);
        LINE("    wait for %" PRId64 " ps + lcdsim_debt / %" PRId64 " * 1 ps;\n    %s <= '%d';", half, hertz,
             clock, level);
    }
    LINE("  end process;");
}

/* Returns the signal for the clock to drive. If it is a bit of a bus, the design gets a copy of that. */
static const char *declare_clock(const rtl_wiring *wiring, const char **signals, word_list *text) {
    int port = wiring->plan->design.clock_port;
    if (is_only_clock(wiring, port))
        return vhdl_bit(wiring->top, signals, (rig_bit){port, 0});
    const rtl_port *bus = &wiring->top->ports[port];
    WORDS_APPEND(text, vhdl_signal(signals[port] = "lcdsim_clocked", bus));
    LINE("  signal lcdsim_clock : %s := '0';", strncasecmp(bus->type, "bit", 3) ? "std_logic" : "bit");
    return "lcdsim_clock";
}

static void join_clock(const rtl_wiring *wiring, const char *const *signals, word_list *text) {
    const rig_design *design = &wiring->plan->design;
    if (!is_only_clock(wiring, design->clock_port))
        LINE("  process (p%1$d, lcdsim_clock) begin lcdsim_clocked <= p%1$d; %2$s <= lcdsim_clock; end "
             "process;",
             design->clock_port,
             vhdl_bit(wiring->top, signals, (rig_bit){design->clock_port, design->clock_position}));
}

const char *ghdl_bench(const rtl_top *top, const rtl_wiring *wiring) {
    unsigned line_count = wiring ? wiring->plan->design.line_count : 0;
    const char **signals = arena_take((size_t)top->port_count * sizeof *signals);
    word_list whole = {0}, *text = &whole;
    write_vhdl_context(top, text);
    LINE("entity " BENCH_NAME " is\nend entity;\n\narchitecture bench of " BENCH_NAME " is");
    for (size_t i = 0; i < top->constants.count; i++)
        LINE("  constant %s;", top->constants.items[i]);
    for (int port = 0; port < top->port_count; port++)
        WORDS_APPEND(text, vhdl_signal(signals[port] = text_format("p%d", port), &top->ports[port]));
    if (line_count > 0) {
        LINE("  signal lines, answer : std_logic_vector(%u downto 0) := (others => 'Z');", line_count - 1);
        LINE("  function lcdsim_level(b : std_ulogic) return std_ulogic is begin return b; end;");
        LINE("  function lcdsim_level(b : bit) return std_ulogic is begin return to_stdulogic(b); end;");
    }
    const char *clock = line_count > 0 ? declare_clock(wiring, signals, text) : NULL;
    LINE("begin");
    write_vhdl_instance(top, signals, text);
    for (unsigned line = 0; line < line_count; line++) {
        const char *bit = vhdl_bit(top, signals, wiring->lines[line]);
        LINE("  lines(%u) <= lcdsim_level(%s);", line, bit);
        if (top->ports[wiring->lines[line].port].direction == PORT_INOUT)
            LINE("  %s <= %sanswer(%u);", bit,
                 has_backpack(wiring->plan) ? text_format("'H' when answer(%u) = 'Z' else ", line) : "",
                 line);
    }
    if (clock) {
        write_clock(wiring->plan->design.clock_hz, clock, text);
        join_clock(wiring, signals, text);
    }
    LINE("end architecture;");
    return whole_text(text);
}
