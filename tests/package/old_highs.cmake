# Configures a project that has an installed HiGHS of each version in its way, and one that is new enough besides.
set(scratch ${BUILD}/old-highs-test)
foreach(minor 10 11)
    file(REMOVE_RECURSE ${scratch})
    file(WRITE ${scratch}/other/include/highs/interfaces/highs_c_api.h "")
    file(WRITE ${scratch}/other/include/highs/HConfig.h "#define HIGHS_VERSION_MAJOR 1\n#define HIGHS_VERSION_MINOR ${minor}\n")
    file(WRITE ${scratch}/other/lib/libhighs.so "")
    # It stands where pip would have put it, so nothing is fetched.
    set(fetched ${scratch}/build/highs/own.data/purelib/highsbox/highs_dist)
    file(WRITE ${fetched}/include/highs/interfaces/highs_c_api.h "")
    file(WRITE ${fetched}/lib/libhighs.so "")
    file(WRITE ${scratch}/CMakeLists.txt "cmake_minimum_required(VERSION 3.22)\nproject(user NONE)\n"
                                         "include(${CMAKE_CURRENT_LIST_DIR}/../../cmake/highs.cmake)\n"
                                         "message(STATUS \"uses \${HIGHS_LIBRARY}\")\n")
    execute_process(COMMAND ${CMAKE_COMMAND} -S ${scratch} -B ${scratch}/build -DCMAKE_PREFIX_PATH=${scratch}/other
                    OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
    string(FIND "${output}" "uses ${scratch}/other/lib" uses_installed)
    if((minor EQUAL 10 AND uses_installed GREATER -1) OR (minor EQUAL 11 AND uses_installed EQUAL -1))
        message(FATAL_ERROR "With HiGHS 1.${minor} installed:\n${output}")
    endif()
endforeach()
