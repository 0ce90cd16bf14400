include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/hullkit)

install(TARGETS hullkit_core EXPORT hullkit-core)
install(DIRECTORY core/include/hullkit TYPE INCLUDE)
install(EXPORT hullkit-core NAMESPACE hullkit:: DESTINATION ${config_dir})
set(pkg_config_names hullkit-core)

if(HULLKIT_OGR)
  install(TARGETS hullkit_ogr EXPORT hullkit-ogr)
  install(TARGETS ogrhull)
  install(TARGETS ogr_HULL DESTINATION ${CMAKE_INSTALL_LIBDIR}/gdalplugins)
  install(DIRECTORY engine/include/hullkit plugin/include/hullkit TYPE INCLUDE)
  install(EXPORT hullkit-ogr NAMESPACE hullkit:: DESTINATION ${config_dir})
  install(FILES ${PROJECT_BINARY_DIR}/hullkit_processing.zip DESTINATION ${CMAKE_INSTALL_DATADIR}/hullkit)
  install(FILES docs/ogrhull.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  list(APPEND pkg_config_names hullkit)
endif()
install(FILES LICENSE TYPE DOC RENAME copyright)

write_basic_package_version_file(hullkit-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/hullkit-config.cmake ${PROJECT_BINARY_DIR}/hullkit-config-version.cmake
  DESTINATION ${config_dir})

# The paths in a .pc file are relative to the file itself, so that the tree can be moved.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(name IN LISTS pkg_config_names)
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()
