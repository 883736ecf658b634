# What every target of ours shares.

set(LCDSIM_DATA_DIR share/lcdsim)
# The build tree is laid out like the installed one, so the program finds its data the same way in both.
set(LCDSIM_BUILD_DATA_DIR ${PROJECT_BINARY_DIR}/share/lcdsim)
set(LCDSIM_DATA_STAND_IN /lcdsim-data)
file(MAKE_DIRECTORY ${LCDSIM_BUILD_DATA_DIR})

function(lcdsim_own_code target)
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow $<$<BOOL:${LCDSIM_WERROR}>:-Werror>
                         -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
  # A project that fetches lcdsim and sets no build type still gets a fast program.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2>)
endfunction()

# Builds text files into `target` as the array `symbol`, declared in <symbol>.h.
# Each is known by its name, or by its name without the extension if `name_part` is STEM.
function(lcdsim_embed target symbol name_part)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded/${symbol})
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Embed.cmake)
  add_custom_command(
    OUTPUT ${output}.c ${output}.h
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DSYMBOL=${symbol} -DNAME_PART=${name_part} "-DFILES=${ARGN}" -P ${script}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${ARGN} ${script}
    VERBATIM)
  target_sources(${target} PRIVATE ${output}.c ${output}.h)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()
