# The Verilated SoCs are a library of their own, as generated code is not held to our warnings.
add_library(lcdsim_socs STATIC)
foreach(cpu picorv32 vexriscv serv)
  string(TOUPPER ${cpu} name)
  verilate(lcdsim_socs PREFIX V${cpu} TOP_MODULE lcdsim_probed_soc
           SOURCES ${PROJECT_SOURCE_DIR}/rtl/cpu/cores.vlt probes.vlt lcdsim_probed_soc.sv ${LCDSIM_SOC_${cpu}}
           DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${cpu}
           VERILATOR_ARGS -DLCDSIM_${name} -O3 --flatten --x-assign 0 --x-initial 0 --timescale 1ns/1ps --no-timing
           OPT_FAST -O2 OPT_SLOW -O1 OPT_GLOBAL -O1)
endforeach()
get_target_property(generated lcdsim_socs INTERFACE_INCLUDE_DIRECTORIES)
set_target_properties(lcdsim_socs PROPERTIES INTERFACE_SYSTEM_INCLUDE_DIRECTORIES "${generated}"
                      POSITION_INDEPENDENT_CODE OFF)
target_compile_options(lcdsim_socs PRIVATE -w)

add_library(lcdsim_cosim STATIC bench.cpp board.cpp soc.cpp soc_core.cpp)
lcdsim_own_code(lcdsim_cosim)
target_include_directories(lcdsim_cosim PUBLIC . PRIVATE ../include)
target_link_libraries(lcdsim_cosim PUBLIC lcdsim_model PRIVATE lcdsim_socs PkgConfig::LCDSIM_SYSTEMC)
