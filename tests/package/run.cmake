# Installs the build into a scratch prefix, then builds and runs examples/library and tests/released against that
# alone.
set(scratch ${BUILD}/package-test)
file(REMOVE_RECURSE ${scratch})

function(run)
    execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
    set(output "${output}" PARENT_SCOPE)
endfunction()

function(build_against_install source folder)
    run(${CMAKE_COMMAND} -S ${source} -B ${scratch}/${folder}
        -DCMAKE_PREFIX_PATH=${scratch}/prefix -DCMAKE_CXX_COMPILER=${COMPILER} "-DCMAKE_CXX_FLAGS=${FLAGS}")
    run(${CMAKE_COMMAND} --build ${scratch}/${folder})
endfunction()

run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${scratch}/prefix)
run(${scratch}/prefix/bin/haulplan --version)
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${scratch}/prefix/bin/haulplan RESOLVED_DEPENDENCIES_VAR libraries)
foreach(library ${libraries})
    cmake_path(IS_PREFIX BUILD ${library} NORMALIZE in_build)
    cmake_path(IS_PREFIX scratch ${library} NORMALIZE in_prefix)
    if(in_build AND NOT in_prefix)
        message(FATAL_ERROR "The installed command needs the build folder, for ${library}")
    endif()
endforeach()
build_against_install(${CMAKE_CURRENT_LIST_DIR}/../../examples/library build)
run(${scratch}/build/first_plan)

# One van, for 40, takes both loads from the mill through the town to the port: 12 + 7 at 2 each.
if(NOT output MATCHES "cost 78\n")
    message(FATAL_ERROR "Unexpected output:\n${output}")
endif()

build_against_install(${CMAKE_CURRENT_LIST_DIR}/../released released)
run(${scratch}/released/released ${scratch}/released/files)
