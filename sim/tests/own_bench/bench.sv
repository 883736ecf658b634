// A 4-bit driver that polls BF, writes "Hi", and prints the address that it reads back.
// +e_high=NS sets the pulse. +silent sends nothing. +twice ends with two $finish. +early ends the judgement itself.
`timescale 1ns / `PRECISION

/* verilator lint_off ZERODLY */
module bench #(
    parameter int StartMode = 0,
    parameter PowerOn = "",
    parameter Profile = "",
    parameter Json = "",
    parameter Junit = "",
    parameter Html = "",
    parameter Png = ""
);
  logic e = 0, rs = 0, rw = 0;
  logic [3:0] nibble = 0;
  logic [7:0] answer;
  wire [7:0] db;
  real e_high;
  assign db[7:4] = rw ? 4'bz : nibble;

  lcdsim_lcd #(
      .PROFILE(Profile), .BUS_WIDTH(4), .START_MODE(StartMode), .POWER_ON(PowerOn),
      .JSON(Json), .JUNIT(Junit), .HTML(Html), .PNG(Png)
  ) u_lcd (.e, .rs, .rw, .db, .oe(1'b0), .sample(1'b0), .vdd(1'b1));

  task automatic pulse(input logic [3:0] value);
    nibble = value;
    #1000 e = 1;
    #(e_high) answer = {answer[3:0], db[7:4]};
    e = 0;
    #1000;
  endtask

  task automatic send(input logic is_data, input logic [7:0] value);
    {rs, rw} = {is_data, 1'b0};
    pulse(value[7:4]);
    pulse(value[3:0]);
    {rs, rw} = 2'b01;
    answer = '1;
    while (answer[7]) repeat (2) pulse(0);
  endtask

  initial begin
    repeat (100) #1_000_000;
    $fatal(1, "the driver did not finish");
  end

  initial begin
    if (!$value$plusargs("e_high=%f", e_high)) e_high = 1000;
    if ($test$plusargs("dump")) begin
      $dumpfile("dump.vcd");
      $dumpvars(1, e, rs, rw, db);
    end
    if (!$test$plusargs("silent")) begin
      if (StartMode == 0) begin
        #50_000_000 pulse(3);
        #4_200_000 pulse(3);
        #200_000 pulse(3);
        #200_000 pulse(2);
        #200_000 send(0, 8'h28);
      end
      send(0, 8'h0C);
      send(0, 8'h01);
      send(0, 8'h06);
      send(1, "H");
      send(1, "i");
      #100_000 repeat (2) pulse(0);
      $display("address %0d", answer);
    end
    if ($test$plusargs("early")) begin
      u_lcd.finish = 1;
      #1000 $display("status %0d after %0d violations", u_lcd.status, u_lcd.violations);
    end
    #1000 $finish;
    if ($test$plusargs("twice")) $finish;
  end
endmodule
