#include "soc_core.hpp"

#include "verilated_soc.hpp"

#include <Vpicorv32__Syms.h>
#include <Vserv__Syms.h>
#include <Vvexriscv__Syms.h>

#include <algorithm>
#include <array>

namespace lcdsim {
namespace {

// While stalled, the CPU's state repeats every `Period` cycles.
template <class Top, class State, uint64_t Period>
class SkippingCore final : public SocCore {
public:
    explicit SkippingCore(const cosim_setup &setup) : soc_(setup) {}

    unsigned run(uint64_t last_cycle, uint64_t most_clocked) override {
        const auto &events = soc_.top.events_o;
        do {
            if (events == Stalled)
                tick_and_skip(last_cycle);
            else
                tick();
        } while ((events & ~Stalled) == 0 && cycle_ < last_cycle && cycle_ - skipped_cycles_ < most_clocked);
        return events;
    }

    void set_lcd_input(uint8_t db) override {
        soc_.top.lcd_db_i = db;
    }

    SocOutputs outputs() const override {
        const Top &top = soc_.top;
        return {top.lcd_pins_o,
                static_cast<char>(top.console_data_o),
                top.exit_status_o,
                top.address_o,
                {top.pc_o, top.ra_o, top.sp_o, top.fp_o, soc_.ram()}};
    }

private:
    void tick() {
        soc_.tick();
        cycle_++;
    }

    // If one period changes nothing but the timer, neither will any other until the timer ends.
    // Comparing the whole state proves that for any CPU, however long its pipeline takes to drain.
    // The RAM is left out: it cannot change while the timer holds the bus.
    void tick_and_skip(uint64_t last_cycle) {
        const auto *state = reinterpret_cast<const char *>(soc_.top.rootp->vlSymsp);
        const auto ram_start = static_cast<size_t>(reinterpret_cast<const char *>(soc_.ram()) - state);
        const char *after_ram = state + ram_start + MACHINE_RAM_SIZE;
        const size_t after_size = snapshot_.size() - ram_start;
        const QData before = soc_.timer(), step = QData{soc_.top.period_i} * Period;
        if (before <= 2 * step || last_cycle - cycle_ < Period)
            return tick();
        std::memcpy(snapshot_.data(), state, ram_start);
        std::memcpy(snapshot_.data() + ram_start, after_ram, after_size);
        for (uint64_t i = 0; i < Period; i++) {
            tick();
            if (soc_.top.events_o != Stalled)
                return;
        }

        const QData remaining = soc_.timer();
        soc_.timer() = before;
        const bool still = std::memcmp(snapshot_.data(), state, ram_start) == 0 &&
                           std::memcmp(snapshot_.data() + ram_start, after_ram, after_size) == 0;
        const uint64_t periods =
            still ? std::min<uint64_t>((remaining - 1) / step, (last_cycle - cycle_) / Period) : 0;
        soc_.timer() = remaining - periods * step;
        cycle_ += periods * Period;
        skipped_cycles_ += periods * Period;
    }

    VerilatedSoc<Top> soc_;
    std::array<char, sizeof(State) - MACHINE_RAM_SIZE> snapshot_{};
};

} // namespace

std::unique_ptr<SocCore> make_picorv32(const cosim_setup &setup) {
    return std::make_unique<SkippingCore<Vpicorv32, Vpicorv32__Syms, 1>>(setup);
}

std::unique_ptr<SocCore> make_vexriscv(const cosim_setup &setup) {
    return std::make_unique<SkippingCore<Vvexriscv, Vvexriscv__Syms, 1>>(setup);
}

std::unique_ptr<SocCore> make_serv(const cosim_setup &setup) {
    // Its register file has a five-bit counter that never stops.
    return std::make_unique<SkippingCore<Vserv, Vserv__Syms, 32>>(setup);
}

} // namespace lcdsim
