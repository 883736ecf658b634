#include "soc.hpp"

#include <algorithm>

namespace lcdsim {
namespace {

__extension__ using Wide = unsigned __int128;

constexpr unsigned Endings = Exited | BusFault | Trapped | Parked;
// Bounds the board's queue, and paces the progress line.
constexpr uint64_t CyclesBetweenMeetings = 1 << 18;

std::unique_ptr<SocCore> make_core(const cosim_setup &setup) {
    static constexpr decltype(&make_serv) makers[COSIM_CPU_COUNT] = {make_picorv32, make_vexriscv, make_serv};
    return makers[setup.cpu](setup);
}

} // namespace

Soc::Soc(const sc_core::sc_module_name &name, const cosim_setup &setup, Board &board)
    : sc_module(name), setup_(setup), board_(board), core_(make_core(setup)) {
    SC_THREAD(run);
    // libdw, which origin_of calls, needs more than a thread's usual stack.
    set_stack_size(size_t{8} << 20);
}

// From the cycle's number and not by adding periods, so that no rounding accumulates.
lcdsim_time Soc::time_of(uint64_t cycle) const {
    return static_cast<lcdsim_time>((Wide{cycle} * LCDSIM_S + setup_.clock_hz / 2) / setup_.clock_hz);
}

unsigned Soc::sample_bus() {
    const uint64_t edge = core_->cycle() + 1;
    core_->set_lcd_input(board_.read(time_of(edge)));
    const unsigned events = core_->run(edge, 0);
    const SocOutputs outputs = core_->outputs();
    board_.strobe(time_of(edge + 1) - time_of(edge), setup_.origin_of(setup_.context, &outputs.frame));
    return events;
}

void Soc::pass_on_writes(unsigned events) {
    const SocOutputs outputs = core_->outputs();
    if (outputs.lcd_pins != board_.driven())
        board_.drive(time_of(core_->cycle()), outputs.lcd_pins,
                     setup_.origin_of(setup_.context, &outputs.frame));
    if (events & ConsoleWritten)
        setup_.on_console(setup_.context, outputs.console);
}

void Soc::conclude(unsigned events) {
    const SocOutputs outputs = core_->outputs();
    result_ = {COSIM_TIME_LIMIT,
               setup_.time_limit,

               static_cast<int32_t>(outputs.exit_status),
               outputs.address,
               outputs.frame.pc,
               0};
    if (!(events & Endings))
        return;
    result_.time = time_of(core_->cycle());
    result_.ending = events & Trapped    ? COSIM_TRAPPED
                     : events & BusFault ? COSIM_BUS_FAULT
                     : events & Exited   ? COSIM_RETURNED
                                         : COSIM_PARKED;
    if (events & (Trapped | BusFault))
        result_.origin = setup_.origin_of(setup_.context, &outputs.frame);
}

void Soc::run() {
    const auto last_cycle = static_cast<uint64_t>(Wide(setup_.time_limit) * setup_.clock_hz / LCDSIM_S);
    uint64_t meeting = CyclesBetweenMeetings; // in cycles that were really clocked
    unsigned events = 0;
    while (!(events & Endings) && core_->cycle() < last_cycle) {
        events = events & AboutToSample ? sample_bus() : core_->run(last_cycle, meeting);
        pass_on_writes(events);
        if (core_->cycle() - core_->skipped_cycles() >= meeting) {
            meeting += CyclesBetweenMeetings;
            board_.catch_up(time_of(core_->cycle()));
            setup_.on_progress(setup_.context, time_of(core_->cycle()));
        }
    }
    conclude(events);
}

} // namespace lcdsim
