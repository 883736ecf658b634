// The yardstick for `lcdsim rtl`: 250 ms of a design at 50 MHz, with nothing but its clock and its reset.
#include "Vbench.h"

int main() {
    constexpr int Edges = 25000000, ResetEdges = 32;
    VerilatedContext context;
    Vbench design(&context);
    for (int edge = 0; edge < Edges; edge++) {
        design.rst = edge >= ResetEdges;
        design.clk = edge & 1;
        design.eval();
    }
    design.final();
}
