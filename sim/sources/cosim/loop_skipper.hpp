// Skips the turns of a counted loop that are known to take the same path, and so the same cycles.
//
// As a CPU fetches the target of a jump, no instruction is under way, so its registers and the RAM are all
// that it carries into the next turn. There the turn is interpreted. The CPU then runs two turns, which must
// end as foreseen and cost the same. The turns that follow on that path are a leap: all but the last are
// skipped, and the last is clocked, which replaces the stale values in the CPU's latches and is checked too.
//
// With --no-skip the same leaps are planned and checked, but every cycle of them is clocked. The rest of the
// bench looks away during a leap, so it sees the same either way. The loops within the last turn therefore
// have a skipper of their own, which leaves no mark on this one.
#ifndef LCDSIM_LOOP_SKIPPER_HPP
#define LCDSIM_LOOP_SKIPPER_HPP

#include "loop_turn.h"
#include "soc_core.hpp"

#include <optional>
#include <unordered_map>

namespace lcdsim {

struct LoopCost {
    uint64_t cycles, chip_cycles;
};

struct Leap {
    uint64_t cycles;              // from its start to the end of its last turn
    uint64_t skipped_chip_cycles; // that no store has reported
};

class LoopSkipper {
public:
    LoopSkipper(SocCore &core, const cosim_setup &setup) : core_(core), setup_(setup) {}

    // For each JumpedBack outside a leap. `spent` is the run's cost so far. A leap that begins here takes
    // fewer cycles and chip cycles than `room` has.
    std::optional<Leap> see_jump(const LoopCost &spent, const LoopCost &room);

    // During a leap, the skipper for the jumps within its last turn.
    LoopSkipper &within() {
        return *within_;
    }

    // At the leap's last cycle. Throws if the CPU is not where it was foreseen to be.
    void land(unsigned events, const LoopCost &spent);

private:
    struct Loop {
        std::unique_ptr<loop_turn> turn; // while the CPU is followed through it
        turn_state expected;
        LoopCost since;
        std::optional<LoopCost> first_turn;
        uint64_t rest = 0, next_rest = 0; // in its jumps that are passed over
    };

    turn_state state_of(const loop_turn &turn) const;
    bool is_as_expected(const Loop &loop) const;
    bool begin(Loop &loop);
    void drop(Loop &loop);
    void give_up(Loop &loop);
    std::optional<Leap> leap(Loop &loop, const LoopCost &each, const LoopCost &room);

    SocCore &core_;
    const cosim_setup &setup_;
    std::unordered_map<uint64_t, Loop> loops_; // by their jumps
    std::vector<Loop *> followed_;
    std::unique_ptr<loop_turn> spare_;
    std::unique_ptr<LoopSkipper> within_;
    Loop *leaping_ = nullptr;
    uint64_t chip_cycles_at_landing_ = 0;
};

} // namespace lcdsim

#endif
