// An HD44780-style LCD module for your own bench. It answers reads, prints its report when the
// simulation finishes, and then fails the simulation if anything was violated.
`default_nettype none

module lcdsim_lcd #(
    // The strings read as the options of `lcdsim check` do; "" is the default.
    parameter PROFILE = "sdec-1602",
    parameter GEOMETRY = "",
    parameter CORNER = "",
    parameter WAIVERS = "",
    parameter EXPECT_SCREEN = "",
    parameter bit STRICT = 0,
    parameter int BUS_WIDTH = 8,  // with 4, db[3:0] is ignored
    // Which of the optional inputs mean something. Tie the others to anything.
    parameter bit HAS_OE = 0,
    parameter bit HAS_SAMPLE = 0,
    parameter bit HAS_VDD = 0
) (
    input wire       e,
    input wire       rs,
    input wire       rw,
    inout wire [7:0] db,
    input wire       oe,      // high while the host drives db
    input wire       sample,  // rises when the host takes db
    input wire       vdd
);
  timeunit 1ps; timeprecision 1ps;
  // Inlined, this module would get its parent's time unit for its delays under Verilator 5.006.
  /* verilator no_inline_module */

`ifdef __ICARUS__
  `define LCDSIM_OPEN $lcdsim_hdl_open
  `define LCDSIM_STEP $lcdsim_hdl_step
  `define LCDSIM_WAIT $lcdsim_hdl_wait
  `define LCDSIM_CLOSE $lcdsim_hdl_close
`else
  `define LCDSIM_OPEN lcdsim_hdl_open
  `define LCDSIM_STEP lcdsim_hdl_step
  `define LCDSIM_WAIT lcdsim_hdl_wait
  `define LCDSIM_CLOSE lcdsim_hdl_close
  import "DPI-C" function int lcdsim_hdl_open(
    string name, string profile, string geometry, string corner, string waivers, string expect_screen, int flags
  );
  import "DPI-C" function int lcdsim_hdl_step(int handle, longint time_ps, int ones, int unknowns);
  import "DPI-C" function int lcdsim_hdl_wait(int handle);
  import "DPI-C" function int lcdsim_hdl_close(int handle, longint time_ps);
`endif

  // As in hdl.h.
  localparam int Flags = (STRICT ? 1 : 0) + (HAS_OE ? 2 : 0) + (HAS_SAMPLE ? 4 : 0) + (HAS_VDD ? 8 : 0) +
      (BUS_WIDTH == 4 ? 16 : 0);

  wire [13:0] pins = {vdd, sample, oe, e, rw, rs, db};
  int handle = -1, ones, unknowns, wait_ps, status;
  logic [23:0] drive = '0;
  // Changes at each moment when the model's drive may change by itself.
  longint wake = 0;
  longint wake_at = 0;

  for (genvar line = 0; line < 8; line++) begin : g_line
`ifdef VERILATOR
    // With no x to drive, an answer that is not yet valid reads as 1, which is "busy".
    assign db[line] = drive[16+line] ? drive[line] || drive[8+line] : 1'bz;
`else
    assign db[line] = !drive[16+line] ? 1'bz : drive[8+line] ? 1'bx : drive[line];
`endif
  end

  initial begin
    handle = `LCDSIM_OPEN($sformatf("%m"), PROFILE, GEOMETRY, CORNER, WAIVERS, EXPECT_SCREEN, Flags);
    if (handle < 0) $fatal(1, "lcdsim: the LCD model could not start");
    forever begin
      ones = 32'(pins);
      unknowns = 0;
`ifdef VERILATOR
      // With no z to see, the output enable tells which lines nobody drives.
      if (HAS_OE && !oe) unknowns[7:0] = ~drive[23:16];
      ones |= unknowns;
`else
      for (int pin = 0; pin < 14; pin++) begin
        ones[pin] = pins[pin] === 1'b1 || pins[pin] === 1'bz;
        unknowns[pin] = pins[pin] === 1'bx || pins[pin] === 1'bz;
      end
`endif
      drive = 24'(`LCDSIM_STEP(handle, $time, ones, unknowns));
      wait_ps = `LCDSIM_WAIT(handle);
      if (wait_ps > 0) wake_at = $time + 64'(wait_ps);
      @(pins or wake or drive);
    end
  end

  always @(wake_at) wake <= #(wake_at - $time) wake_at;

  final begin
    status = `LCDSIM_CLOSE(handle, $time);
    if (status != 0) $fatal(1, "lcdsim: the LCD check failed");
  end

  `undef LCDSIM_OPEN
  `undef LCDSIM_STEP
  `undef LCDSIM_WAIT
  `undef LCDSIM_CLOSE
endmodule

`default_nettype wire
