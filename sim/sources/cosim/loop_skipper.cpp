#include "loop_skipper.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace lcdsim {
namespace {

// Two turns are measured, one is clocked at the end, and skipping fewer than two gains nothing.
constexpr uint64_t FewestTurns = 5;
// Keeps the progress line moving, and a leap's chip cycles within 32 bits.
constexpr uint64_t MostSteps = 1 << 24;
// Keeps the search to a small part of the time of firmware that has nothing to skip.
constexpr uint64_t LongestRest = 63;

uint64_t turns_within(uint64_t room, uint64_t each) {
    return each == 0 ? UINT64_MAX : (std::max<uint64_t>(room, 1) - 1) / each;
}

uint64_t key_of(turn_jump jump) {
    return uint64_t{jump.from} << 32 | jump.to;
}

} // namespace

turn_state LoopSkipper::state_of(const loop_turn &turn) const {
    turn_state state{};
    core_.read_registers(state.x);
    for (uint32_t i = 0; i < turn.word_count; i++)
        state.words[i] = core_.ram()[turn.word_indices[i]];
    return state;
}

bool LoopSkipper::is_as_expected(const Loop &loop) const {
    const turn_state state = state_of(*loop.turn);
    return std::memcmp(&state, &loop.expected, sizeof state) == 0;
}

bool LoopSkipper::begin(Loop &loop) {
    if (!spare_)
        spare_ = std::make_unique<loop_turn>();
    core_.read_registers(loop.expected.x);
    if (!turn_record(spare_.get(), core_.jump(), &loop.expected, core_.ram(), &setup_.layout))
        return false;
    turn_state ahead = loop.expected;
    for (uint64_t turns = 1; turns < FewestTurns; turns++)
        if (!turn_follow(spare_.get(), &ahead))
            return false;
    loop.turn = std::move(spare_);
    loop.first_turn.reset();
    followed_.push_back(&loop);
    return true;
}

void LoopSkipper::drop(Loop &loop) {
    if (!loop.turn)
        return;
    spare_ = std::move(loop.turn);
    followed_.erase(std::find(followed_.begin(), followed_.end(), &loop));
}

void LoopSkipper::give_up(Loop &loop) {
    drop(loop);
    loop.rest = loop.next_rest;
    loop.next_rest = std::min(2 * loop.next_rest + 1, LongestRest);
}

std::optional<Leap> LoopSkipper::see_jump(const LoopCost &spent, const LoopCost &room) {
    Loop &loop = loops_[key_of(core_.jump())];
    if (loop.rest > 0) {
        loop.rest--;
        return {};
    }
    const LoopCost last = {spent.cycles - loop.since.cycles, spent.chip_cycles - loop.since.chip_cycles};
    loop.since = spent;
    if (!loop.turn) {
        if (!begin(loop))
            give_up(loop);
    } else if (!is_as_expected(loop)) {
        give_up(loop);
    } else if (loop.first_turn && loop.first_turn->cycles == last.cycles &&
               loop.first_turn->chip_cycles == last.chip_cycles) {
        return leap(loop, last, room);
    } else {
        loop.first_turn = last;
        if (!turn_follow(loop.turn.get(), &loop.expected))
            give_up(loop);
    }
    return {};
}

std::optional<Leap> LoopSkipper::leap(Loop &loop, const LoopCost &each, const LoopCost &room) {
    const loop_turn &turn = *loop.turn;
    const turn_count count =
        turn_count_from(&turn, &loop.expected,
                        std::min({MostSteps / turn.step_count, turns_within(room.cycles, each.cycles),
                                  turns_within(room.chip_cycles, each.chip_cycles)}));
    // A loop that never ends is left to the loop finder.
    if (count.is_endless || count.turns < 2) {
        drop(loop);
        loop.rest = count.is_endless ? 8 * count.turns : count.turns;
        return {};
    }
    // The loops within this one will miss their jumps.
    for (size_t i = followed_.size(); i-- > 0;)
        if (followed_[i] != &loop && turn_takes(&turn, followed_[i]->turn->jump))
            drop(*followed_[i]);
    if (!within_)
        within_ = std::make_unique<LoopSkipper>(core_, setup_);
    leaping_ = &loop;
    loop.next_rest = 0;
    loop.expected = count.before_last;
    turn_follow(&turn, &loop.expected);
    chip_cycles_at_landing_ = loop.since.chip_cycles + count.turns * each.chip_cycles;
    const uint64_t skipped = setup_.skip_stalls ? count.turns - 1 : 0;
    if (skipped > 0) {
        for (uint32_t i = 0; i < turn.word_count; i++)
            core_.ram()[turn.word_indices[i]] = count.before_last.words[i];
        core_.write_registers(count.before_last.x);
        core_.pass_over(skipped * each.cycles, skipped * turn.instruction_count);
    }
    return Leap{count.turns * each.cycles, skipped * each.chip_cycles};
}

void LoopSkipper::land(unsigned events, const LoopCost &spent) {
    Loop &loop = *leaping_;
    if (!(events & JumpedBack) || key_of(core_.jump()) != key_of(loop.turn->jump) || !is_as_expected(loop) ||
        spent.chip_cycles != chip_cycles_at_landing_)
        throw std::logic_error("a counted loop did not run as foreseen, which is a bug in lcdsim");
    leaping_ = nullptr;
    drop(loop);
    // That skipper will see no more jumps until the next leap.
    while (!within_->followed_.empty())
        within_->drop(*within_->followed_.back());
}

} // namespace lcdsim
