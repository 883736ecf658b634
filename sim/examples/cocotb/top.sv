// The test drives these pins. Your own design would stand here in their place.
`timescale 1ns / 1ns

module top (
    input wire       e,
    input wire       rs,
    input wire [7:0] data
);
  wire [7:0] db = data;

  lcdsim_lcd #(.PROFILE("sdec-1602")) u_lcd (
      .e, .rs, .rw(1'b0), .db, .oe(1'b1), .sample(1'b0), .vdd(1'b1)
  );
endmodule
