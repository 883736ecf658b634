#include "soc.hpp"

#include <algorithm>

namespace lcdsim {
namespace {

// Bounds the board's queue, and paces the progress line.
constexpr uint64_t CyclesBetweenMeetings = 1 << 18;
// The model must see an access while the accounts still remember it.
constexpr uint64_t AccessesBetweenMeetings = 2048;
// So that a loop of long delays is looked at after a few rounds.
constexpr uint64_t WorkOfADelay = 512;
// A loop of counted delays is then looked at in its second round.
constexpr uint64_t DelaysOfALeap = 2;
constexpr uint64_t WorkPastTheLimit = 1 << 18;

std::unique_ptr<SocCore> make_core(const cosim_setup &setup) {
    static constexpr decltype(&make_serv) makers[COSIM_CPU_COUNT] = {make_picorv32, make_vexriscv, make_serv};
    return makers[setup.cpu](setup);
}

} // namespace

Soc::Soc(const sc_core::sc_module_name &name, const cosim_setup &setup, Board &board)
    : sc_module(name), setup_(setup), board_(board), bench_(setup.devices->bench), core_(make_core(setup)),
      finder_(*core_, setup), skipper_(*core_, setup), next_progress_(CyclesBetweenMeetings) {
    if (setup.pace.access_time > 0)
        fastest_.emplace(setup.pace);
    attach_devices();
    SC_THREAD(run);
    // libdw, which the callbacks use, needs more than a thread's usual stack.
    set_stack_size(size_t{8} << 20);
}

// From the cycle's number and not by adding periods, so that no rounding accumulates.
lcdsim_time Soc::time_of(uint64_t cycle) const {
    return static_cast<lcdsim_time>((Wide{cycle} * LCDSIM_S + setup_.clock_hz / 2) / setup_.clock_hz);
}

// Work is the number of cycles in which the CPU ran, but a fixed amount for each delay and each leap.
// Effort counts the leaps in full. Neither depends on whether cycles are skipped.
uint64_t Soc::work() const {
    return std::max(core_->cycle(), delay_end_) - delayed_cycles_ + delay_count_ * WorkOfADelay;
}

void Soc::note_place(const machine_frame &frame) {
    uint32_t index = 0;
    result_.pc = frame.pc;
    result_.instruction = machine_word_index(frame.pc, &index) ? frame.ram[index] : 0;
    result_.stack = setup_.stack_of(setup_.context, &frame);
}

void Soc::end(cosim_ending ending, const machine_frame &frame) {
    const bool is_loop = ending == COSIM_PARKED || ending == COSIM_IDLE || ending == COSIM_HUNG;
    if (!has_ended_ && (!is_past_limit_ || is_loop)) {
        // A loop that moves no pin is known to be still there at the end that the user chose.
        const bool lasts = setup_.ends_by_choice && (ending == COSIM_IDLE || ending == COSIM_HUNG);
        result_.ending = ending;
        result_.time = is_past_limit_ || lasts ? setup_.time_limit : now();
        result_.endless_since = ending == COSIM_PARKED ? now() : finder_.since();
        result_.address = core_->outputs().address;
        note_place(frame);
    }
    has_ended_ = true;
}

// Whatever else happens on the way is lost, so the run must be over.
machine_frame Soc::next_instruction() {
    constexpr uint64_t LongestInstruction = 1024;
    const uint64_t last = std::max(core_->cycle(), delay_end_) + LongestInstruction;
    core_->watch(SocCore::WatchAll);
    while (core_->cycle() < last)
        if (core_->run(last, UINT64_MAX) & Watched)
            return core_->watched_frame();
    return core_->outputs().frame;
}

void Soc::notice_endings(const SocOutputs &outputs) {
    if (events_ & StackOverflowed) {
        end(COSIM_STACK_OVERFLOW, outputs.frame);
    } else if (events_ & Trapped) {
        end(COSIM_TRAPPED, outputs.frame);
    } else if (events_ & Exited) {
        if (!is_past_limit_)
            setup_.on_exit(setup_.context, &outputs.frame, static_cast<int32_t>(outputs.exit_status));
        end(COSIM_RETURNED, outputs.frame);
    } else if (events_ & Parked) {
        end(COSIM_PARKED, outputs.frame);
        note_place(next_instruction());
    } else if (events_ & Watched && finder_.step(core_->watched_frame(), now())) {
        end(finder_.ending(), finder_.place());
    }
}

void Soc::notice_store() {
    const RamStore store = core_->last_store();
    if (setup_.is_volatile(setup_.context, &store.frame, store.address, store.lanes))
        count_chip_cycles(1);
}

// Returns the cycles of the leap that begins at this jump, or 0 if none does.
uint64_t Soc::leap(LoopSkipper &skipper, const LoopCost &room) {
    const uint64_t start = core_->cycle();
    const std::optional<Leap> planned = skipper.see_jump({start, chip_cycles_}, room);
    if (!planned)
        return 0;
    const uint64_t end = start + planned->cycles;
    count_chip_cycles(static_cast<uint32_t>(planned->skipped_chip_cycles));
    do {
        events_ = core_->run(end, next_progress_);
        if (events_ & StoredAgain)
            notice_store();
        if (events_ & JumpedBack && setup_.skip_stalls && core_->cycle() < end)
            leap(skipper.within(), {end - core_->cycle(), UINT64_MAX});
        show_progress();
    } while (core_->cycle() < end && !(events_ & ~(JumpedBack | StoredAgain | Watched)));
    skipper.land(events_, {core_->cycle(), chip_cycles_});
    return planned->cycles;
}

void Soc::notice_jump(uint64_t last_cycle) {
    LoopCost room = {last_cycle - core_->cycle(), UINT64_MAX};
    if (fastest_) {
        room.cycles = setup_.pace.most_work - std::min(effort(), setup_.pace.most_work);
        if (setup_.pace.chip_cycle > 0)
            room.chip_cycles = std::max<lcdsim_time>(setup_.time_limit - now(), 0) / setup_.pace.chip_cycle;
    }
    const uint64_t cycles = leap(skipper_, room);
    leapt_cycles_ += cycles;
    delayed_cycles_ += cycles;
    delay_count_ += cycles > 0 ? DelaysOfALeap : 0;
}

// A meeting may move pins or end the run, so its moment must not depend on whether cycles are skipped.
void Soc::meet_board() {
    if (is_past_limit_ || (effort() - effort_at_meeting_ < CyclesBetweenMeetings &&
                           bench_.accesses - accesses_at_meeting_ < AccessesBetweenMeetings))
        return;
    effort_at_meeting_ = effort();
    accesses_at_meeting_ = bench_.accesses;
    devices_run_until(setup_.devices, std::min(now(), setup_.time_limit));
    board_.keep_up(now());
    is_wanted_ = setup_.on_progress(setup_.context, now());
}

void Soc::show_progress() {
    if (core_->cycle() - core_->skipped_cycles() < next_progress_)
        return;
    next_progress_ = core_->cycle() - core_->skipped_cycles() + CyclesBetweenMeetings;
    if (!is_past_limit_)
        setup_.on_progress(setup_.context, now());
}

void Soc::advance(uint64_t last_cycle) {
    if (work() >= finder_.deadline())
        finder_.open_window(work(), now());
    const uint64_t deadline = std::max(core_->cycle(), delay_end_) + finder_.deadline() - work();
    events_ = events_ & AboutToSample ? sample_lcd_port()
                                      : core_->run(std::min(last_cycle, deadline), next_progress_);
    const SocOutputs outputs = core_->outputs();
    if (events_ & LcdAccessed && outputs.is_store)
        store_to_lcd_port(outputs);
    if (events_ & DelayBegan) {
        const uint32_t ns = outputs.is_store ? outputs.data : 0;
        delay({ns * LCDSIM_NS, ns * LCDSIM_NS, 0, true}, cosim_timer_cycles(ns, setup_.clock_hz), true);
    }
    if (events_ & ConsoleWritten && !is_past_limit_)
        setup_.on_console(setup_.context, outputs.console);
    if (events_ & StoredAgain)
        notice_store();
    if (events_ & ExpansionAsked)
        answer_expansion(outputs);
    notice_endings(outputs);
    if (events_ & JumpedBack && !has_ended_ && !is_past_limit_)
        notice_jump(last_cycle);
    if (events_ & ~Stalled)
        meet_board();
    show_progress();
}

// A loop of long delays has made too few rounds to be known for what it is, so it is given some more.
void Soc::look_past_the_limit() {
    result_.ending = COSIM_TIME_LIMIT;
    result_.time = setup_.time_limit;
    is_past_limit_ = true;
    core_->skip_stalls();
    bool has_place = delay_end_ >= core_->cycle();
    note_place(core_->outputs().frame);
    finder_.restart(work());
    finder_.open_window(work(), now());
    for (const uint64_t enough = work() + WorkPastTheLimit;
         !has_ended_ && work() < enough && !(has_place && setup_.ends_by_choice);) {
        advance(UINT64_MAX);
        if (!has_place && events_ & Watched)
            note_place(core_->watched_frame());
        has_place |= (events_ & Watched) != 0;
    }
}

// Here the number of a cycle says nothing of the time.
void Soc::run_fastest() {
    while (!has_ended_ && is_wanted_ && now() < setup_.time_limit && effort() < setup_.pace.most_work)
        advance(UINT64_MAX);
    end(COSIM_TIME_LIMIT, core_->outputs().frame);
}

void Soc::run() {
    if (fastest_)
        run_fastest();
    const auto last_cycle = static_cast<uint64_t>(Wide(setup_.time_limit) * setup_.clock_hz / LCDSIM_S);
    while (!has_ended_ && core_->cycle() < last_cycle)
        advance(last_cycle);
    board_.confirm_strobe();
    result_.work = effort();
    if (setup_.last_ram)
        std::copy_n(core_->outputs().frame.ram, MACHINE_RAM_SIZE / 4, setup_.last_ram);
    if (!has_ended_)
        look_past_the_limit();
}

} // namespace lcdsim
