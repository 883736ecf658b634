// A SoC that knows nothing of lcdsim: PicoRV32, 2 KiB of RAM at 0, and one output register at 0x8000_0000.
module tiny_soc (
    input  wire        clk,
    input  wire        rst_n,
    output logic       lcd_e,
    output logic       lcd_rs,
    output logic [3:0] lcd_db
);
  logic valid, ready;
  logic [3:0] strobes;
  logic [31:0] write_data, read_data;
  /* verilator lint_off UNUSEDSIGNAL */  // the map is only partly decoded
  logic [31:0] address;
  /* verilator lint_on UNUSEDSIGNAL */

  /* verilator lint_off PINMISSING */  // no coprocessor, interrupts or trace
  picorv32 cpu (
      .clk, .resetn(rst_n), .mem_valid(valid), .mem_ready(ready), .mem_addr(address),
      .mem_wdata(write_data), .mem_wstrb(strobes), .mem_rdata(read_data)
  );
  /* verilator lint_on PINMISSING */

  logic [7:0] ram[0:2047];
  initial $readmemh("driver.hex", ram);

  always @(posedge clk) begin
    ready <= rst_n && valid && !ready;
    for (int i = 0; i < 4; i++) begin
      read_data[8*i+:8] <= ram[{address[10:2], i[1:0]}];
      if (valid && !address[31] && strobes[i]) ram[{address[10:2], i[1:0]}] <= write_data[8*i+:8];
    end
    if (!rst_n) {lcd_e, lcd_rs, lcd_db} <= '0;
    else if (valid && address[31] && strobes[0]) {lcd_e, lcd_rs, lcd_db} <= write_data[5:0];
  end
endmodule
