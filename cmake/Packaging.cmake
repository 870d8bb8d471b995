# cmake --install, and the Debian package.
include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/besselia)

install(TARGETS besselia_core besselia_c besselia_toms831 EXPORT besselia-core)
install(EXPORT besselia-core NAMESPACE besselia:: DESTINATION ${config_folder})
install(DIRECTORY core/include/ TYPE INCLUDE)
if(TARGET besselia_reference)
  install(TARGETS besselia_reference EXPORT besselia-reference)
  install(EXPORT besselia-reference NAMESPACE besselia:: DESTINATION ${config_folder})
  install(DIRECTORY reference/include/ TYPE INCLUDE)
endif()
if(TARGET besselia)
  install(TARGETS besselia)
endif()
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

configure_package_config_file(cmake/besseliaConfig.cmake.in besseliaConfig.cmake
  INSTALL_DESTINATION ${config_folder})
write_basic_package_version_file(besseliaConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/besseliaConfig.cmake
  ${PROJECT_BINARY_DIR}/besseliaConfigVersion.cmake cmake/FindArb.cmake DESTINATION ${config_folder})

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/besselia.pc.in besselia.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/besselia.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The besselia project" CACHE STRING "The package's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libflint-arb-dev | libflint-dev (>= 3), libmpfr-dev")
include(CPack)
