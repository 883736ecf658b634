add_subdirectory(rig)

pkg_check_modules(LCDSIM_DESIGN_READERS REQUIRED IMPORTED_TARGET GLOBAL expat jansson yaml-0.1)
lcdsim_room(design . USES trace LINKS PkgConfig::LCDSIM_DESIGN_READERS m EXCEPT rig/)
lcdsim_embed(lcdsim_design lcdsim_glue_files FILENAME rig/rig.h rig/verilator_glue.cpp)
lcdsim_embed(lcdsim_design lcdsim_delay_files FILENAME delays/lcdsim_delays.v)
target_include_directories(lcdsim_design PRIVATE rig)
target_compile_definitions(lcdsim_design PRIVATE LCDSIM_RIG_PATH="lib/lcdsim/lcdsim_rig.vpi"
                           LCDSIM_HAS_VPI=$<BOOL:${LCDSIM_VPI_INCLUDE_DIR}>)
add_dependencies(lcdsim_design lcdsim_rig)
