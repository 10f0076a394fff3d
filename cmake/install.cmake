include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/haulplan)
install(TARGETS haulplan EXPORT haulplanTargets)
install(TARGETS haulplan_command)
install(DIRECTORY include/haulplan TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(EXPORT haulplanTargets NAMESPACE haulplan:: DESTINATION ${package_dir})
write_basic_package_version_file(haulplanConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/haulplanConfig.cmake ${PROJECT_BINARY_DIR}/haulplanConfigVersion.cmake
        DESTINATION ${package_dir})
