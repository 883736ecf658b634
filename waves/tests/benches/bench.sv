// Writes "OK" to an 8-bit module, with E high for EHighNs.
`default_nettype none

module bench #(
    parameter int EHighNs = 450
);
  timeunit 1ns; timeprecision 100ps;

  localparam logic [71:0] Script = {56'h30_30_30_38_0C_01_06, "OK"};
  logic lcd_e, lcd_rs;
  logic [7:0] lcd_data;
  wire unused = ^{lcd_e, lcd_rs, lcd_data};

  initial begin
    $dumpfile("icarus.dump");
    $dumpvars;
    #10 lcd_e = 1'b0;
    #15_000_000;
    for (int i = 0; i < 9; i++) begin
      {lcd_rs, lcd_data} = {i >= 7, Script[8*(8-i)+:8]};
      #100 lcd_e = 1'b1;
      #(EHighNs) lcd_e = 1'b0;
      #4_100_000;
    end
  end
endmodule

`default_nettype wire
