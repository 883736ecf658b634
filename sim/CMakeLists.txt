# The model with the text report: what a user's own bench links.
add_library(lcdsim_checker STATIC
  report/checker.c report/configure.c report/escape.c report/expected_screen.c report/messages.c report/report.c
  report/text.c report/text_screen.c report/verdict.c report/waivers.c)
add_library(lcdsim::checker ALIAS lcdsim_checker)
set_target_properties(lcdsim_checker PROPERTIES EXPORT_NAME checker)
lcdsim_own_code(lcdsim_checker)
target_include_directories(lcdsim_checker PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_include_directories(lcdsim_checker PRIVATE firmware)
target_link_libraries(lcdsim_checker PUBLIC lcdsim_model)

lcdsim_room(judge judge USES pins)

add_executable(lcdsim_program
  cli/check.c cli/diff.c cli/judging.c cli/listings.c cli/main.c cli/options.c cli/outputs.c cli/scratch.c
  cli/signals.c cli/trace_input.c
  report/annotated.c report/diff_report.c report/json.c report/junit.c report/page.c report/png.c
  report/timeline.c report/transfer_log.c)
add_executable(lcdsim::program ALIAS lcdsim_program)
set_target_properties(lcdsim_program PROPERTIES OUTPUT_NAME lcdsim EXPORT_NAME program
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
lcdsim_own_code(lcdsim_program)
target_include_directories(lcdsim_program PRIVATE report firmware)
target_compile_definitions(lcdsim_program PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcdsim_program PRIVATE lcdsim_checker lcdsim_judge lcdsim_write PkgConfig::LCDSIM_WRITERS)
file(GLOB page_files CONFIGURE_DEPENDS report/page/*)
lcdsim_embed(lcdsim_program lcdsim_page_files FILENAME ${page_files})

if(LCDSIM_CHECKER_ONLY)
  target_sources(lcdsim_program PRIVATE cli/no_simulator.c)
else()
  add_subdirectory(cosim)
  target_sources(lcdsim_program PRIVATE
    cli/bench_options.c cli/pool.c cli/progress.c cli/run.c cli/simulation.c cli/sweep.c cli/sweep_batch.c
    cli/sweep_plan.c cli/sweep_search.c report/sweep_report.c
    firmware/compile.c firmware/debug_info.c firmware/image.c firmware/stacks.c)
  target_include_directories(lcdsim_program PRIVATE firmware)
  target_compile_definitions(lcdsim_program PRIVATE LCDSIM_DATA_FROM_BIN="../share/lcdsim"
                             LCDSIM_DATA_STAND_IN="${LCDSIM_DATA_STAND_IN}")
  target_link_libraries(lcdsim_program PRIVATE lcdsim_cosim PkgConfig::LCDSIM_DWARF m)
  add_dependencies(lcdsim_program lcdsim_firmware_libraries)
endif()

add_subdirectory(dpi)

if(LCDSIM_TESTS)
  lcdsim_sanitize_rooms()
  lcdsim_sanitized_twin(lcdsim_checker)
  lcdsim_sanitized_twin(lcdsim_program)
  set_target_properties(lcdsim_program_sanitized PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  add_subdirectory(tests)
  if(NOT LCDSIM_CHECKER_ONLY)
    add_subdirectory(perf)
  endif()
endif()
