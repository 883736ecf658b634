file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
add_library(lcdsim_model STATIC ${sources})
add_library(lcdsim::model ALIAS lcdsim_model)
set_target_properties(lcdsim_model PROPERTIES OUTPUT_NAME lcdsim EXPORT_NAME model)
lcdsim_own_code(lcdsim_model)
target_include_directories(lcdsim_model PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_include_directories(lcdsim_model PRIVATE src)
target_link_libraries(lcdsim_model PRIVATE PkgConfig::LCDSIM_INIH)

# Every pin event passes through these small files. Compiled as one, they can be inlined into each other.
file(GLOB checkers CONFIGURE_DEPENDS src/bus/*.c src/protocol/*.c)
set_source_files_properties(src/ledger.c src/model.c ${checkers} PROPERTIES UNITY_GROUP checkers)
set_target_properties(lcdsim_model PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_compile_options(lcdsim_model PRIVATE -fno-semantic-interposition)

set(profiles sdec-1602 sdec-1602a-3v3 sdec-ssc2a16 lxd-1602 jean-2004 hd44780u-5v hd44780u-3v ks0066u-5v ks0066u-3v
             splc780d-5v splc780d-3v st7066-5v)
list(TRANSFORM profiles REPLACE .+ profiles/\\0.ini)
lcdsim_embed(lcdsim_model lcdsim_profile_files STEM ${profiles})
file(GLOB fonts CONFIGURE_DEPENDS fonts/*.txt)
lcdsim_embed(lcdsim_model lcdsim_font_files STEM ${fonts})

if(LCDSIM_TESTS)
  lcdsim_sanitized_twin(lcdsim_model)
  # The twin compiles the checkers one by one, which tells clang-tidy and editors their flags.
  set_target_properties(lcdsim_model_sanitized PROPERTIES EXPORT_COMPILE_COMMANDS ON)
  add_subdirectory(tests)
endif()
