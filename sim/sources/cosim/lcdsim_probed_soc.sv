// The SoC with what only a bench needs: one word that says when to look, and where the CPU is.
`default_nettype none

module lcdsim_probed_soc (
    input wire        clk_i,
    input wire        rst_i,
    input wire [31:0] clock_hz_i,
    input wire [31:0] period_i,
    input wire [31:0] lcd_info_i,
    input wire [14:0] ram_base_i,
    input wire [ 7:0] lcd_db_i,
    input wire [31:0] answer_i,  // to a load from the expansion
    input wire [63:0] has_run_i,  // the host's address of a bool for each word of the RAM, or 0
    input wire [31:0] stack_floor_i,
    input wire [31:0] watch_i,  // the address of an instruction to report; 1 for every one, 0 for none
    input wire        report_stall_i,
    input wire        report_stores_i,

    output logic [12:0] events_o,  // bit order as in soc_core.hpp
    output logic [11:0] lcd_pins_o,  // output enable, E, R/W, RS, DB
    output logic [ 7:0] console_data_o,
    output logic [31:0] exit_status_o,
    // The last access outside the RAM, or store to the data.
    output logic [31:0] address_o,
    output logic [31:0] data_o,
    output logic [ 3:0] lanes_o,  // also of a load
    output logic        store_o,
    output logic        fetch_o,
    // pc, ra, sp and fp, from the low word up.
    output logic [127:0] frame_o,  // of the last instruction that trapped or reached outside the RAM
    output logic [127:0] watched_frame_o,
    // The last two words of the RAM that were stored to, the later in the low half; and a store to one of them.
    output logic [ 63:0] stored_words_o,
    output logic [  3:0] stored_lanes_o,
    output logic [127:0] stored_frame_o,
    output logic [ 31:0] fetched_o,  // the address of the last fetch from the RAM
    output logic [ 31:0] ran_o  // and of the last instruction that ran
);
  localparam logic [31:0] JumpToSelf = 32'h0000_006F;

  logic sample, console_valid, exited, expansion_stb;
  localparam int ExpansionAsked = 0, Trapped = 1, DelayBegan = 2, Watched = 3, StackOverflowed = 4, StoredAgain = 5;
  localparam int JumpedBack = 6;
  logic [6:0] pulses_q;  // events that last one cycle
  logic data_stored_q, expansion_ack_q, store, fetch;
  logic [31:0] answer_q, adr, data;
  logic [ 3:0] store_lanes;  // two of the CPUs tell the bus nothing of a load's width

  // Registered, as Verilator evaluates all logic that hangs on an input again at both clock edges.
  logic rst_q = 1'b1, report_stall_q;
  logic [14:0] ram_base_q;
  always_ff @(posedge clk_i) {rst_q, report_stall_q, ram_base_q} <= {rst_i, report_stall_i, ram_base_i};

  lcdsim_soc u_soc (
      .clk_i, .rst_i(rst_q), .clock_hz_i, .period_i, .lcd_info_i, .ram_base_i(ram_base_q),
      .lcd_db_oe_o(lcd_pins_o[11]), .lcd_e_o(lcd_pins_o[10]), .lcd_rw_o(lcd_pins_o[9]),
      .lcd_rs_o(lcd_pins_o[8]), .lcd_db_o(lcd_pins_o[7:0]), .lcd_db_i, .lcd_sample_o(sample),
      .console_valid_o(console_valid), .console_data_o, .exited_o(exited), .exit_status_o,
      .expansion_stb_o(expansion_stb), .expansion_we_o(store), .expansion_fetch_o(fetch),
      .expansion_sel_o(store_lanes), .expansion_adr_o(adr), .expansion_dat_o(data),
      .expansion_dat_i(answer_q), .expansion_ack_i(expansion_ack_q)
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

  // What differs between the CPUs: when an instruction traps, runs or posts an access, and its address.
  logic traps, posts, runs;
  logic [3:0] lanes;
  logic [31:0] pc, running_pc;
`define CORE u_soc.u_cpu.u_core
`ifdef LCDSIM_VEXRISCV
  // Stores are posted, so the registers are taken in the memory stage, with the write ahead of it.
  function automatic logic [31:0] register(logic [4:0] index, logic ahead);
    if (ahead && `CORE.lastStageRegFileWrite_valid && `CORE.lastStageRegFileWrite_payload_address == index)
      return `CORE.lastStageRegFileWrite_payload_data;
    return `CORE.RegFilePlugin_regFile[index];
  endfunction
  // This variant has no counters, and would read each as 0.
  wire reads_counter = `CORE.writeBack_INSTRUCTION[6:0] == 7'h73 && `CORE.writeBack_INSTRUCTION[31:28] inside {4'hB, 4'hC} &&
      !`CORE.writeBack_INSTRUCTION[26];
  assign traps = `CORE.CsrPlugin_hadException || (runs && reads_counter);
  localparam logic PostsStores = 1'b1;
  assign posts = `CORE.memory_arbitration_isValid && `CORE.memory_MEMORY_ENABLE;
  assign pc = traps ? `CORE.writeBack_PC : `CORE.memory_PC;
  assign runs = `CORE.writeBack_arbitration_isFiring;
  assign running_pc = `CORE.writeBack_PC;
  assign lanes = `CORE._zz_dBusWishbone_SEL << `CORE.dBus_cmd_halfPipe_payload_address[1:0];
`elsif LCDSIM_SERV
  function automatic logic [31:0] register(logic [4:0] index, logic unused_ahead);
    for (int pair = 0; pair < 16; pair++) register[2*pair+:2] = `CORE.rf_ram.memory[{1'b0, index, 4'(pair)}];
  endfunction
  // SERV has no illegal-instruction trap. It would run a multiply as an add, and take a counter for another CSR.
  function automatic logic is_known(logic [6:0] opcode, logic [6:0] funct7);
    return opcode inside {7'h03, 7'h0F, 7'h13, 7'h17, 7'h23, 7'h37, 7'h63, 7'h67, 7'h6F} ||
        (opcode == 7'h33 && funct7 inside {7'h00, 7'h20}) || (opcode == 7'h73 && !(funct7[6:3] inside {4'hB, 4'hC}));
  endfunction
  wire illegal = runs && !is_known(u_soc.rdata[6:0], u_soc.rdata[31:25]);
  assign traps = illegal || (`CORE.cpu.trap && `CORE.cpu.cnt_en);
  localparam logic PostsStores = 1'b0;
  assign posts = 1'b0;
  assign pc = illegal ? u_soc.adr : ran_o;
  assign runs = `CORE.i_ibus_ack;
  assign running_pc = u_soc.adr;
  assign lanes = u_soc.sel;
`else
  function automatic logic [31:0] register(logic [4:0] index, logic unused_ahead);
    return `CORE.picorv32_core.cpuregs[index];
  endfunction
  assign traps = `CORE.picorv32_core.trap;
  localparam logic PostsStores = 1'b0;
  assign posts = 1'b0;
  assign pc = `CORE.picorv32_core.reg_pc;
  always_ff @(posedge clk_i) runs <= `CORE.picorv32_core.launch_next_insn;
  assign running_pc = pc;
  assign lanes = `CORE.picorv32_core.mem_la_wstrb;
`endif
`undef CORE

  function automatic logic [127:0] frame_at(logic [31:0] address, logic ahead);
    return {register(8, ahead), register(2, ahead), register(1, ahead), address};
  endfunction

  // Each test stands within a rarer one, as all this runs in every cycle.
  always_ff @(posedge clk_i) begin
    pulses_q <= '0;
    data_stored_q <= 1'b0;
    if (u_soc.request && !u_soc.u_timer.running_q) begin
      if (!u_soc.in_ram || (u_soc.we && adr < stack_floor_i)) begin
        {address_o, data_o, lanes_o, store_o, fetch_o} <= {adr, data, lanes, store, fetch};
        if (!PostsStores) frame_o <= frame_at(pc, 1'b1);
        data_stored_q <= u_soc.in_ram;
        pulses_q[DelayBegan] <= u_soc.in_timer;
        pulses_q[ExpansionAsked] <= expansion_stb && !pulses_q[ExpansionAsked];
      end
      // None of the CPUs guesses at a branch, so a fetch that does not go on is that of a jump's target.
      if (fetch && u_soc.in_ram) begin
        pulses_q[JumpedBack] <= adr <= fetched_o;
        fetched_o <= adr;
      end
      // A loop that counts in a volatile variable stores to the same word again and again.
      if (u_soc.we) begin
        if (report_stores_i && u_soc.in_ram) begin
          if (adr == stored_words_o[31:0] || adr == stored_words_o[63:32]) begin
            pulses_q[StoredAgain] <= 1'b1;
            stored_lanes_o <= store_lanes;
            stored_frame_o <= PostsStores ? frame_o : frame_at(pc, 1'b1);
          end
          if (adr != stored_words_o[31:0]) stored_words_o <= {stored_words_o[31:0], adr};
        end
      end
    end
    // The bench answers an access to the expansion between two clock edges.
    expansion_ack_q <= pulses_q[ExpansionAsked];
    if (pulses_q[ExpansionAsked]) answer_q <= answer_i;
    // Below the floor lies the data, and from sp up the stack. No word may be both.
    if (data_stored_q) pulses_q[StackOverflowed] <= frame_o[95:64] <= address_o && frame_o[95:64] != 0;
    if (traps || posts) frame_o <= frame_at(pc, 1'b1);
    if (traps) pulses_q[Trapped] <= !rst_q;
    if (runs) ran_o <= running_pc;
    // The marks lie outside the SoC's state, which is copied and compared to skip time.
    if (has_run_i != 0 && runs && !rst_q) $c("reinterpret_cast<bool *>(", has_run_i, ")[", running_pc[16:2], "] = true;");
    if (watch_i != 0) begin
      if (runs && (watch_i == 1 || watch_i == running_pc)) begin
        pulses_q[Watched] <= 1'b1;
        watched_frame_o <= frame_at(running_pc, 1'b0);
      end
    end
  end

  assign events_o = {
    pulses_q, jump_fetches_q == 2'd3, exited, console_valid, report_stall_q && u_soc.u_timer.running_q, sample,
    u_soc.lcd_ack
  };
endmodule

`default_nettype wire
