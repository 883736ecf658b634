# What a user's own bench links: the judge and the text report, less the parts that need other libraries.
add_library(lcdsim_checker STATIC checker.c
  "$<FILTER:$<TARGET_OBJECTS:lcdsim_judge>,EXCLUDE,(trace|comparison|judge/program/)[^/]*$>"
  "$<FILTER:$<TARGET_OBJECTS:lcdsim_report>,INCLUDE,/report/text/>")
add_library(lcdsim::checker ALIAS lcdsim_checker)
set_target_properties(lcdsim_checker PROPERTIES EXPORT_NAME checker)
lcdsim_own_code(lcdsim_checker)
target_include_directories(lcdsim_checker PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/sim/include>
                           PRIVATE ../firmware ../judge ../report)
target_link_libraries(lcdsim_checker PUBLIC lcdsim_model)

add_library(lcdsim_dpi STATIC hdl.c)
add_library(lcdsim::dpi ALIAS lcdsim_dpi)
set_target_properties(lcdsim_dpi PROPERTIES EXPORT_NAME dpi)
lcdsim_own_code(lcdsim_dpi)
target_include_directories(lcdsim_dpi PRIVATE ../report)
target_link_libraries(lcdsim_dpi PUBLIC lcdsim_checker)

if(LCDSIM_VPI_INCLUDE_DIR)
  add_library(lcdsim_vpi MODULE vpi.c)
  set_target_properties(lcdsim_vpi PROPERTIES PREFIX "" OUTPUT_NAME lcdsim SUFFIX .vpi)
  lcdsim_own_code(lcdsim_vpi)
  target_include_directories(lcdsim_vpi SYSTEM PRIVATE ${LCDSIM_VPI_INCLUDE_DIR})
  target_link_libraries(lcdsim_vpi PRIVATE lcdsim_dpi)
endif()

add_subdirectory(rig)
