cmake_minimum_required(VERSION 3.22)
project(haulplan VERSION 0.1.0 DESCRIPTION "Shipment routing on road networks" LANGUAGES NONE)

include(CheckLanguage)
check_language(CXX)
if(NOT CMAKE_CXX_COMPILER)
    message(FATAL_ERROR "No C++ compiler was found. On Debian or Ubuntu: apt-get install g++")
endif()
enable_language(CXX)

option(HAULPLAN_TESTS "Build the tests" OFF)
option(HAULPLAN_FUZZ "With the tests, build the program for libFuzzer" OFF)
option(HAULPLAN_WERROR "Treat warnings as errors" OFF)
option(HAULPLAN_PYTHON "Build the Python package" OFF)
option(HAULPLAN_UNITY "Compile several sources at once, which shortens a whole build" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)

function(haulplan_configure target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${HAULPLAN_UNITY})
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

add_library(haulplan)
add_library(haulplan::haulplan ALIAS haulplan)
target_compile_features(haulplan PUBLIC cxx_std_20)
target_include_directories(haulplan PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(haulplan PRIVATE ${HAULPLAN_FMT} Threads::Threads haulplan::highs ZLIB::ZLIB EXPAT::EXPAT
                                       Iconv::Iconv ${ZIP_LIBRARY} ${UTF8PROC_LIBRARY} ${XLSXWRITER_LIBRARY})

include(cmake/folders.cmake)
set(json nlohmann_json::nlohmann_json)
haulplan_folder(system HOT LIBRARIES Threads::Threads)
haulplan_folder(text USES system)
haulplan_folder(lp HOT LIBRARIES haulplan::highs)
haulplan_folder(model USES text)
haulplan_folder(evaluate USES model lp)
haulplan_folder(check USES model)
haulplan_folder(roads HOT USES model)
haulplan_folder(search/core HOT USES evaluate)
haulplan_folder(search/linked HOT USES search/core)
haulplan_folder(search/timed HOT USES search/core lp PARTS search/timed/rules)
haulplan_folder(search USES search/linked search/timed)
haulplan_folder(exact/core USES evaluate)
haulplan_folder(exact/dp USES exact/core)
haulplan_folder(exact/bounds HOT USES exact/core roads)
haulplan_folder(exact/branching USES exact/core)
haulplan_folder(exact/state_flow HOT USES exact/branching lp)
haulplan_folder(exact/route_pricing HOT USES exact/branching lp)
haulplan_folder(exact/reduction USES exact/state_flow exact/route_pricing)
haulplan_folder(exact USES exact/dp exact/bounds exact/reduction)
haulplan_folder(transfer HOT USES evaluate exact/core)
haulplan_folder(paper/formulation USES model lp)
haulplan_folder(paper/compact USES paper/formulation)
haulplan_folder(paper/paths USES paper/formulation)
haulplan_folder(paper/anneal HOT USES paper/compact)
haulplan_folder(paper/qaoa USES exact/route_pricing)
haulplan_folder(planner USES check search exact transfer paper/anneal paper/paths paper/qaoa)
haulplan_folder(edit USES planner)
haulplan_folder(reroute USES edit)
haulplan_folder(io/parse USES model LIBRARIES ${json} EXPAT::EXPAT Iconv::Iconv
                INCLUDES ${ZIP_INCLUDE_DIR} ${UTF8PROC_INCLUDE_DIR})
haulplan_folder(io/write USES io/parse LIBRARIES ${json})
haulplan_folder(roads/osm USES roads io/parse LIBRARIES ${json} ZLIB::ZLIB EXPAT::EXPAT INCLUDES ${OSMIUM_INCLUDE_DIR})
haulplan_folder(io/benchmarks USES io/parse LIBRARIES ${json})
haulplan_folder(io/vroom USES io/write LIBRARIES ${json})
haulplan_folder(io/models USES io/write LIBRARIES ${json})
haulplan_folder(io/native USES io/benchmarks io/vroom roads/osm LIBRARIES ${json})
haulplan_folder(report USES planner io/write LIBRARIES ${json} INCLUDES ${XLSXWRITER_INCLUDE_DIR} ${ZIP_INCLUDE_DIR}
                                                                       ${UTF8PROC_INCLUDE_DIR})
include(cmake/page.cmake)

# The command and the Python package share it.
file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_library(haulplan_cli STATIC ${cli_sources})
haulplan_configure(haulplan_cli)
target_link_libraries(haulplan_cli PUBLIC haulplan PRIVATE ${HAULPLAN_FMT} CLI11::CLI11)
# It only parses arguments, and compiles much sooner like this.
target_compile_options(haulplan_cli PRIVATE -O1)
target_compile_definitions(haulplan_cli PUBLIC HAULPLAN_VERSION="${PROJECT_VERSION}")
set_target_properties(haulplan_cli PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD_BATCH_SIZE 0)

add_executable(haulplan_command src/command/main.cpp)
haulplan_configure(haulplan_command)
target_link_libraries(haulplan_command PRIVATE haulplan_cli)
set_target_properties(haulplan_command PROPERTIES OUTPUT_NAME haulplan)

include(cmake/install.cmake)

if(HAULPLAN_PYTHON)
    add_subdirectory(python)
endif()

if(HAULPLAN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
