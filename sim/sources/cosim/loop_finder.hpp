// Proves that firmware will do nothing new, by finding the whole SoC twice in one state.
// It looks only when no transfer has been made for a while, and then in windows that double.
#ifndef LCDSIM_LOOP_FINDER_HPP
#define LCDSIM_LOOP_FINDER_HPP

#include "loop_trace.h"
#include "soc_core.hpp"

namespace lcdsim {

// Windows are measured in work, which is the same whether or not delays are skipped.
class LoopFinder {
public:
    LoopFinder(SocCore &core, const cosim_setup &setup) : core_(core), setup_(setup) {}

    // The module has been given something to do.
    void restart(uint64_t work);
    void saw_pins_move() {
        moved_ = true;
    }
    void saw_read(lcdsim_time time);

    uint64_t deadline() const {
        return deadline_;
    }
    void open_window(uint64_t work, lcdsim_time time);

    // For each instruction that the core reports. True once the loop is proven.
    bool step(const machine_frame &frame, lcdsim_time time);
    cosim_ending ending() const;
    lcdsim_time since() const {
        return traced_since_;
    }
    const machine_frame &place() const {
        return trace_->own;
    }

private:
    enum class Phase { Resting, Seeking, Comparing, Tracing };
    static constexpr uint64_t FirstWindow = 2048;

    void enter(Phase phase);
    bool cpu_repeats();
    void begin_trace(const machine_frame &frame, lcdsim_time time);
    bool round_proves();

    SocCore &core_;
    const cosim_setup &setup_;
    Phase phase_ = Phase::Resting;
    uint64_t window_ = FirstWindow, deadline_ = FirstWindow, comparisons_left_ = 0, fingerprint_ = 0;
    uint32_t pc_ = 0;
    std::vector<char> state_, candidate_;
    std::vector<uint32_t> ram_;
    std::unique_ptr<loop_trace> trace_;
    bool moved_ = false, read_ = false;
    lcdsim_time settled_ = LCDSIM_NONE, traced_since_ = 0;
    unsigned rounds_ = 0;
};

} // namespace lcdsim

#endif
