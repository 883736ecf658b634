// Two controllers, each with its own module. At 10 MHz, E high for 3 cycles suits lxd-1602 but not sdec-1602.
`default_nettype none

module bench #(
    parameter int FirstEHighCycles = 5
);
  timeunit 1ns; timeprecision 1ps;

  logic clk = 1'b0;
  initial forever #50 clk = !clk;

  wire [1:0] e, rs, rw, oe, sample, done;
  wire [7:0] first_db, second_db, first_out, second_out;
  assign first_db  = oe[0] ? first_out : 8'bz;
  assign second_db = oe[1] ? second_out : 8'bz;

  lcd_controller #(.EHighCycles(FirstEHighCycles)) u_first (
      .clk_i(clk), .e_o(e[0]), .rs_o(rs[0]), .rw_o(rw[0]), .db_o(first_out), .db_oe_o(oe[0]),
      .busy_i(first_db[7]), .sample_o(sample[0]), .done_o(done[0])
  );
  lcdsim_lcd #(.PROFILE("sdec-1602"), .HAS_OE(1), .HAS_SAMPLE(1)) u_sdec (
      .e(e[0]), .rs(rs[0]), .rw(rw[0]), .db(first_db), .oe(oe[0]), .sample(sample[0]), .vdd(1'b1)
  );

  lcd_controller #(.EHighCycles(3)) u_second (
      .clk_i(clk), .e_o(e[1]), .rs_o(rs[1]), .rw_o(rw[1]), .db_o(second_out), .db_oe_o(oe[1]),
      .busy_i(second_db[7]), .sample_o(sample[1]), .done_o(done[1])
  );
  lcdsim_lcd #(.PROFILE("lxd-1602"), .HAS_OE(1), .HAS_SAMPLE(1)) u_lxd (
      .e(e[1]), .rs(rs[1]), .rw(rw[1]), .db(second_db), .oe(oe[1]), .sample(sample[1]), .vdd(1'b1)
  );

  always @(posedge clk) begin
    if (&done) $finish;
    if ($time > 100_000_000) $fatal(1, "the controllers did not finish");
  end
endmodule

`default_nettype wire
