// Wires the SoC, the board and the LCD together, and runs them.
#include "soc.hpp"

namespace lcdsim {
namespace {

class Bench : public sc_core::sc_module {
public:
    Bench(const sc_core::sc_module_name &name, const cosim_setup &setup)
        : sc_module(name), board_("board", setup.board), soc_("soc", setup, board_),
          lcd_("lcd", setup.model, setup.board.bus_width) {
        connect(e_, board_.e, lcd_.e);
        connect(rs_, board_.rs, lcd_.rs);
        connect(rw_, board_.rw, lcd_.rw);
        connect(db_, board_.db, lcd_.db);
        connect(oe_, board_.oe, lcd_.oe);
        connect(sample_, board_.sample, lcd_.sample);
        connect(vdd_, board_.vdd, lcd_.vdd);
        connect(origin_, board_.origin, lcd_.origin);
    }

    const cosim_result &result() const {
        return soc_.result();
    }

private:
    template <class Signal, class BoardPort, class LcdPort>
    static void connect(Signal &signal, BoardPort &board_port, LcdPort &lcd_port) {
        board_port(signal);
        lcd_port(signal);
    }

    // The strobe is raised by the SoC's thread and lowered by the board.
    sc_core::sc_signal<sc_dt::sc_logic, sc_core::SC_UNCHECKED_WRITERS> e_, rs_, rw_, oe_, sample_, vdd_;
    sc_core::sc_signal<uint32_t, sc_core::SC_UNCHECKED_WRITERS> origin_;
    sc_core::sc_signal_rv<8> db_;
    Board board_;
    Soc soc_;
    Lcd lcd_;
};

} // namespace
} // namespace lcdsim

bool cosim_run(const cosim_setup *setup, cosim_result *result, lcdsim_error *error) {
    try {
        lcdsim::Bench bench("bench", *setup);
        sc_core::sc_start();
        *result = bench.result();
        return true;
    } catch (const std::exception &exception) {
        return LCDSIM_FAIL(error, "the simulation failed: %s", exception.what());
    }
}

// libsystemc refers to this. Going through it would print the banner, so nothing calls it.
int sc_main(int /*argc*/, char ** /*argv*/) {
    return 2;
}
