// VexRiscv (the Min variant) in the CPU socket, with its two buses joined.
`default_nettype none

module lcdsim_cpu_vexriscv #(
    parameter logic [31:0] ResetAddress = 0
) (
    input  wire         clk_i,
    input  wire         rst_i,
    output logic [31:0] adr_o,
    output logic [31:0] dat_o,
    input  wire  [31:0] dat_i,
    output logic [ 3:0] sel_o,
    output logic        we_o,
    output logic        cyc_o,
    output logic        stb_o,
    output logic        fetch_o,  // the access is for an instruction
    input  wire         ack_i
);
  logic [29:0] fetch_adr, data_adr;
  logic fetch_stb, data_stb, data_we;

  // Data goes first, but never interrupts a fetch that has begun.
  logic fetching_q;
  wire  data_turn = data_stb && !fetching_q;
  always_ff @(posedge clk_i) fetching_q <= !rst_i && fetch_stb && !data_turn && !ack_i;

  assign adr_o = {data_turn ? data_adr : fetch_adr, 2'b00};
  assign we_o  = data_turn && data_we;
  assign stb_o = data_turn || fetch_stb;
  assign cyc_o = stb_o;
  assign fetch_o = !data_turn;

  /* verilator lint_off PINCONNECTEMPTY */  // bursts are not used, and fetches never write
  VexRiscv u_core (
      .clk(clk_i), .reset(rst_i), .externalResetVector(ResetAddress),
      .timerInterrupt(1'b0), .softwareInterrupt(1'b0), .externalInterruptArray(32'd0),
      .iBusWishbone_CYC(), .iBusWishbone_STB(fetch_stb), .iBusWishbone_ACK(ack_i && !data_turn),
      .iBusWishbone_WE(), .iBusWishbone_ADR(fetch_adr), .iBusWishbone_DAT_MISO(dat_i),
      .iBusWishbone_DAT_MOSI(), .iBusWishbone_SEL(), .iBusWishbone_ERR(1'b0),
      .iBusWishbone_CTI(), .iBusWishbone_BTE(),
      .dBusWishbone_CYC(), .dBusWishbone_STB(data_stb), .dBusWishbone_ACK(ack_i && data_turn),
      .dBusWishbone_WE(data_we), .dBusWishbone_ADR(data_adr), .dBusWishbone_DAT_MISO(dat_i),
      .dBusWishbone_DAT_MOSI(dat_o), .dBusWishbone_SEL(sel_o), .dBusWishbone_ERR(1'b0),
      .dBusWishbone_CTI(), .dBusWishbone_BTE()
  );
  /* verilator lint_on PINCONNECTEMPTY */
endmodule

`default_nettype wire
