cmake_minimum_required(VERSION 3.21)
project(lcdsim_hdl_example C CXX)
enable_testing()
find_package(lcdsim REQUIRED)
include(${LCDSIM_CMAKE_DIR}/LcdsimVerilator.cmake)
find_program(IVERILOG iverilog REQUIRED)
find_program(VVP vvp REQUIRED)
set(CMAKE_CXX_STANDARD 20)

set(sources ${LCDSIM_HDL_DIR}/lcdsim_lcd.sv ${PROJECT_SOURCE_DIR}/lcd_controller.sv ${PROJECT_SOURCE_DIR}/bench.sv)

function(add_case name e_high_cycles)
  add_executable(${name})
  verilate(${name} SOURCES ${sources} TOP_MODULE bench PREFIX Vbench
           VERILATOR_ARGS --main --timing -GFirstEHighCycles=${e_high_cycles})
  target_link_libraries(${name} PRIVATE lcdsim::dpi)
  add_test(NAME verilator.${name} COMMAND ${name})

  add_custom_target(${name}_vvp ALL
    COMMAND ${IVERILOG} -g2012 -Pbench.FirstEHighCycles=${e_high_cycles} -o ${name}.vvp ${sources})
  add_test(NAME icarus.${name} COMMAND ${VVP} -M ${LCDSIM_VPI_DIR} -m lcdsim ${name}.vvp)
endfunction()

add_case(passes 5)
add_case(fails 3)
set_tests_properties(verilator.fails icarus.fails PROPERTIES WILL_FAIL ON)
