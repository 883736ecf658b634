// The LCD module as an sc_module. All its behaviour is the C model's.
#ifndef LCDSIM_SYSTEMC_HPP
#define LCDSIM_SYSTEMC_HPP

#include <lcdsim/model.h>

#include <cmath>
#include <systemc>

namespace lcdsim {

// The two conversions work at any time resolution; use 1 ps, the default, for exact results.
inline lcdsim_time to_ps(const sc_core::sc_time &time) {
    static const auto femtoseconds = std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
    const auto ticks = static_cast<lcdsim_time>(time.value());
    return femtoseconds >= 1000 ? ticks * (femtoseconds / 1000) : ticks / (1000 / femtoseconds);
}

// Rounded up to the resolution.
inline sc_core::sc_time from_ps(lcdsim_time time) {
    static const auto femtoseconds = std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
    const lcdsim_time tick = femtoseconds / 1000;
    return sc_core::sc_time::from_value(
        static_cast<uint64_t>(tick ? (time + tick - 1) / tick : time * (1000 / femtoseconds)));
}

inline lcdsim_level to_level(const sc_dt::sc_logic &logic) {
    static const lcdsim_level levels[] = {LCDSIM_LOW, LCDSIM_HIGH, LCDSIM_FLOATING, LCDSIM_UNKNOWN};
    return levels[logic.value()];
}

// An sc_lv keeps each line as a data bit and a control bit: 0 is 00, 1 is 10, z is 01, x is 11.
inline lcdsim_bus to_bus(const sc_dt::sc_lv<8> &lines) {
    const unsigned data = lines.get_word(0), control = lines.get_cword(0);
    return {static_cast<uint8_t>(data & ~control), static_cast<uint8_t>(data & control),
            static_cast<uint8_t>(~data & control)};
}

inline void assign(sc_dt::sc_lv<8> &lines, lcdsim_bus bus) {
    lines.set_word(0, bus.high | bus.unknown);
    lines.set_cword(0, bus.unknown | bus.floating);
}

class Lcd : public sc_core::sc_module {
    template <class Value>
    using OptionalInput =
        sc_core::sc_port<sc_core::sc_signal_in_if<Value>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

public:
    sc_core::sc_in<sc_dt::sc_logic> e{"e"}, rs{"rs"}, rw{"rw"};
    sc_core::sc_inout<sc_dt::sc_lv<8>> db{"db"}; // bind to an sc_signal_rv<8>; leave unwired lines at z
    // Bind those that the model's configuration says are present.
    OptionalInput<sc_dt::sc_logic> oe{"oe"}, sample{"sample"}, vdd{"vdd"};
    OptionalInput<uint32_t> origin{"origin"}; // see lcdsim_step()

    SC_HAS_PROCESS(Lcd);

    // The caller owns the model, and finishes it after the simulation.
    Lcd(const sc_core::sc_module_name &name, lcdsim_model *model, unsigned bus_width = 8)
        : sc_module(name), model_(model), unwired_(bus_width == 4 ? 0x0F : 0) {
        SC_METHOD(step);
        sensitive << e << rs << rw << db << oe << sample << vdd << drive_changes_;
    }

private:
    static lcdsim_level level_of(OptionalInput<sc_dt::sc_logic> &port) {
        return port.size() ? to_level(port->read()) : lcdsim_level{LCDSIM_FLOATING};
    }

    void step() {
        const lcdsim_time now = to_ps(sc_core::sc_time_stamp());
        const lcdsim_pins pins = {to_level(e.read()), to_level(rs.read()), to_level(rw.read()),
                                  to_bus(db.read()),  level_of(oe),        level_of(sample),
                                  level_of(vdd)};
        lcdsim_step(model_, now, &pins, origin.size() ? origin->read() : 0);

        lcdsim_time next = LCDSIM_NONE;
        lcdsim_bus drive = lcdsim_drive(model_, &next);
        drive = {static_cast<uint8_t>(drive.high & ~unwired_),
                 static_cast<uint8_t>(drive.unknown & ~unwired_),
                 static_cast<uint8_t>(drive.floating | unwired_)};
        if (drive.high != driven_.high || drive.unknown != driven_.unknown ||
            drive.floating != driven_.floating) {
            driven_ = drive;
            assign(lines_, drive);
            db.write(lines_);
        }
        if (next != LCDSIM_NONE)
            drive_changes_.notify(from_ps(next - now));
    }

    lcdsim_model *model_;
    unsigned unwired_;
    lcdsim_bus driven_ = {0, 0xFF, 0}; // as a signal starts, so that the first step releases it
    sc_dt::sc_lv<8> lines_;
    sc_core::sc_event drive_changes_;
};

} // namespace lcdsim

#endif
