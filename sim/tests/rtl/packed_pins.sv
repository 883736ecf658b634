// The writer behind a general-purpose port, whose names tell nothing.
module packed_pins (
    input  wire        clk,
    input  wire [ 1:0] key,
    input  wire [11:0] io_in,
    output wire [11:0] io_out,
    output wire [11:0] io_oeb
);
  wire drives;
  writer u_writer (
      .clk,
      .rst(key[1]),
      .add(8'd0),
      .lcd_e(io_out[0]),
      .lcd_rs(io_out[2]),
      .lcd_rw(io_out[1]),
      .lcd_db_o(io_out[11:4]),
      .lcd_db_i(io_in[11:4]),
      .lcd_db_oe(drives)
  );
  assign io_out[3] = 0;
  assign io_oeb = {{8{!drives}}, 4'b0};
endmodule
