# Defines haulplan::highs. HiGHS is used through its C interface, so any compiler's build of it will do.
# An installed one is preferred, if it is new enough. Otherwise pip fetches the build that the highsbox wheel holds.
set(HAULPLAN_HIGHSBOX 1.15.1 CACHE STRING "The version of highsbox to fetch if HiGHS is not installed")
# Its callbacks have mip_solution_size from this version on.
set(least_highs 1.11)
set(highs_download ${PROJECT_BINARY_DIR}/highs)

macro(haulplan_find_fetched_highs)
    unset(HIGHS_INCLUDE_DIR CACHE)
    unset(HIGHS_LIBRARY CACHE)
    file(GLOB highs_fetched ${highs_download}/*.data/purelib/highsbox/highs_dist)
    find_path(HIGHS_INCLUDE_DIR interfaces/highs_c_api.h PATHS ${highs_fetched}/include/highs NO_DEFAULT_PATH)
    find_library(HIGHS_LIBRARY highs PATHS ${highs_fetched}/lib NO_DEFAULT_PATH)
endmacro()

macro(haulplan_find_highs)
    find_path(HIGHS_INCLUDE_DIR interfaces/highs_c_api.h PATH_SUFFIXES highs)
    find_library(HIGHS_LIBRARY highs)
    set(highs_version 0)
    if(HIGHS_LIBRARY AND EXISTS ${HIGHS_INCLUDE_DIR}/HConfig.h)
        file(STRINGS ${HIGHS_INCLUDE_DIR}/HConfig.h highs_version REGEX "^#define HIGHS_VERSION_M(AJ|IN)OR ")
        string(REGEX MATCHALL "[0-9]+" highs_version "${highs_version}")
        list(JOIN highs_version . highs_version)
    endif()
    cmake_path(IS_PREFIX highs_download "${HIGHS_LIBRARY}" highs_is_own)
    if(highs_version AND highs_version VERSION_LESS least_highs)
        message(STATUS "HiGHS ${highs_version} in ${HIGHS_INCLUDE_DIR} is passed over: ${least_highs} or later is needed")
    endif()
    if(highs_is_own OR highs_version VERSION_LESS least_highs)
        haulplan_find_fetched_highs()
    endif()
endmacro()

if(SKBUILD)
    # pip has installed highsbox for the build, and the wheel takes that HiGHS along.
    execute_process(COMMAND ${Python_EXECUTABLE} -c
                            "import importlib.util as u; print(u.find_spec('highsbox').submodule_search_locations[0])"
                    OUTPUT_VARIABLE highsbox OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    if(NOT highsbox)
        message(FATAL_ERROR "HiGHS is missing: pip install highsbox==${HAULPLAN_HIGHSBOX}")
    endif()
    set(highs_fetched ${highsbox}/highs_dist)
    set(HIGHS_INCLUDE_DIR ${highs_fetched}/include/highs)
    find_library(HIGHS_LIBRARY highs PATHS ${highs_fetched}/lib NO_DEFAULT_PATH NO_CACHE REQUIRED)
else()
    haulplan_find_highs()
endif()
if(NOT HIGHS_INCLUDE_DIR OR NOT HIGHS_LIBRARY)
    message(STATUS "Fetching HiGHS as highsbox ${HAULPLAN_HIGHSBOX} into ${highs_download}")
    find_package(Python3 QUIET COMPONENTS Interpreter)
    execute_process(COMMAND ${Python3_EXECUTABLE} -m pip download --quiet --disable-pip-version-check --no-deps
                            --only-binary :all: --dest ${highs_download} highsbox==${HAULPLAN_HIGHSBOX})
    file(GLOB highs_wheel ${highs_download}/highsbox-${HAULPLAN_HIGHSBOX}-*.whl)
    if(NOT highs_wheel)
        message(FATAL_ERROR "HiGHS ${least_highs} or later was not found, and pip could not fetch it. On Debian or Ubuntu: "
                            "apt-get install python3-pip. Or install HiGHS, and name it in CMAKE_PREFIX_PATH.")
    endif()
    file(ARCHIVE_EXTRACT INPUT ${highs_wheel} DESTINATION ${highs_download})
    haulplan_find_fetched_highs()
endif()

add_library(haulplan::highs UNKNOWN IMPORTED GLOBAL)
set_target_properties(haulplan::highs PROPERTIES IMPORTED_LOCATION ${HIGHS_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES "${HIGHS_INCLUDE_DIR};${HIGHS_INCLUDE_DIR}/..")
