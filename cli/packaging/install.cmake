# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

install(TARGETS postage)
install(PROGRAMS cli/cluster/postage-slurm TYPE BIN)
install(FILES cli/packaging/postage.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES cli/packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME postage)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN "*.db*" EXCLUDE PATTERN update EXCLUDE)

include(${CMAKE_CURRENT_LIST_DIR}/headers.cmake)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/postage)
install(TARGETS postage_engine postage_storage EXPORT postageTargets)
install(EXPORT postageTargets NAMESPACE postage:: DESTINATION ${package_folder})
write_basic_package_version_file(postageConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cli/packaging/postageConfig.cmake ${PROJECT_BINARY_DIR}/postageConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The postage maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Finds extremal additive bases, with checkpoints, shards and audits.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "sqlite3, libtbb-dev, libsqlite3-dev, libsqlitecpp-dev, libfmt-dev")
include(CPack)
