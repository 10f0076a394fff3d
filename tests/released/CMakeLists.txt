cmake_minimum_required(VERSION 3.22)
project(released LANGUAGES CXX)

find_package(haulplan REQUIRED)
add_executable(released functions.cpp main.cpp types.cpp)
set_target_properties(released PROPERTIES UNITY_BUILD ON)
target_link_libraries(released PRIVATE haulplan::haulplan)
