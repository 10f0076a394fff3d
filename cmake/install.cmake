include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/haulplan)
install(TARGETS haulplan EXPORT haulplanTargets)
install(TARGETS haulplan_command)
install(DIRECTORY include/haulplan TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(EXPORT haulplanTargets NAMESPACE haulplan:: DESTINATION ${package_dir})
write_basic_package_version_file(haulplanConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

# A HiGHS that was fetched is installed too, in a folder of its own.
set(installed_highs ${HIGHS_LIBRARY})
cmake_path(IS_PREFIX highs_download ${HIGHS_LIBRARY} highs_was_fetched)
if(highs_was_fetched)
    cmake_path(GET HIGHS_LIBRARY FILENAME highs_file)
    set(installed_highs ${CMAKE_INSTALL_LIBDIR}/haulplan/${highs_file})
    install(FILES ${HIGHS_LIBRARY} DESTINATION ${CMAKE_INSTALL_LIBDIR}/haulplan)
    install(FILES ${highs_fetched}/share/doc/HIGHS/LICENSE.txt TYPE DOC RENAME LICENSE-HiGHS)
    file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(haulplan haulplan_command PROPERTIES
                          INSTALL_RPATH "$ORIGIN/haulplan;$ORIGIN/${bin_to_lib};$ORIGIN/${bin_to_lib}/haulplan")
else()
    set_target_properties(haulplan haulplan_command PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()
configure_package_config_file(cmake/haulplanConfig.cmake.in haulplanConfig.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS installed_highs)
install(FILES ${PROJECT_BINARY_DIR}/haulplanConfig.cmake ${PROJECT_BINARY_DIR}/haulplanConfigVersion.cmake
        DESTINATION ${package_dir})
