# The rig is loaded into the simulators that `lcdsim rtl` starts. The program finds it by this fixed path.
add_library(lcdsim_rig MODULE board.c recorder.c rig.c sender.c watchdog.c)
set_target_properties(lcdsim_rig PROPERTIES PREFIX "" OUTPUT_NAME lcdsim_rig SUFFIX .vpi
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lcdsim)
lcdsim_own_code(lcdsim_rig)
file(GLOB buses CONFIGURE_DEPENDS ../peripheral/buses/*.c)
target_sources(lcdsim_rig PRIVATE master.c ../peripheral/link.c ${buses})
target_include_directories(lcdsim_rig PRIVATE ..)
target_link_libraries(lcdsim_rig PRIVATE lcdsim_write lcdsim_pins)
# Under Verilator there is no VPI for its calls to bind to.
target_link_options(lcdsim_rig PRIVATE LINKER:-z,lazy LINKER:--as-needed LINKER:--exclude-libs,ALL)
if(LCDSIM_VPI_INCLUDE_DIR)
  target_sources(lcdsim_rig PRIVATE icarus_delay.c icarus_error.c vpi_glue.c)
  target_include_directories(lcdsim_rig SYSTEM PRIVATE ${LCDSIM_VPI_INCLUDE_DIR})
endif()
if(PROJECT_IS_TOP_LEVEL)
  install(TARGETS lcdsim_rig LIBRARY DESTINATION lib/lcdsim)
endif()
