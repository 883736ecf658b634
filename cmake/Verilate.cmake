# Adds the probed SoC with `cpu` to `target`, as the class `prefix`. Further arguments go to verilate().
function(lcdsim_verilate target prefix cpu)
  string(TOUPPER ${cpu} name)
  set(cosim ${PROJECT_SOURCE_DIR}/sim/sources/cosim)
  # Relative, as Verilator writes the paths into its messages and so into the program.
  foreach(source ${PROJECT_SOURCE_DIR}/rtl/cpu/cores.vlt ${cosim}/probes.vlt ${cosim}/lcdsim_probed_soc.sv ${LCDSIM_SOC_${cpu}})
    file(RELATIVE_PATH source ${CMAKE_CURRENT_SOURCE_DIR} ${source})
    list(APPEND relative_sources ${source})
  endforeach()
  verilate(${target} PREFIX ${prefix} TOP_MODULE lcdsim_probed_soc SOURCES ${relative_sources} ${ARGN}
           DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${prefix}
           VERILATOR_ARGS -DLCDSIM_${name} -O3 --flatten --x-assign 0 --x-initial 0 --timescale 1ns/1ps --no-timing
           OPT_GLOBAL -O1)
  # A generated file spends most of its time on Verilator's headers, so those of a model are compiled as one.
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "/${prefix}/[^/]+\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${prefix})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # Generated code is not held to our warnings.
  get_target_property(generated ${target} INTERFACE_INCLUDE_DIRECTORIES)
  set_target_properties(${target} PROPERTIES INTERFACE_SYSTEM_INCLUDE_DIRECTORIES "${generated}"
                        POSITION_INDEPENDENT_CODE OFF EXPORT_COMPILE_COMMANDS OFF)
  target_compile_options(${target} PRIVATE -w -O2 -fPIE -ffile-prefix-map=${PROJECT_BINARY_DIR}/=)
endfunction()
