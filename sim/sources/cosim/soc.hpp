// The SoC as a SystemC thread that meets the kernel only when it must know the module's answer.
#ifndef LCDSIM_SOC_HPP
#define LCDSIM_SOC_HPP

#include "board.hpp"
#include "fastest_clock.hpp"
#include "loop_finder.hpp"
#include "loop_skipper.hpp"
#include "ports/devices.h"

#include <optional>

namespace lcdsim {

class Soc : public sc_core::sc_module {
public:
    SC_HAS_PROCESS(Soc);
    Soc(const sc_core::sc_module_name &name, const cosim_setup &setup, Board &board);

    const cosim_result &result() const {
        return result_;
    }

private:
    // soc.cpp: clocking, and how a run ends.
    void run();
    void run_fastest();
    void advance(uint64_t last_cycle);
    void notice_store();
    uint64_t leap(LoopSkipper &skipper, const LoopCost &room);
    void notice_jump(uint64_t last_cycle);
    void meet_board();
    void show_progress();
    void notice_endings(const SocOutputs &outputs);
    void look_past_the_limit();
    machine_frame next_instruction();
    void end(cosim_ending ending, const machine_frame &frame);
    void note_place(const machine_frame &frame);
    uint64_t work() const;
    uint64_t effort() const {
        return work() + leapt_cycles_;
    }
    lcdsim_time time_of(uint64_t cycle) const;
    lcdsim_time now() const {
        return fastest_ ? fastest_->now() : time_of(core_->cycle());
    }

    // soc_accesses.cpp: what the firmware does outside its RAM.
    void attach_devices();
    unsigned sample_lcd_port();
    void store_to_lcd_port(const SocOutputs &outputs);
    void answer_expansion(const SocOutputs &outputs);
    uint64_t hash_state();
    uint32_t access();
    void drive(host_pins pins);
    void strobe();
    lcdsim_time strobe_length() const;
    uint8_t sample();
    void delay(const port_wait &wait, uint64_t cycles, bool is_timer);
    void hold(const port_wait &wait);
    void spend(uint32_t cycles);
    void count_chip_cycles(uint32_t cycles);
    void count_stop(uint64_t cycles);

    const cosim_setup &setup_;
    Board &board_;
    port_bench &bench_;
    std::unique_ptr<SocCore> core_;
    LoopFinder finder_;
    LoopSkipper skipper_;
    std::optional<FastestClock> fastest_;
    std::vector<char> state_;
    unsigned events_ = 0;
    uint64_t next_progress_; // in cycles that were really clocked
    uint64_t effort_at_meeting_ = 0, accesses_at_meeting_ = 0;
    uint64_t leapt_cycles_ = 0, chip_cycles_ = 0;
    uint64_t delay_count_ = 0, delayed_cycles_ = 0, delay_end_ = 0;
    bool uses_lcd_port_ = false; // the module hangs on the SoC's own port
    bool has_booted_ = false, has_ended_ = false, is_wanted_ = true;
    bool is_past_limit_ = false; // then nothing gets out, and whatever would have ends the run
    cosim_result result_{};
};

} // namespace lcdsim

#endif
