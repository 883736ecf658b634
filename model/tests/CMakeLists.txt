add_library(lcdsim_traffic STATIC EXCLUDE_FROM_ALL traffic.c)
lcdsim_own_code(lcdsim_traffic)
target_include_directories(lcdsim_traffic PUBLIC .)
target_link_libraries(lcdsim_traffic PUBLIC lcdsim_model)
lcdsim_sanitized_twin(lcdsim_traffic)

foreach(name display edges limits profiles property protocol)
  lcdsim_c_test(model.${name} ${name}.c lcdsim_traffic)
endforeach()
