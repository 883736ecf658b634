// The writer behind a real inout bus.
module board #(
    parameter int POWER_WAIT = 32000,
    parameter int CYCLES = 1
) (
    input  wire       clk,
    input  wire       rst,
    input  wire [7:0] add,
    input  wire       hog,   // never release the bus
    input  wire       mute,  // never drive it
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db
);
  wire [7:0] lcd_db_o;
  wire lcd_db_oe;
  writer #(.POWER_WAIT(POWER_WAIT), .CYCLES(CYCLES)) u_writer (.lcd_db_i(lcd_db), .*);
  assign lcd_db = (lcd_db_oe || hog) && !mute ? lcd_db_o : 'z;
endmodule
