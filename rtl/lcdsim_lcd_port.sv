// The LCD pins. Word 0 sets all eleven at once, word 1 the output enable; a read of any word takes DB.
`default_nettype none

module lcdsim_lcd_port (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         stb_i,
    input  wire         we_i,
    input  wire  [ 1:0] adr_i,
    input  wire  [10:0] dat_i,
    output logic [ 7:0] dat_o,
    output logic        ack_o,

    output logic       e_o,
    output logic       rs_o,
    output logic       rw_o,
    output logic [7:0] db_o,
    output logic       db_oe_o,
    input  wire  [7:0] db_i,
    output logic       sample_o
);
  assign sample_o = stb_i && !we_i;

  always_ff @(posedge clk_i) begin
    ack_o <= stb_i;
    if (sample_o) dat_o <= db_i;
    if (rst_i) begin
      {e_o, rw_o, rs_o, db_o} <= '0;
      db_oe_o <= 1'b1;
    end else if (stb_i && we_i) begin
      if (adr_i == 2'd0) {e_o, rw_o, rs_o, db_o} <= dat_i;
      if (adr_i == 2'd1) db_oe_o <= dat_i[0];
    end
  end
endmodule

`default_nettype wire
