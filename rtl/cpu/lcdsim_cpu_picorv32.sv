// PicoRV32 in the CPU socket.
`default_nettype none

module lcdsim_cpu_picorv32 #(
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
  /* verilator lint_off PINCONNECTEMPTY */  // outputs of features that are switched off
  picorv32_wb #(.PROGADDR_RESET(ResetAddress)) u_core (
      .wb_clk_i(clk_i), .wb_rst_i(rst_i),
      .wbm_adr_o(adr_o), .wbm_dat_o(dat_o), .wbm_dat_i(dat_i), .wbm_sel_o(sel_o), .wbm_we_o(we_o),
      .wbm_stb_o(stb_o), .wbm_cyc_o(cyc_o), .wbm_ack_i(ack_i),
      .pcpi_valid(), .pcpi_insn(), .pcpi_rs1(), .pcpi_rs2(),
      .pcpi_wr(1'b0), .pcpi_rd(32'd0), .pcpi_wait(1'b0), .pcpi_ready(1'b0),
      .irq(32'd0), .eoi(), .trap(), .trace_valid(), .trace_data(), .mem_instr(fetch_o)
  );
  /* verilator lint_on PINCONNECTEMPTY */
endmodule

`default_nettype wire
