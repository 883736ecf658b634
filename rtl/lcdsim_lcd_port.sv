// The LCD pins, as a Wishbone classic slave. Word 0 holds all eleven and word 1 the output enable;
// both read back what was written. A read of word 2 takes DB.
`default_nettype none

module lcdsim_lcd_port (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         cyc_i,
    input  wire         stb_i,
    input  wire         we_i,
    input  wire  [ 1:0] sel_i,
    input  wire  [ 1:0] adr_i,
    input  wire  [10:0] dat_i,
    output logic [10:0] dat_o,
    output logic        ack_o,

    output logic       e_o,
    output logic       rs_o,
    output logic       rw_o,
    output logic [7:0] db_o,
    output logic       db_oe_o,
    input  wire  [7:0] db_i,
    output logic       sample_o
);
  wire request = cyc_i && stb_i && !ack_o;
  assign sample_o = request && !we_i && adr_i[1];

  always_ff @(posedge clk_i) begin
    ack_o <= request;
    if (request && !we_i) dat_o <= adr_i[1] ? {3'd0, db_i} : adr_i[0] ? {10'd0, db_oe_o} : {e_o, rw_o, rs_o, db_o};
    if (rst_i) begin
      {e_o, rw_o, rs_o, db_o} <= '0;
      db_oe_o <= 1'b1;
    end else if (request && we_i) begin
      if (adr_i == 2'd0 && sel_i[0]) db_o <= dat_i[7:0];
      if (adr_i == 2'd0 && sel_i[1]) {e_o, rw_o, rs_o} <= dat_i[10:8];
      if (adr_i == 2'd1 && sel_i[0]) db_oe_o <= dat_i[0];
    end
  end
endmodule

`default_nettype wire
