#include "board.hpp"

#include "soc_core.hpp"

#include <algorithm>

namespace lcdsim {
namespace {

// Leaves the trace a first timestamp at which the supply is off.
constexpr lcdsim_time SupplySwitchedOn = LCDSIM_NS;

lcdsim_time now() {
    return to_ps(sc_core::sc_time_stamp());
}

sc_dt::sc_logic logic(unsigned bit) {
    return sc_dt::sc_logic(bit != 0);
}

} // namespace

Board::Board(const sc_core::sc_module_name &name, const cosim_board &layout)
    : sc_module(name), layout_(layout), wired_(layout.bus_width == 4 ? 0xF0 : 0xFF), host_pins_(OutputEnable),
      driving_(wired_) {
    for (unsigned line = 8 - layout.bus_width; line < 8; line++) {
        const lcdsim_time delay = layout.delays[line];
        auto group = std::find_if(groups_.begin(), groups_.end(),
                                  [&](const DataGroup &g) { return g.delay == delay; });
        if (group == groups_.end())
            groups_.push_back({delay, 1U << line});
        else
            group->lines |= 1U << line;
        return_delay_ = std::max(return_delay_, delay);
    }
    SC_METHOD(play);
    sensitive << change_due_;
    SC_METHOD(keep_levels);
    sensitive << db;
    dont_initialize();
}

void Board::start() {
    started_ = true;
    for (auto *pin : {&e, &rs, &rw, &sample})
        pin->write(sc_dt::SC_LOGIC_0);
    drive_data();
    vdd.write(logic(layout_.supply_rise == 0));
    if (layout_.supply_rise > 0) {
        schedule(SupplySwitchedOn, Wire::Supply, 0, 0);
        schedule(SupplySwitchedOn + layout_.supply_rise, Wire::Supply, 1, 0);
    }
}

void Board::schedule(lcdsim_time time, Wire wire, unsigned value, uint32_t cause, unsigned lines) {
    if (changes_.empty() || time < changes_.top().time)
        change_due_.notify(from_ps(time - now()));
    changes_.push({time, scheduled_++, wire, value, lines, cause});
}

void Board::drive(lcdsim_time time, unsigned pins, uint32_t cause) {
    const unsigned changed = pins ^ host_pins_;
    host_pins_ = pins;
    for (const DataGroup &group : groups_)
        if (changed & (group.lines | OutputEnable))
            schedule(time + group.delay, Wire::Data, pins, cause, group.lines);
    if (changed >> COSIM_PIN_RS & 1)
        schedule(time + layout_.delays[COSIM_PIN_RS], Wire::Rs, pins >> COSIM_PIN_RS & 1, cause);
    if (changed >> COSIM_PIN_RW & 1)
        schedule(time + layout_.delays[COSIM_PIN_RW], Wire::Rw, pins >> COSIM_PIN_RW & 1, cause);
    if (changed >> COSIM_PIN_E & 1) {
        const lcdsim_time arrival = time + layout_.delays[COSIM_PIN_E];
        schedule(arrival, Wire::EdgeStart, 0, cause);
        schedule(arrival + layout_.e_edge, Wire::EdgeEnd, pins >> COSIM_PIN_E & 1, cause);
    }
}

void Board::drive_data() {
    assign(lines_, {static_cast<uint8_t>(data_ & driving_), 0, static_cast<uint8_t>(~driving_)});
    db.write(lines_);
    oe.write(logic(driving_));
}

void Board::apply(const Change &change) {
    switch (change.wire) {
    case Wire::Data:
        data_ = (data_ & ~change.lines) | (change.value & change.lines);
        driving_ = (driving_ & ~change.lines) | (change.value & OutputEnable ? change.lines : 0);
        drive_data();
        break;
    case Wire::Rs:
        rs.write(logic(change.value));
        break;
    case Wire::Rw:
        rw.write(logic(change.value));
        break;
    case Wire::EdgeStart:
        edges_under_way_++;
        e.write(sc_dt::SC_LOGIC_X);
        break;
    case Wire::EdgeEnd:
        // A pulse shorter than the edge never reaches its level.
        if (--edges_under_way_ == 0)
            e.write(logic(change.value));
        break;
    case Wire::StrobeEnd:
        sample.write(sc_dt::SC_LOGIC_0);
        break;
    case Wire::Supply:
        vdd.write(change.value ? sc_dt::SC_LOGIC_1 : sc_dt::SC_LOGIC_X);
        break;
    }
    if (change.cause != 0)
        origin.write(change.cause);
}

void Board::play() {
    if (!started_)
        start();
    const lcdsim_time time = now();
    for (; !changes_.empty() && changes_.top().time <= time; changes_.pop())
        apply(changes_.top());
    if (!changes_.empty())
        change_due_.notify(from_ps(changes_.top().time - time));
}

// A line that is x or z reads as its last level, as its capacitance would make it.
void Board::keep_levels() {
    const lcdsim_bus bus = to_bus(db.read());
    kept_levels_ = bus.high | (kept_levels_ & (bus.unknown | bus.floating));
}

// Stays behind by the return delay, since a later read looks back that far.
void Board::catch_up(lcdsim_time time) {
    if (time - return_delay_ > now())
        wait(from_ps(time - return_delay_ - now()));
}

uint8_t Board::read(lcdsim_time time) {
    catch_up(time);
    while (sc_core::sc_pending_activity_at_current_time())
        wait(sc_core::SC_ZERO_TIME);
    return kept_levels_;
}

void Board::strobe(lcdsim_time length, uint32_t cause) {
    sample.write(sc_dt::SC_LOGIC_1);
    origin.write(cause);
    schedule(now() + length, Wire::StrobeEnd, 0, 0);
}

} // namespace lcdsim
