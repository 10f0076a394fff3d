include(GoogleTest)

file(GLOB test_sources CONFIGURE_DEPENDS *.cpp support/*.cpp)
add_executable(haulplan_tests ${test_sources})
haulplan_configure(haulplan_tests)
# The library under test keeps its own optimisation; the tests compile much sooner with less.
target_compile_options(haulplan_tests PRIVATE -O1)
target_include_directories(haulplan_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(haulplan_tests PRIVATE haulplan fmt::fmt nlohmann_json::nlohmann_json GTest::gmock GTest::gtest_main)
target_compile_definitions(haulplan_tests PRIVATE HAULPLAN_COMMAND="$<TARGET_FILE:haulplan_command>"
                                                  HAULPLAN_SOURCE="${PROJECT_SOURCE_DIR}")
add_dependencies(haulplan_tests haulplan_command)
gtest_discover_tests(haulplan_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

add_test(NAME Package.AnOutsideProgramBuildsAgainstTheInstalledLibrary
         COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
                 "-DFLAGS=${CMAKE_CXX_FLAGS}" -P ${CMAKE_CURRENT_SOURCE_DIR}/package/run.cmake)
