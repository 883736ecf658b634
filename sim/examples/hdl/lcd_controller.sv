// An LCD controller with no CPU: initialises an 8-bit module, then writes "RTL", polling BF.
`default_nettype none

module lcd_controller #(
    parameter int ClockMhz = 10,
    parameter int EHighCycles = 5
) (
    input  wire        clk_i,
    output logic       e_o,
    output logic       rs_o,
    output logic       rw_o,
    output logic [7:0] db_o,
    output logic       db_oe_o,
    input  wire        busy_i,    // DB7
    output logic       sample_o,
    output logic       done_o
);
  timeunit 1ns; timeprecision 1ps;

  localparam int SetupCycles = 2, CycleCycles = 12, Steps = 10, TimedSteps = 3;
  localparam logic [8*Steps-1:0] Script = {56'h30_30_30_38_0C_01_06, "RTL"};

  int step_q = 0, phase_q = 0, wait_q = 20_000 * ClockMhz;
  logic polling_q = 1'b0, busy_q = 1'b1;

  assign done_o = step_q == Steps;
  assign rw_o = polling_q;
  assign rs_o = !polling_q && step_q >= 7;
  assign db_o = done_o ? 8'd0 : Script[8*(Steps-1-step_q)+:8];
  assign db_oe_o = !polling_q;

  initial {e_o, sample_o} = '0;

  always @(posedge clk_i) begin
    e_o <= phase_q >= SetupCycles && phase_q < SetupCycles + EHighCycles;
    sample_o <= polling_q && phase_q == SetupCycles + EHighCycles;
    if (phase_q == SetupCycles + EHighCycles) busy_q <= busy_i;

    if (wait_q > 0) begin
      wait_q <= wait_q - 1;
    end else if (phase_q < CycleCycles) begin
      if (!done_o) phase_q <= phase_q + 1;
    end else begin
      phase_q <= 0;
      if (step_q < TimedSteps) wait_q <= (step_q == 0 ? 4200 : 110) * ClockMhz;
      if (step_q < TimedSteps || (polling_q && !busy_q)) step_q <= step_q + 1;
      polling_q <= step_q >= TimedSteps && (!polling_q || busy_q);
    end
  end
endmodule

`default_nettype wire
