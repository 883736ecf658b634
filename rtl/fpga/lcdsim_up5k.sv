// The SoC on an iCE40 UP5K with a 12 MHz clock and a 16x2 module on four data lines.
`default_nettype none

module lcdsim_up5k #(
    parameter RamImage = "firmware.hex"
) (
    input  wire       clk_i,
    output wire       lcd_e_o,
    output wire       lcd_rs_o,
    output wire       lcd_rw_o,
    inout  wire [7:4] lcd_db_io,
    output wire       passed_no,  // LEDs, lit when low
    output wire       failed_no
);
  localparam logic [31:0] ClockHz = 12_000_000;
  localparam logic [31:0] Period = 341_333;  // 4096e9 / ClockHz
  localparam logic [31:0] LcdInfo = {8'd0, 8'd4, 8'd2, 8'd16};
  localparam logic [31:0] RamBase = 32'h0002_0000;

  // Block RAM cannot be read for the first microseconds after configuration.
  logic [7:0] reset_count_q = '0;
  wire rst = !reset_count_q[7];
  always_ff @(posedge clk_i) if (rst) reset_count_q <= reset_count_q + 8'd1;

  logic [7:0] db, unused_console_data;
  logic [31:0] exit_status;
  logic db_oe, exited, fault, unused_sample, unused_console_valid;

  // Nothing answers outside the map, so such an access stays on the bus, and lights the LED.
  /* verilator lint_off PINCONNECTEMPTY */
  lcdsim_soc #(.RamAddressBits(13), .RamImage(RamImage)) u_soc (
      .clk_i, .rst_i(rst), .clock_hz_i(ClockHz), .period_i(Period), .lcd_info_i(LcdInfo),
      .ram_base_i(RamBase[31:13]),
      .lcd_e_o, .lcd_rs_o, .lcd_rw_o, .lcd_db_o(db), .lcd_db_oe_o(db_oe), .lcd_db_i({lcd_db_io, 4'hF}),
      .lcd_sample_o(unused_sample), .console_valid_o(unused_console_valid), .console_data_o(unused_console_data),
      .exited_o(exited), .exit_status_o(exit_status),
      .expansion_stb_o(fault), .expansion_we_o(), .expansion_fetch_o(), .expansion_sel_o(), .expansion_adr_o(),
      .expansion_dat_o(), .expansion_dat_i(32'd0), .expansion_ack_i(1'b0)
  );
  /* verilator lint_on PINCONNECTEMPTY */
  wire unused_low_nibble = ^db[3:0];

  assign lcd_db_io = db_oe ? db[7:4] : 4'bzzzz;
  assign passed_no = !(exited && exit_status == 0);
  assign failed_no = !(fault || (exited && exit_status != 0));
endmodule

`default_nettype wire
