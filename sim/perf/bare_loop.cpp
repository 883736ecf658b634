// The yardstick for `run --no-skip`: the same Verilated SoC in a plain loop, with nothing attached.
// usage: bare_loop IMAGE.bin [DUMP.vcd]. Built with WITH_DUMP, it dumps the whole design.
#include "verilated_soc.hpp"

#include <cstdio>
#include <vector>

#ifdef WITH_DUMP
#include <Vdumped.h>
#include <Vdumped___024root.h>
#include <verilated_vcd_c.h>
using Top = Vdumped;
#else
#include <Vpicorv32.h>
#include <Vpicorv32___024root.h>
using Top = Vpicorv32;
#endif

int main(int argc, char **argv) {
    constexpr unsigned Exited = 1U << 4;
    std::vector<uint32_t> image(MACHINE_RAM_SIZE / 4);
    FILE *file = argc > 1 ? std::fopen(argv[1], "rb") : nullptr;
    if (!file)
        return 2;
    const size_t size = std::fread(image.data(), 1, MACHINE_RAM_SIZE, file);
    std::fclose(file);
    cosim_setup setup{};
    setup.clock_hz = 50000000;
    setup.board.bus_width = 8;
    setup.geometry = {16, 2, false};
    setup.layout.ram_base = MACHINE_RAM_BASE;
    setup.image = image.data();
    lcdsim::VerilatedSoc<Top> soc(setup);
#ifdef WITH_DUMP
    constexpr uint64_t HalfPeriod = 10000;
    VerilatedVcdC dump;
    soc.top.contextp()->traceEverOn(true);
    soc.top.trace(&dump, 99);
    dump.open(argv[2]);
    for (uint64_t edge = 0; !(soc.top.events_o & Exited); edge++) {
        soc.top.clk_i = edge & 1;
        soc.top.eval();
        dump.dump(edge * HalfPeriod);
    }
    dump.close();
#else
    while (!(soc.top.events_o & Exited))
        soc.tick();
#endif
    return size > 0 ? 0 : 2;
}
