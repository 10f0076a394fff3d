cmake_minimum_required(VERSION 3.22)
project(first_plan LANGUAGES CXX)

find_package(haulplan REQUIRED)
add_executable(first_plan first_plan.cpp)
target_link_libraries(first_plan PRIVATE haulplan::haulplan)
