// The SoC as a SystemC thread that meets the kernel only when it must know the module's answer.
#ifndef LCDSIM_SOC_HPP
#define LCDSIM_SOC_HPP

#include "board.hpp"
#include "soc_core.hpp"

namespace lcdsim {

class Soc : public sc_core::sc_module {
public:
    SC_HAS_PROCESS(Soc);
    Soc(const sc_core::sc_module_name &name, const cosim_setup &setup, Board &board);

    const cosim_result &result() const {
        return result_;
    }

private:
    void run();
    unsigned sample_bus();
    void pass_on_writes(unsigned events);
    void conclude(unsigned events);
    lcdsim_time time_of(uint64_t cycle) const;

    const cosim_setup &setup_;
    Board &board_;
    std::unique_ptr<SocCore> core_;
    cosim_result result_{};
};

} // namespace lcdsim

#endif
