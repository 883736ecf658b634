include(${PROJECT_SOURCE_DIR}/cmake/Verilate.cmake)

add_library(lcdsim_socs STATIC)
foreach(cpu picorv32 vexriscv serv)
  lcdsim_verilate(lcdsim_socs V${cpu} ${cpu})
endforeach()

add_library(lcdsim_cosim STATIC bench.cpp board.cpp soc.cpp soc_core.cpp)
lcdsim_own_code(lcdsim_cosim)
target_include_directories(lcdsim_cosim PUBLIC . ../firmware PRIVATE ../include)
target_link_libraries(lcdsim_cosim PUBLIC lcdsim_model PRIVATE lcdsim_socs PkgConfig::LCDSIM_SYSTEMC)
