// A delay as a bus access: writing N stalls the bus for at least N ns.
// The CPU can do nothing meanwhile, so a bench may skip those cycles exactly.
`default_nettype none

module lcdsim_timer (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         stb_i,
    input  wire  [31:0] dat_i,
    output logic        ack_o,
    input  wire  [31:0] period_i  // in 1/4096 ns, rounded down so that no delay is short
);
  logic running_q;
  logic [43:0] remaining_q;

  always_ff @(posedge clk_i) begin
    ack_o <= 1'b0;
    if (rst_i) begin
      running_q <= 1'b0;
    end else if (!running_q) begin
      running_q <= stb_i;
      if (stb_i) remaining_q <= {dat_i, 12'd0};
    end else if (remaining_q > {12'd0, period_i}) begin
      remaining_q <= remaining_q - {12'd0, period_i};
    end else begin
      running_q <= 1'b0;
      ack_o <= 1'b1;
    end
  end
endmodule

`default_nettype wire
