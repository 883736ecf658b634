// SERV in the CPU socket. It never uses its two buses at once.
`default_nettype none

module lcdsim_cpu_serv #(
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
  logic [31:0] fetch_adr, data_adr;
  logic fetch_stb, data_stb, data_we;

  assign adr_o = fetch_stb ? fetch_adr : data_adr;
  assign we_o  = !fetch_stb && data_we;
  assign stb_o = fetch_stb || data_stb;
  assign cyc_o = stb_o;
  assign fetch_o = fetch_stb;

  // This SERV runs a fence as a load from a stray address. Its accesses are all in order, so it is given a nop.
  localparam logic [6:0] FenceOpcode = 7'h0F;
  localparam logic [31:0] Nop = 32'h0000_0013;
  wire [31:0] instruction = dat_i[6:0] == FenceOpcode ? Nop : dat_i;

  /* verilator lint_off PINCONNECTEMPTY */  // the extension interface is not used
  serv_rf_top #(.RESET_PC(ResetAddress)) u_core (
      .clk(clk_i), .i_rst(rst_i), .i_timer_irq(1'b0),
      .o_ibus_adr(fetch_adr), .o_ibus_cyc(fetch_stb), .i_ibus_rdt(instruction), .i_ibus_ack(ack_i && fetch_stb),
      .o_dbus_adr(data_adr), .o_dbus_dat(dat_o), .o_dbus_sel(sel_o), .o_dbus_we(data_we),
      .o_dbus_cyc(data_stb), .i_dbus_rdt(dat_i), .i_dbus_ack(ack_i && !fetch_stb),
      .o_ext_rs1(), .o_ext_rs2(), .o_ext_funct3(), .i_ext_rd(32'd0), .i_ext_ready(1'b0), .o_mdu_valid()
  );
  /* verilator lint_on PINCONNECTEMPTY */
endmodule

`default_nettype wire
