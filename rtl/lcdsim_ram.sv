// Word-wide RAM with byte writes; answers in the next cycle.
`default_nettype none

module lcdsim_ram #(
    parameter int WordAddressBits = 15,
    parameter Image = ""  // a $readmemh file; the bench loads the RAM itself
) (
    input  wire                        clk_i,
    input  wire                        stb_i,
    input  wire                        we_i,
    input  wire  [                3:0] sel_i,
    input  wire  [WordAddressBits-1:0] adr_i,
    input  wire  [               31:0] dat_i,
    output logic [               31:0] dat_o,
    output logic                       ack_o
);
  logic [31:0] words[2**WordAddressBits];

  if (Image != "") begin : g_image
    initial $readmemh(Image, words);
  end

  always_ff @(posedge clk_i) begin
    ack_o <= stb_i;
    if (stb_i && we_i) begin
      for (int lane = 0; lane < 4; lane++) if (sel_i[lane]) words[adr_i][8*lane+:8] <= dat_i[8*lane+:8];
    end else if (stb_i) begin
      dat_o <= words[adr_i];
    end
  end
endmodule

`default_nettype wire
