add_library(lcdsim_waves STATIC
  src/compare.c src/csv_heading.c src/csv_rows.c src/grow.c src/input.c src/map_names.c src/map_search.c
  src/map_syntax.c src/pin_columns.c src/replay.c src/sample_grid.c src/signals.c src/sigrok.c src/trace.c
  src/vcd_body.c src/vcd_header.c src/vcd_ids.c src/vcd_scan.c src/vcd_writer.c)
lcdsim_own_code(lcdsim_waves)
target_include_directories(lcdsim_waves PUBLIC include)
target_link_libraries(lcdsim_waves PUBLIC lcdsim_model PRIVATE PkgConfig::LCDSIM_READERS)

if(LCDSIM_FSTAPI_DIR)
  add_library(lcdsim_fstapi STATIC ${LCDSIM_FSTAPI_DIR}/fstapi.c ${LCDSIM_FSTAPI_DIR}/fastlz.c ${LCDSIM_FSTAPI_DIR}/lz4.c)
  target_include_directories(lcdsim_fstapi SYSTEM PUBLIC ${LCDSIM_FSTAPI_DIR})
  target_compile_definitions(lcdsim_fstapi PRIVATE _GNU_SOURCE FST_CONFIG_INCLUDE="fst_config.h")
  target_compile_options(lcdsim_fstapi PRIVATE -w -O2)
  target_link_libraries(lcdsim_fstapi PRIVATE PkgConfig::LCDSIM_READERS)
  target_sources(lcdsim_waves PRIVATE src/fst.c src/fst_child.c src/fst_writer.c)
  target_link_libraries(lcdsim_waves PRIVATE lcdsim_fstapi)
else()
  target_sources(lcdsim_waves PRIVATE src/no_fst.c)
endif()

if(LCDSIM_TESTS)
  lcdsim_sanitized_twin(lcdsim_waves)
  add_subdirectory(tests)
endif()
