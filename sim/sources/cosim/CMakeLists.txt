include(${PROJECT_SOURCE_DIR}/cmake/Verilate.cmake)

add_library(lcdsim_socs STATIC)
foreach(cpu picorv32 vexriscv serv)
  lcdsim_verilate(lcdsim_socs V${cpu} ${cpu})
endforeach()

lcdsim_room(cosim . USES design LINKS lcdsim_socs PkgConfig::LCDSIM_SYSTEMC)
target_include_directories(lcdsim_cosim PRIVATE ${PROJECT_SOURCE_DIR}/sim/include ${PROJECT_SOURCE_DIR}/c-driver/board/include)
# Under the sanitizers SystemC's threads, which switch stacks, would raise false reports.
set_property(TARGET lcdsim_cosim PROPERTY LCDSIM_NO_TWIN ON)
# SystemC's headers take longer to compile than these files do, so they are read once.
set_source_files_properties(bench.cpp board.cpp soc.cpp soc_accesses.cpp PROPERTIES UNITY_GROUP systemc)
set_target_properties(lcdsim_cosim PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)

get_target_property(evaluation lcdsim_socs SOURCES)
list(FILTER evaluation INCLUDE REGEX "Vpicorv32___024root__.*[0-9]\\.cpp$")
set(inlined ${CMAKE_CURRENT_BINARY_DIR}/Vpicorv32/Vpicorv32_inlined.h)
set(script ${PROJECT_SOURCE_DIR}/cmake/InlineCycle.cmake)
add_custom_command(OUTPUT ${inlined} DEPENDS ${script} picorv32_tick.cpp lcdsim_socs VERBATIM
                   COMMAND ${CMAKE_COMMAND} -DOUTPUT=${inlined} -DPREFIX=Vpicorv32 "-DSOURCES=${evaluation}"
                           -DVARIABLES=Vpicorv32/Vpicorv32___024root.h -DUSER=${CMAKE_CURRENT_SOURCE_DIR}/picorv32_tick.cpp
                           -P ${script})
target_sources(lcdsim_cosim PRIVATE ${inlined})
# -O2 is slower here: it loads the many one-byte variables early, and then spills them.
set_source_files_properties(picorv32_tick.cpp PROPERTIES COMPILE_OPTIONS
                            "-O1;-fno-semantic-interposition;-ffile-prefix-map=${PROJECT_BINARY_DIR}/=")
