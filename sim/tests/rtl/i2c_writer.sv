// Writes "Hi" through a PCF8574, one port byte to a transaction, and stops for good unless each byte is acknowledged.
// Made for 200 kHz: a bit takes four cycles, so SCL runs at 50 kHz.
module i2c_writer (
    input  wire       clk,
    input  wire       reset,
    input  wire [6:0] address,
    inout  wire       scl,
    inout  wire       sda
);
  localparam int Nibbles = 16, FirstLetter = 12, Bits = 20;
  localparam logic [63:0] Values = 64'h3332_280c_0106_4869;

  int nibble, step, slot, pause;
  logic [1:0] quarter;
  logic scl_high, sda_high, refused;

  // Each nibble is set up, strobed and held. The first and last slots are the start and the stop.
  wire [ 7:0] port = {Values[63-4*nibble-:4], 1'b1, step == 1, 1'b0, nibble >= FirstLetter};
  wire [19:0] frame = {1'b0, address, 2'b01, port, 2'b10};

  assign scl = scl_high ? 1'bz : 1'b0;
  assign sda = sda_high ? 1'bz : 1'b0;

  always_ff @(posedge clk)
    if (reset) begin
      {nibble, step, slot, quarter, refused} <= '0;
      {scl_high, sda_high} <= '1;
      pause <= 4000;
    end else if (pause > 0) begin
      pause <= pause - 1;
    end else if (nibble < Nibbles && !(refused && slot == 0)) begin
      quarter <= quarter + 1;
      if (quarter == 0 && slot > 0) sda_high <= frame[19-slot];
      if (quarter == 1) scl_high <= 1;
      if (quarter == 2 && slot == 0) sda_high <= 0;
      if (quarter == 2 && (slot == 9 || slot == 18) && sda) refused <= 1;
      if (quarter == 3 && slot < Bits - 1) {scl_high, slot} <= {1'b0, slot + 32'd1};
      if (quarter == 3 && slot == Bits - 1) begin
        sda_high <= 1;
        slot <= 0;
        step <= (step + 1) % 3;
        if (step == 2) {nibble, pause} <= {nibble + 32'd1, 32'd1000};
      end
    end
endmodule
