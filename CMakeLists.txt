cmake_minimum_required(VERSION 3.22)
project(haulplan VERSION 0.1.0 DESCRIPTION "Shipment routing on road networks" LANGUAGES CXX)

option(HAULPLAN_TESTS "Build the tests" OFF)
option(HAULPLAN_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)

function(haulplan_configure target)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
    # Without fused multiply-adds, a seed gives the same plan on processors that have them.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                             -Wno-psabi -ffp-contract=off
                                             $<$<BOOL:${HAULPLAN_WERROR}>:-Werror>)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
        # GCC 12 sees overlaps in plain string concatenation.
        target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
endfunction()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM library_sources ${command_sources})

add_library(haulplan ${library_sources})
add_library(haulplan::haulplan ALIAS haulplan)
haulplan_configure(haulplan)
target_compile_features(haulplan PUBLIC cxx_std_20)
target_include_directories(haulplan PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(haulplan PRIVATE fmt::fmt Threads::Threads haulplan::highs ZLIB::ZLIB EXPAT::EXPAT
                                       $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_include_directories(haulplan SYSTEM PRIVATE ${OSMIUM_INCLUDE_DIR})
include(cmake/page.cmake)
set_target_properties(haulplan PROPERTIES POSITION_INDEPENDENT_CODE ON)
# Nothing reads errno after a square root, and setting it keeps a loop from using vector instructions.
target_compile_options(haulplan PRIVATE -fno-semantic-interposition -fno-math-errno)

add_executable(haulplan_command ${command_sources})
haulplan_configure(haulplan_command)
target_link_libraries(haulplan_command PRIVATE haulplan fmt::fmt CLI11::CLI11)
# It only parses arguments, and compiles much sooner like this.
target_compile_options(haulplan_command PRIVATE -O1)
target_compile_definitions(haulplan_command PRIVATE HAULPLAN_VERSION="${PROJECT_VERSION}")
set_target_properties(haulplan_command PROPERTIES OUTPUT_NAME haulplan)

include(cmake/install.cmake)

if(HAULPLAN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
