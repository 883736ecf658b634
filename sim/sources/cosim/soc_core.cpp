#include "soc_core.hpp"

#include "picorv32_tick.hpp"
#include "soc_registers.hpp"
#include "verilated_soc.hpp"

#include <algorithm>
#include <type_traits>

namespace lcdsim {
namespace {

// They never stop, so they are left out when states are compared. Only PicoRV32 has them.
struct Counters {
    QData *cycles, *instructions;
};

Counters counters_of(Vpicorv32 &top) {
    return {&LCDSIM_IN_CORE(top, picorv32_core__DOT__count_cycle),
            &LCDSIM_IN_CORE(top, picorv32_core__DOT__count_instr)};
}

template <class Top>
Counters counters_of(Top & /*top*/) {
    static QData absent[2];
    return {&absent[0], &absent[1]};
}

// While stalled, the CPU's state repeats every `Period` cycles.
template <class Top, class State, uint64_t Period>
class SkippingCore final : public SocCore {
public:
    explicit SkippingCore(const cosim_setup &setup)
        : soc_(setup), counters_(counters_of(soc_.top)), data_end_(setup.layout.data_end),
          heap_end_(&data_end_) {
        uint32_t index = 0;
        if (machine_word_index(setup.layout.heap_end_at, &index))
            heap_end_ = &soc_.ram()[index];
    }

    unsigned run(uint64_t last_cycle, uint64_t most_clocked) override {
        const auto &events = soc_.top.events_o;
        soc_.top.stack_floor_i = std::max(data_end_, *heap_end_);
        do {
            if (events == Stalled)
                tick_and_skip(last_cycle);
            else
                tick(std::min(left(cycle_, last_cycle), left(cycle_ - skipped_cycles_, most_clocked)));
        } while ((events & ~Stalled) == 0 && cycle_ < last_cycle && cycle_ - skipped_cycles_ < most_clocked);
        return events;
    }

    void set_lcd_input(uint8_t db) override {
        soc_.top.lcd_db_i = db;
    }
    void answer(uint32_t data) override {
        soc_.top.answer_i = data;
    }

    SocOutputs outputs() const override {
        const Top &top = soc_.top;
        return {top.lcd_pins_o,       static_cast<char>(top.console_data_o),
                top.exit_status_o,    top.address_o,
                top.data_o,           top.lanes_o,
                top.store_o != 0,     top.fetch_o != 0,
                frame_of(top.frame_o)};
    }

    RamStore last_store() const override {
        const Top &top = soc_.top;
        return {static_cast<uint32_t>(top.stored_words_o) & ~3U, top.stored_lanes_o,
                frame_of(top.stored_frame_o)};
    }

    turn_jump jump() const override {
        return {soc_.top.ran_o, soc_.top.fetched_o};
    }
    void read_registers(uint32_t *x) const override {
        registers_of(soc_.top).read(x);
    }
    void write_registers(const uint32_t *x) override {
        registers_of(soc_.top).write(x);
    }
    uint32_t *ram() override {
        return soc_.ram();
    }

    void pass_over(uint64_t cycles, uint64_t instructions) override {
        *counters_.instructions += instructions;
        cycle_ += cycles;
        skipped_cycles_ += cycles;
        *counters_.cycles += cycles;
    }
    void skip_stalls() override {
        soc_.top.report_stall_i = 1;
    }

    void watch(uint32_t pc) override {
        soc_.top.watch_i = pc;
    }
    machine_frame watched_frame() const override {
        return frame_of(soc_.top.watched_frame_o);
    }

    void save_state(std::vector<char> &state) override {
        const char *start = state_start(), *ram = reinterpret_cast<const char *>(soc_.ram());
        state.resize(sizeof(State) - MACHINE_RAM_SIZE);
        std::copy(ram + MACHINE_RAM_SIZE, start + sizeof(State), std::copy(start, ram, state.begin()));
        leave_out(state, *counters_.cycles);
        leave_out(state, *counters_.instructions);
        leave_out(state, soc_.top.watch_i);
        leave_out(state, soc_.top.stored_words_o);
        leave_out(state, soc_.top.stored_lanes_o);
        leave_out(state, soc_.top.stored_frame_o);
    }

private:
    const char *state_start() const {
        return reinterpret_cast<const char *>(soc_.top.rootp->vlSymsp);
    }

    template <class Field>
    void leave_out(std::vector<char> &state, const Field &field) const {
        const auto address = reinterpret_cast<uintptr_t>(&field);
        const bool is_after_ram = address > reinterpret_cast<uintptr_t>(soc_.ram());
        const size_t offset = address - reinterpret_cast<uintptr_t>(state_start());
        if (offset < sizeof(State))
            std::fill_n(&state[offset - (is_after_ram ? MACHINE_RAM_SIZE : 0)], sizeof field, 0);
    }

    machine_frame frame_of(const VlWide<4> &words) const {
        return {words[0], words[1], words[2], words[3], soc_.ram()};
    }

    static uint64_t left(uint64_t used, uint64_t limit) {
        return limit - std::min(used, limit);
    }

    // Clocks once, or up to `most` times while there is no event.
    void tick(uint64_t most = 1) {
        // --no-skip keeps to Verilator's own eval(), so the tests can compare the two.
        if constexpr (std::is_same_v<Top, Vpicorv32>)
            if (soc_.top.report_stall_i) {
                cycle_ += tick_picorv32(soc_, most);
                return;
            }
        soc_.tick();
        cycle_++;
    }

    // If one period changes nothing but the timer, neither will any other until the timer ends.
    // Comparing the whole state proves that for any CPU, however long its pipeline takes to drain.
    // The RAM is left out: it cannot change while the timer holds the bus.
    void tick_and_skip(uint64_t last_cycle) {
        const QData step = QData{soc_.top.period_i} * Period;
        if (soc_.timer() <= 2 * step || last_cycle - cycle_ < Period)
            return tick();
        save_state(before_);
        for (uint64_t i = 0; i < Period; i++) {
            tick();
            if (soc_.top.events_o != Stalled)
                return;
        }
        save_state(after_);
        leave_out(before_, soc_.timer());
        leave_out(after_, soc_.timer());
        if (before_ != after_)
            return;
        const uint64_t periods =
            std::min<uint64_t>((soc_.timer() - 1) / step, (last_cycle - cycle_) / Period);
        soc_.timer() -= periods * step;
        hold(periods * Period);
    }

    VerilatedSoc<Top> soc_;
    Counters counters_;
    uint32_t data_end_;
    const uint32_t *heap_end_;
    std::vector<char> before_, after_;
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
