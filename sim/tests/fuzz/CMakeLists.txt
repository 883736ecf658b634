# waves/tests/fuzz/run.sh builds these with clang, from a checker-only build. Here they are only known to the linter.
set(avr ../../sources/avr)
add_library(fuzz_surroundings OBJECT EXCLUDE_FROM_ALL surroundings.c ../../cli/mcu_options.c ${avr}/chips.c ${avr}/mcu_build.c
            ${avr}/arduino.c)
lcdsim_own_code(fuzz_surroundings)
target_include_directories(fuzz_surroundings PUBLIC ../../sources/design/rig)
target_link_libraries(fuzz_surroundings PUBLIC lcdsim_cli)
foreach(function access stat open fopen opendir glob cache_fetch cache_store scratch_folder workspace_open)
  target_link_options(fuzz_surroundings INTERFACE LINKER:--wrap=${function})
endforeach()

foreach(name design firmware options)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL ${name}.c)
  lcdsim_own_code(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE fuzz_surroundings $<TARGET_NAME_IF_EXISTS:PkgConfig::LCDSIM_DWARF>)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
target_sources(fuzz_firmware PRIVATE ${avr}/intel_hex.c ${avr}/mcu_image.c ${avr}/mcu_lines.c)

# Clang alone objects to adding 0 to a null pointer, which the loops over this room's empty lists do.
if(CMAKE_C_FLAGS MATCHES fuzzer)
  target_compile_options(lcdsim_design PRIVATE -fno-sanitize=pointer-overflow)
endif()
