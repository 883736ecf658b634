// The Verilated SoC, whichever its CPU, clocked with no SystemC in the way.
#ifndef LCDSIM_SOC_CORE_HPP
#define LCDSIM_SOC_CORE_HPP

#include "cosim.h"
#include "loop_turn.h"

#include <memory>
#include <vector>

namespace lcdsim {

__extension__ using Wide = unsigned __int128;

// The bits of events_o in lcdsim_probed_soc.sv.
enum SocEvent : unsigned {
    LcdAccessed = 1U << 0,
    AboutToSample = 1U << 1,
    Stalled = 1U << 2,
    ConsoleWritten = 1U << 3,
    Exited = 1U << 4,
    Parked = 1U << 5,
    ExpansionAsked = 1U << 6,
    Trapped = 1U << 7,
    DelayBegan = 1U << 8,
    Watched = 1U << 9,
    StackOverflowed = 1U << 10,
    StoredAgain = 1U << 11,
    JumpedBack = 1U << 12,
};

// The bits of lcd_pins_o above the eleven pins.
constexpr unsigned OutputEnable = 1U << COSIM_PIN_COUNT;

struct SocOutputs {
    unsigned lcd_pins;
    char console;
    uint32_t exit_status;
    // The last access outside the RAM.
    uint32_t address, data;
    unsigned lanes;
    bool is_store, is_fetch;
    machine_frame frame;
};

struct RamStore {
    uint32_t address;
    unsigned lanes;
    machine_frame frame;
};

class SocCore {
public:
    static constexpr uint32_t WatchNone = 0, WatchAll = 1;

    virtual ~SocCore() = default;

    // Clocks at least once, and then until an event other than a stall, until `last_cycle`,
    // or until `most_clocked` cycles in all have been clocked and not skipped. Returns the events.
    virtual unsigned run(uint64_t last_cycle, uint64_t most_clocked) = 0;
    virtual void set_lcd_input(uint8_t db) = 0;
    virtual void answer(uint32_t data) = 0; // to the load that the expansion was asked
    virtual SocOutputs outputs() const = 0;
    virtual RamStore last_store() const = 0; // the one that raised StoredAgain

    // These hold as JumpedBack is raised. There are 32 registers.
    virtual turn_jump jump() const = 0;
    virtual void read_registers(uint32_t *x) const = 0;
    virtual void write_registers(const uint32_t *x) = 0;
    virtual uint32_t *ram() = 0;

    // Lets cycles pass in which nothing moves but the CPU's counters.
    virtual void pass_over(uint64_t cycles, uint64_t instructions) = 0;
    void hold(uint64_t cycles) {
        pass_over(cycles, 0);
    }
    virtual void skip_stalls() = 0;

    // The instruction at `pc` raises Watched each time it runs.
    virtual void watch(uint32_t pc) = 0;
    virtual machine_frame watched_frame() const = 0;
    // Every flip-flop, but for the RAM, the CPU's counters and what is watched.
    virtual void save_state(std::vector<char> &state) = 0;

    uint64_t cycle() const {
        return cycle_;
    }
    uint64_t skipped_cycles() const {
        return skipped_cycles_;
    }

protected:
    uint64_t cycle_ = 0, skipped_cycles_ = 0;
};

// Each is loaded, reset and ready for its first cycle.
std::unique_ptr<SocCore> make_picorv32(const cosim_setup &setup);
std::unique_ptr<SocCore> make_vexriscv(const cosim_setup &setup);
std::unique_ptr<SocCore> make_serv(const cosim_setup &setup);

} // namespace lcdsim

#endif
