cmake_minimum_required(VERSION 3.21)
project(lcdsim_systemc_example C CXX)
enable_testing()
find_package(lcdsim REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)
set(CMAKE_CXX_STANDARD 17)

add_executable(bench main.cpp)
target_link_libraries(bench PRIVATE lcdsim::checker PkgConfig::SYSTEMC)

add_test(NAME systemc.passes COMMAND bench)
add_test(NAME systemc.fails COMMAND bench hasty)
set_tests_properties(systemc.fails PROPERTIES WILL_FAIL ON)
