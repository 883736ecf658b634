# What a user's own bench links. Only the writers of report files need more libraries than the model does,
# and a bench that asks for no such file links none of them.
file(GLOB sources CONFIGURE_DEPENDS ../judge/*.c ../report/text/*.c ../report/timeline/*.c)
list(FILTER sources EXCLUDE REGEX "/(comparison|coverage)\\.c$")
foreach(name
    base/arena base/escape base/files base/inputs base/progress base/scratch base/table base/texts base/words
    report/annotated report/delivery report/json report/junit report/outputs report/page report/png
    report/sdc report/source_text report/transfer_log
    ../waves/src/read/temporary
    ../waves/src/write/copy ../waves/src/write/no_fst ../waves/src/write/pin_columns ../waves/src/write/vcd_writer)
  list(APPEND sources ../${name}.c)
endforeach()
add_library(lcdsim_checker STATIC checker.c checker_reports.c ${sources})
file(GLOB page_files CONFIGURE_DEPENDS ../report/page/*)
lcdsim_embed(lcdsim_checker lcdsim_page_files FILENAME ${page_files})
add_custom_command(TARGET lcdsim_checker POST_BUILD VERBATIM
  COMMAND ${CMAKE_COMMAND} -DARCHIVE=$<TARGET_FILE:lcdsim_checker> -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY}
          -P ${PROJECT_SOURCE_DIR}/cmake/PrefixSymbols.cmake)
add_library(lcdsim::checker ALIAS lcdsim_checker)
set_target_properties(lcdsim_checker PROPERTIES EXPORT_NAME checker)
lcdsim_own_code(lcdsim_checker)
target_include_directories(lcdsim_checker PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/sim/include>
                           PRIVATE $<TARGET_PROPERTY:lcdsim_report,INCLUDE_DIRECTORIES>)
target_link_libraries(lcdsim_checker PUBLIC lcdsim_model $<TARGET_NAME_IF_EXISTS:PkgConfig::LCDSIM_WRITERS>)

add_library(lcdsim_dpi STATIC hdl.c hdl_reports.c)
add_library(lcdsim::dpi ALIAS lcdsim_dpi)
set_target_properties(lcdsim_dpi PROPERTIES EXPORT_NAME dpi)
lcdsim_own_code(lcdsim_dpi)
target_include_directories(lcdsim_dpi PRIVATE ../base ../elf ../judge ../report)
target_link_libraries(lcdsim_dpi PUBLIC lcdsim_checker)

# As find_package() sets them, for a project that fetches lcdsim.
set(LCDSIM_HDL_DIR ${CMAKE_CURRENT_SOURCE_DIR}/hdl CACHE INTERNAL "")
set(LCDSIM_CMAKE_DIR ${PROJECT_SOURCE_DIR}/cmake CACHE INTERNAL "")
set(LCDSIM_VPI_DIR ${PROJECT_BINARY_DIR}/lib/lcdsim CACHE INTERNAL "")

# A library that a simulator loads. It stays loaded, as it has work to do when the process exits.
function(lcdsim_plugin target source name suffix)
  add_library(${target} MODULE ${source})
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name} SUFFIX ${suffix}
                        LIBRARY_OUTPUT_DIRECTORY ${LCDSIM_VPI_DIR})
  lcdsim_own_code(${target})
  target_include_directories(${target} PRIVATE .)
  target_link_libraries(${target} PRIVATE lcdsim_dpi)
  target_link_options(${target} PRIVATE LINKER:-z,nodelete LINKER:-u,lcdsim_hdl_add_reports)
endfunction()

lcdsim_plugin(lcdsim_ghdl plugins/vhpi.c lcdsim_ghdl .so)
# A source that the reports need, and that the list above lacks, is an error here.
target_link_options(lcdsim_ghdl PRIVATE LINKER:-z,defs)
if(LCDSIM_VPI_INCLUDE_DIR)
  lcdsim_plugin(lcdsim_vpi plugins/vpi.c lcdsim .vpi)
  target_include_directories(lcdsim_vpi SYSTEM PRIVATE ${LCDSIM_VPI_INCLUDE_DIR})
endif()
