include(GoogleTest)

function(haulplan_configure_tests target)
    haulplan_configure(${target})
    # The library under test keeps its own optimisation; the tests compile much sooner with less.
    target_compile_options(${target} PRIVATE -O1)
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_link_libraries(${target} PUBLIC haulplan fmt::fmt nlohmann_json::nlohmann_json ${ZIP_LIBRARY})
    target_compile_definitions(${target} PRIVATE HAULPLAN_COMMAND="$<TARGET_FILE:haulplan_command>"
                                                 HAULPLAN_SOURCE="${PROJECT_SOURCE_DIR}")
endfunction()

# The folders mirror those of src.
file(GLOB test_sources CONFIGURE_DEPENDS */*_test.cpp support/*.cpp)
add_library(haulplan_test_code OBJECT ${test_sources})
haulplan_configure_tests(haulplan_test_code)
target_link_libraries(haulplan_test_code PUBLIC GTest::gmock GTest::gtest_main)

add_executable(haulplan_tests)
target_link_libraries(haulplan_tests PRIVATE haulplan_test_code)
add_dependencies(haulplan_tests haulplan_command)
gtest_discover_tests(haulplan_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

add_test(NAME Package.AnOutsideProgramBuildsAgainstTheInstalledLibrary
         COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
                 "-DFLAGS=${CMAKE_CXX_FLAGS}" -P ${CMAKE_CURRENT_SOURCE_DIR}/package/run.cmake)

add_test(NAME Package.AnInstalledHighsThatIsTooOldIsPassedOver
         COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/package/old_highs.cmake)

add_test(NAME Folders.TheBuildRefusesAnIncludeFromAFolderThatIsNotListed
         COMMAND ${CMAKE_COMMAND} -DFILES=${PROJECT_SOURCE_DIR}/src/check/checker.hpp -DALLOWED=check
                 -P ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
set_tests_properties(Folders.TheBuildRefusesAnIncludeFromAFolderThatIsNotListed
                     PROPERTIES PASS_REGULAR_EXPRESSION "src/model")

add_executable(haulplan_brute_force EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/bench/brute_force.cpp
               support/fleet_brute_force.cpp support/fleet_problems.cpp support/proof_trial.cpp support/provers.cpp
               support/brute_clock.cpp support/working_rules.cpp support/relay_brute_force.cpp
               support/route_trial.cpp)
haulplan_configure_tests(haulplan_brute_force)
target_compile_options(haulplan_brute_force PRIVATE -O2)

# For scripts/sanitise: the same tests, with some folders of the library compiled again with assertions and a sanitiser. The linker
# takes only the others from the library.
function(haulplan_add_sanitised_tests target sanitisers)
    add_executable(${target} EXCLUDE_FROM_ALL)
    foreach(folder ${ARGN})
        file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.cpp)
        target_sources(${target} PRIVATE ${sources})
        set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
    endforeach()
    haulplan_configure(${target})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    target_compile_options(${target} PRIVATE -O0 -UNDEBUG -fsanitize=${sanitisers} -fno-sanitize-recover=all)
    # In a unity build, GCC takes each source for a header.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    target_link_options(${target} PRIVATE -fsanitize=${sanitisers})
    target_link_libraries(${target} PRIVATE haulplan_test_code haulplan::highs)
endfunction()
set(solver_folders planner search search/core search/linked search/timed exact exact/core exact/dp exact/bounds
                   exact/branching exact/state_flow exact/route_pricing exact/reduction transfer)
haulplan_add_sanitised_tests(haulplan_tests_asan address,undefined,float-cast-overflow text model check evaluate io/parse
                             io/write io/benchmarks io/vroom io/models io/native)
haulplan_add_sanitised_tests(haulplan_tests_search address,undefined evaluate ${solver_folders})
haulplan_add_sanitised_tests(haulplan_tests_tsan thread system lp roads paper/anneal ${solver_folders})

if(HAULPLAN_FUZZ)
    add_executable(haulplan_fuzz fuzz/main.cpp support/fuzz_targets.cpp support/files.cpp support/workbooks.cpp)
    haulplan_configure_tests(haulplan_fuzz)
    target_link_options(haulplan_fuzz PRIVATE -fsanitize=fuzzer)
endif()
