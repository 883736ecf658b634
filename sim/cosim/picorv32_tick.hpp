#ifndef LCDSIM_PICORV32_TICK_HPP
#define LCDSIM_PICORV32_TICK_HPP

#include "verilated_soc.hpp"

#include <Vpicorv32.h>

namespace lcdsim {

// The same as soc.tick(), but faster.
void tick_picorv32(VerilatedSoc<Vpicorv32> &soc);

} // namespace lcdsim

#endif
