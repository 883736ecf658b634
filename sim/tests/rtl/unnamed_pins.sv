// Writes a sentence through ports whose names tell nothing. Made for 10 kHz, so every wait is long enough.
module unnamed_pins (
    input  wire       clk,
    output reg  [1:0] ja = 0,
    output reg  [7:0] jb = 0
);
  localparam int Instructions = 7, Items = Instructions + 16, Slot = 64;
  localparam logic [8*Items-1:0] Bytes = {56'h38_38_38_38_0c_01_06, "Hello, it is me."};

  int cycle = -3 * Slot;
  always @(posedge clk) begin
    cycle <= cycle + 1;
    if (cycle >= 0 && cycle < Items * Slot) begin
      jb <= Bytes[8*(Items-1-cycle/Slot)+:8];
      ja <= {cycle % Slot == 1, cycle / Slot >= Instructions};
    end
  end
endmodule
