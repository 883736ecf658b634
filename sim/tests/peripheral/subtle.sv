// A Wishbone slave whose faults do not show in its pins' timing. Words 0 and 1 are the module's two registers, and
// the cycles suit 4 MHz. E is high in counts 2 and 3.
module subtle #(parameter TAKES_AT = 3, GLITCHES = 0, RESETS_AT = 1) (
    input clk, rst, stb, we, input [2:0] adr, input [7:0] dat_i, output reg [7:0] dat_o, output ack,
    output lcd_e, output reg lcd_rs, lcd_rw, inout [7:0] lcd_db
);
  reg [2:0] count;
  reg [7:0] byte_q;
  reg e, early = 0, late = 0;
  assign ack = count == 6;
  assign lcd_db = lcd_rw ? 8'bz : byte_q;
  always @(early) late <= early;
  assign lcd_e = e || (early && !late);
  always @(posedge clk)
    if (rst == RESETS_AT) {count, e, lcd_rs, lcd_rw, byte_q, dat_o} <= 0;
    else if (count != 0) begin
      count <= ack ? 3'd0 : count + 3'd1;
      e <= count <= 2;
      early <= GLITCHES && count == 5;
      if (count == TAKES_AT) dat_o <= lcd_db;
    end else if (stb) {count, lcd_rs, lcd_rw, byte_q} <= {3'd1, adr[2], !we, dat_i};
endmodule

// The driver moves each pin itself, by a store that takes two cycles.
module plain_port (
    input clk, write, input [9:0] writedata, output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_db = 0
);
  always @(posedge clk) if (write) {lcd_e, lcd_rs, lcd_db} <= writedata;
endmodule

// It holds two letters, and writes them once in each PERIOD. Its cycles suit 100 kHz.
module slow_refresher #(parameter PERIOD = 6000) (
    input clk, write, input address, input [7:0] writedata, output reg lcd_e = 0, output reg lcd_rs = 0,
    output reg [7:0] lcd_db = 0
);
  reg [15:0] text = "--";
  reg is_shown = 0;
  integer count = -1600, step = 0;
  always @(posedge clk) begin
    if (write) text[8*!address+:8] <= writedata;
    count <= count == (step == 7 && is_shown ? PERIOD : 420) ? 0 : count + 1;
    lcd_e <= count == 1;
    if (count == 0) begin
      step <= step == 9 ? 7 : step + 1;
      is_shown <= is_shown || step == 9;
      lcd_rs <= step == 7 || step == 8;
      lcd_db <= {"\060\060\060\070\014\001\006", text, 8'h80} >> 8 * (9 - step);
    end
  end
endmodule

// It drops a store that comes within 60 cycles of the last, which at 1 MHz is longer than the module needs.
module deaf (
    input clk, write, input address, input [7:0] writedata, output reg lcd_e = 0, output reg lcd_rs = 0,
    output reg [7:0] lcd_db = 0
);
  integer count = 0;
  always @(posedge clk) begin
    lcd_e <= count == 1;
    if (count != 0) count <= count == 60 ? 0 : count + 1;
    else if (write) {count, lcd_rs, lcd_db} <= {32'd1, address, writedata};
  end
endmodule

// It passes each store on. WAKES_AT ticks of 10 cycles after the last, it writes the same again, and holds DB only
// if HOLDS. The other two counters run for ever, but one comes round where it is tapped, and one is only read.
module sleeper #(parameter WAKES_AT = 0, HOLDS = 1) (
    input clk, write, read, input address, input [7:0] writedata, output [31:0] readdata, output reg lcd_e = 0,
    output reg lcd_rs = 0, output reg [7:0] lcd_db = 0
);
  reg [31:0] divider = 0, uptime = 0;
  reg [3:0] phase = 0;
  reg starts = 0, wakes = 0;
  integer idle = 0;
  assign readdata = uptime;
  always @(posedge clk) begin
    divider <= divider + 1;
    uptime <= uptime + 1;
    phase <= phase == 9 ? 4'd0 : phase + 4'd1;
    if (phase == 0 && idle != 0 && idle <= WAKES_AT) idle <= idle + 1;
    {starts, wakes} <= {write, phase == 0 && idle != 0 && idle == WAKES_AT};
    lcd_e <= starts || wakes || (divider[7] && address && !address);
    if (lcd_e && idle > 9 && !HOLDS) lcd_db <= 0;
    if (write) {idle, lcd_rs, lcd_db} <= {32'd1, address, writedata};
  end
endmodule

module heartbeat #(parameter TAP = 3) (input clk, output pulse);
  reg [31:0] beats = 0;
  always @(posedge clk) beats <= beats + 1;
  assign pulse = beats[TAP];
endmodule

// The sleeper among two slow counters for LEDs, one of which shares a block with E's register.
module board (
    input clk, write, read, input address, input [7:0] writedata, output [31:0] readdata, output reg lcd_e = 0,
    output lcd_rs, output [7:0] lcd_db, output reg led = 0, output slow
);
  wire early_e;
  reg starts_late = 0;
  integer blink = 0;
  heartbeat #(.TAP(25)) heart (.clk(clk), .pulse(slow));
  sleeper core (.clk, .write(write), .read, .address, .writedata, .readdata, .lcd_e(early_e), .lcd_rs, .lcd_db);
  always @(posedge clk) begin
    if (blink == 25000000) begin blink <= 0; led <= !led; end
    else blink <= blink + 1;
    lcd_e <= early_e || starts_late;
  end
endmodule
