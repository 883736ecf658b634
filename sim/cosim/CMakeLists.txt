include(${PROJECT_SOURCE_DIR}/cmake/Verilate.cmake)

add_library(lcdsim_socs STATIC)
foreach(cpu picorv32 vexriscv serv)
  lcdsim_verilate(lcdsim_socs V${cpu} ${cpu})
endforeach()

lcdsim_room(cosim . USES judge LINKS lcdsim_socs PkgConfig::LCDSIM_SYSTEMC)
target_include_directories(lcdsim_cosim PRIVATE ../include ${PROJECT_SOURCE_DIR}/c-driver/board/include)
# Under the sanitizers SystemC's threads, which switch stacks, would raise false reports.
set_property(TARGET lcdsim_cosim PROPERTY LCDSIM_NO_TWIN ON)
