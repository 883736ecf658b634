// A CPU, RAM and the board registers on one Wishbone classic bus.
// c-driver/board holds the same memory map for firmware.
`default_nettype none

// The CPU in the socket.
`ifdef LCDSIM_VEXRISCV
`define LCDSIM_CPU lcdsim_cpu_vexriscv
`elsif LCDSIM_SERV
`define LCDSIM_CPU lcdsim_cpu_serv
`else
`define LCDSIM_CPU lcdsim_cpu_picorv32
`endif

module lcdsim_soc #(
    parameter int RamAddressBits = 17,  // of a byte address
    parameter RamImage = ""
) (
    input wire clk_i,
    input wire rst_i,

    // Straps, so that one firmware image suits every clock and module.
    input wire [31:0] clock_hz_i,
    input wire [31:0] period_i,  // in 1/4096 ns, rounded down
    input wire [31:0] lcd_info_i,
    input wire [31:RamAddressBits] ram_base_i,  // if it is not at ResetAddress, the expansion must lead there

    output logic       lcd_e_o,
    output logic       lcd_rs_o,
    output logic       lcd_rw_o,
    output logic [7:0] lcd_db_o,
    output logic       lcd_db_oe_o,
    input  wire  [7:0] lcd_db_i,
    output logic       lcd_sample_o,  // the next clock edge takes lcd_db_i

    output logic        console_valid_o,
    output logic [ 7:0] console_data_o,
    output logic        exited_o,
    output logic [31:0] exit_status_o,

    // Every access outside the map.
    output logic        expansion_stb_o,
    output logic        expansion_we_o,
    output logic        expansion_fetch_o,
    output logic [ 3:0] expansion_sel_o,
    output logic [31:0] expansion_adr_o,
    output logic [31:0] expansion_dat_o,
    input  wire  [31:0] expansion_dat_i,
    input  wire         expansion_ack_i
);
  localparam logic [31:0] ResetAddress = 32'h0002_0000;
  // Within reach of an offset from x0, so a register access is one instruction.
  localparam logic [31:0] RegisterBase = 32'hFFFF_F900;

  logic [31:0] adr, wdata, rdata;
  logic [3:0] sel;
  logic we, cyc, stb, ack;

  `LCDSIM_CPU #(.ResetAddress(ResetAddress)) u_cpu (
      .clk_i, .rst_i, .adr_o(adr), .dat_o(wdata), .dat_i(rdata), .sel_o(sel), .we_o(we),
      .cyc_o(cyc), .stb_o(stb), .fetch_o(expansion_fetch_o), .ack_i(ack)
  );

  // Words 0..2 are the LCD port, 3 the timer, 4..7 the console and straps.
  wire request = cyc && stb && !ack && !rst_i;
  wire in_ram = adr[31:RamAddressBits] == ram_base_i;
  wire in_registers = adr[31:5] == RegisterBase[31:5];
  wire in_timer = in_registers && adr[4:2] == 3'd3;
  wire in_lcd = in_registers && !adr[4] && !in_timer;
  wire in_console = in_registers && adr[4];

  logic [31:0] ram_rdata, console_rdata;
  logic [10:0] lcd_rdata;
  logic ram_ack, lcd_ack, timer_ack, console_ack;

  lcdsim_ram #(.WordAddressBits(RamAddressBits - 2), .Image(RamImage)) u_ram (
      .clk_i, .stb_i(request && in_ram), .we_i(we), .sel_i(sel), .adr_i(adr[RamAddressBits-1:2]),
      .dat_i(wdata), .dat_o(ram_rdata), .ack_o(ram_ack)
  );

  lcdsim_lcd_port u_lcd_port (
      .clk_i, .rst_i, .cyc_i(cyc), .stb_i(request && in_lcd), .we_i(we), .sel_i(sel[1:0]), .adr_i(adr[3:2]),
      .dat_i(wdata[10:0]), .dat_o(lcd_rdata), .ack_o(lcd_ack),
      .e_o(lcd_e_o), .rs_o(lcd_rs_o), .rw_o(lcd_rw_o),
      .db_o(lcd_db_o), .db_oe_o(lcd_db_oe_o), .db_i(lcd_db_i), .sample_o(lcd_sample_o)
  );

  lcdsim_timer u_timer (
      .clk_i, .rst_i, .stb_i(request && in_timer), .dat_i(we ? wdata : 32'd0), .ack_o(timer_ack), .period_i
  );

  lcdsim_console u_console (
      .clk_i, .rst_i, .stb_i(request && in_console), .we_i(we), .adr_i(adr[3:2]),
      .dat_i(wdata), .dat_o(console_rdata), .ack_o(console_ack), .clock_hz_i, .lcd_info_i,
      .valid_o(console_valid_o), .data_o(console_data_o), .exited_o, .exit_status_o
  );

  assign ack   = ram_ack || lcd_ack || timer_ack || console_ack || expansion_ack_i;
  assign rdata = ram_ack ? ram_rdata : lcd_ack ? {21'd0, lcd_rdata} : console_ack ? console_rdata : expansion_dat_i;

  assign expansion_stb_o = request && !in_ram && !in_registers;
  assign expansion_we_o  = we;
  assign expansion_sel_o = sel;
  assign expansion_adr_o = adr;
  assign expansion_dat_o = wdata;
endmodule

`default_nettype wire
