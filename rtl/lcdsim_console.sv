// What firmware exchanges with its host. It writes a character to word 0 or its exit status
// to word 1, and reads the clock frequency from word 2 and the kind of LCD from word 3.
`default_nettype none

module lcdsim_console (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         stb_i,
    input  wire         we_i,
    input  wire  [ 1:0] adr_i,
    input  wire  [31:0] dat_i,
    output logic [31:0] dat_o,
    output logic        ack_o,

    input  wire  [31:0] clock_hz_i,
    input  wire  [31:0] lcd_info_i,
    output logic        valid_o,
    output logic [ 7:0] data_o,
    output logic        exited_o,
    output logic [31:0] exit_status_o
);
  always_ff @(posedge clk_i) begin
    ack_o   <= stb_i;
    valid_o <= stb_i && we_i && adr_i == 2'd0;
    if (rst_i) begin
      exited_o <= 1'b0;
    end else if (stb_i) begin
      dat_o  <= adr_i[0] ? lcd_info_i : clock_hz_i;
      data_o <= dat_i[7:0];
      if (we_i && adr_i == 2'd1) begin
        exited_o <= 1'b1;
        exit_status_o <= dat_i;
      end
    end
  end
endmodule

`default_nettype wire
