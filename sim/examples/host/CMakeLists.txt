cmake_minimum_required(VERSION 3.21)
project(lcdsim_host_example C)
enable_testing()
find_package(lcdsim REQUIRED)

add_executable(driver_test main.c virtual_port.c)
target_link_libraries(driver_test PRIVATE lcdsim::checker lcdsim::hd44780)

add_test(NAME host.passes COMMAND driver_test)
add_test(NAME host.fails COMMAND driver_test hasty)
set_tests_properties(host.fails PROPERTIES WILL_FAIL ON)
