// The SoC with what only a bench needs: one word that says when to look, and where the CPU is.
`default_nettype none

module lcdsim_probed_soc (
    input wire        clk_i,
    input wire        rst_i,
    input wire [31:0] clock_hz_i,
    input wire [31:0] period_i,
    input wire [31:0] lcd_info_i,
    input wire [ 7:0] lcd_db_i,
    input wire        report_stall_i,

    output logic [ 7:0] events_o,  // bit order as in soc_core.hpp
    output logic [11:0] lcd_pins_o,  // output enable, E, R/W, RS, DB
    output logic [ 7:0] console_data_o,
    output logic [31:0] exit_status_o,
    output logic [31:0] address_o,
    // Of the last instruction that trapped or reached outside the RAM.
    output logic [31:0] pc_o,
    output logic [31:0] ra_o,
    output logic [31:0] sp_o,
    output logic [31:0] fp_o
);
  localparam logic [31:0] JumpToSelf = 32'h0000_006F;

  logic sample, console_valid, exited, fault, trapped_q;

  // Registered, as Verilator evaluates all logic that hangs on an input again at both clock edges.
  logic rst_q = 1'b1, report_stall_q;
  always_ff @(posedge clk_i) {rst_q, report_stall_q} <= {rst_i, report_stall_i};

  lcdsim_soc u_soc (
      .clk_i, .rst_i(rst_q), .clock_hz_i, .period_i, .lcd_info_i,
      .lcd_db_oe_o(lcd_pins_o[11]), .lcd_e_o(lcd_pins_o[10]), .lcd_rw_o(lcd_pins_o[9]),
      .lcd_rs_o(lcd_pins_o[8]), .lcd_db_o(lcd_pins_o[7:0]), .lcd_db_i, .lcd_sample_o(sample),
      .console_valid_o(console_valid), .console_data_o, .exited_o(exited), .exit_status_o, .fault_o(fault)
  );

  // A jump to itself may only have been prefetched. The CPU is parked once it has fetched it
  // three times and in between has touched nothing but the few words after it.
  logic [31:0] jump_adr_q;
  logic [ 1:0] jump_fetches_q;
  always_ff @(posedge clk_i) begin
    if (rst_q) begin
      jump_fetches_q <= '0;
    end else if (u_soc.ack) begin
      if (jump_fetches_q != 0 && !u_soc.we && u_soc.adr - jump_adr_q < 16) begin
        if (u_soc.adr == jump_adr_q) jump_fetches_q <= jump_fetches_q + 2'd1;
      end else begin
        jump_fetches_q <= {1'b0, !u_soc.we && u_soc.rdata == JumpToSelf};
        jump_adr_q <= u_soc.adr;
      end
    end
  end

  assign address_o = u_soc.adr;
  assign events_o = {
    jump_fetches_q == 2'd3, trapped_q, fault, exited, console_valid,
    report_stall_q && u_soc.u_timer.running_q, sample, u_soc.lcd_ack
  };

`define CORE u_soc.u_cpu.u_core
`ifdef LCDSIM_VEXRISCV
  // Stores are posted, so the registers are taken in the memory stage, with the write ahead of it.
  function automatic logic [31:0] register(logic [4:0] index);
    if (`CORE.lastStageRegFileWrite_valid && `CORE.lastStageRegFileWrite_payload_address == index)
      return `CORE.lastStageRegFileWrite_payload_data;
    return `CORE.RegFilePlugin_regFile[index];
  endfunction
  always_ff @(posedge clk_i) begin
    trapped_q <= !rst_q && `CORE.CsrPlugin_hadException;
    if (`CORE.CsrPlugin_hadException || (`CORE.memory_arbitration_isValid && `CORE.memory_MEMORY_ENABLE)) begin
      pc_o <= `CORE.CsrPlugin_hadException ? `CORE.writeBack_PC : `CORE.memory_PC;
      ra_o <= register(1);
      sp_o <= register(2);
      fp_o <= register(8);
    end
  end
`elsif LCDSIM_SERV
  function automatic logic [31:0] register(logic [5:0] index);
    for (int pair = 0; pair < 16; pair++) register[2*pair+:2] = `CORE.rf_ram.memory[{index, 4'(pair)}];
  endfunction
  // SERV has no illegal-instruction trap, and would run a multiply as an add.
  function automatic logic is_rv32i(logic [6:0] opcode, logic [6:0] funct7);
    return opcode inside {7'h03, 7'h0F, 7'h13, 7'h17, 7'h23, 7'h37, 7'h63, 7'h67, 7'h6F, 7'h73} ||
        (opcode == 7'h33 && funct7 inside {7'h00, 7'h20});
  endfunction
  logic [31:0] fetched_pc_q;
  wire illegal = `CORE.i_ibus_ack && !is_rv32i(u_soc.rdata[6:0], u_soc.rdata[31:25]);
  always_ff @(posedge clk_i) begin
    trapped_q <= !rst_q && (illegal || (`CORE.cpu.trap && `CORE.cpu.cnt_en));
    if (`CORE.i_ibus_ack) fetched_pc_q <= u_soc.adr;
    if (illegal || `CORE.cpu.trap || (u_soc.stb && !u_soc.in_ram && !u_soc.in_timer)) begin
      pc_o <= illegal ? u_soc.adr : fetched_pc_q;
      ra_o <= register(1);
      sp_o <= register(2);
      fp_o <= register(8);
    end
  end
`else
  always_ff @(posedge clk_i) begin
    trapped_q <= !rst_q && `CORE.picorv32_core.trap;
    if (`CORE.picorv32_core.trap || (u_soc.stb && !u_soc.in_ram && !u_soc.in_timer)) begin
      pc_o <= `CORE.picorv32_core.reg_pc;
      ra_o <= `CORE.picorv32_core.cpuregs[1];
      sp_o <= `CORE.picorv32_core.cpuregs[2];
      fp_o <= `CORE.picorv32_core.cpuregs[8];
    end
  end
`endif
`undef CORE
endmodule

`default_nettype wire
