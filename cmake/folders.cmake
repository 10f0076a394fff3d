# Saves each small unit the parsing of these headers. The first target precompiles them for the others.
function(haulplan_share_standard_headers target)
    get_property(owner GLOBAL PROPERTY HAULPLAN_HEADER_OWNER)
    if(owner)
        target_precompile_headers(${target} REUSE_FROM ${owner})
    else()
        target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <filesystem>
                                  <functional> <map> <memory> <numeric> <optional> <span> <string> <unordered_map>
                                  <variant> <vector>)
        set_property(GLOBAL PROPERTY HAULPLAN_HEADER_OWNER ${target})
    endif()
endfunction()

# Makes src/FOLDER a target of its own, whose objects go into the library. It may include the public headers, the
# folders that it USES, and those that they use; the build stops at any other. The folders that it uses must come first,
# so no cycle can form. Its PARTS are subfolders of headers that count as its own.
#
# The sources of a HOT folder are compiled one by one, so that what is inlined into their inner loops does not depend on
# HAULPLAN_UNITY. The objects of a COMMAND_ONLY folder go into the command, so that programs which link the library do not
# need its dependencies.
function(haulplan_folder folder)
    cmake_parse_arguments(own "HOT;COMMAND_ONLY" "" "USES;PARTS;LIBRARIES;INCLUDES" ${ARGN})
    string(REPLACE / _ target haulplan_${folder})
    file(GLOB sources CONFIGURE_DEPENDS src/${folder}/*.cpp)
    add_library(${target} OBJECT ${sources})
    haulplan_configure(${target})
    target_compile_features(${target} PRIVATE cxx_std_20)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include)
    target_include_directories(${target} SYSTEM PRIVATE ${own_INCLUDES})
    target_link_libraries(${target} PRIVATE ${HAULPLAN_FMT} ${own_LIBRARIES})
    # Nothing reads errno after a square root, and setting it keeps a loop from using vector instructions.
    target_compile_options(${target} PRIVATE -fno-semantic-interposition -fno-math-errno)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD_BATCH_SIZE 0)
    if(own_HOT)
        set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
        # The threads library may add a flag, and the precompiled headers hold for one set of flags.
        if(HAULPLAN_UNITY AND NOT Threads::Threads IN_LIST own_LIBRARIES)
            haulplan_share_standard_headers(${target})
        endif()
    endif()
    if(own_COMMAND_ONLY)
        target_compile_options(${target} PRIVATE -O1)
        target_sources(haulplan_cli PRIVATE $<TARGET_OBJECTS:${target}>)
    else()
        target_sources(haulplan PRIVATE $<TARGET_OBJECTS:${target}>)
    endif()

    set(allowed ${folder} ${own_PARTS})
    foreach(used ${own_USES})
        string(REPLACE / _ used_target haulplan_${used})
        get_target_property(inherited ${used_target} HAULPLAN_FOLDERS)
        list(APPEND allowed ${inherited})
    endforeach()
    list(REMOVE_DUPLICATES allowed)
    set_target_properties(${target} PROPERTIES HAULPLAN_FOLDERS "${allowed}")

    set(patterns ${folder} ${own_PARTS})
    list(TRANSFORM patterns REPLACE ".+" "src/\\0/*.[ch]pp")
    file(GLOB files CONFIGURE_DEPENDS ${patterns})
    set(script ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
    set(stamp ${PROJECT_BINARY_DIR}/CMakeFiles/${target}.includes)
    add_custom_command(OUTPUT ${stamp} DEPENDS ${files} ${script}
                       COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" "-DALLOWED=${allowed}" -P ${script}
                       COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
                       COMMENT "Checking what src/${folder} includes" VERBATIM)
    target_sources(${target} PRIVATE ${stamp})
endfunction()
