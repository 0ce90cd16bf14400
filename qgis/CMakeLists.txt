# The zip that QGIS installs: the provider, with the Python package and the library inside it.
set(plugin ${CMAKE_CURRENT_BINARY_DIR}/hullkit_processing)
set(zip ${PROJECT_BINARY_DIR}/hullkit_processing.zip)
file(GLOB provider_files CONFIGURE_DEPENDS hullkit_processing/*.py hullkit_processing/*.svg)
file(GLOB package_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/hullkit/*.py)
configure_file(metadata.txt.in metadata.txt @ONLY)

add_custom_command(OUTPUT ${zip}
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${plugin}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${plugin}/hullkit
  COMMAND ${CMAKE_COMMAND} -E copy ${provider_files} metadata.txt ${PROJECT_SOURCE_DIR}/LICENSE ${plugin}
  COMMAND ${CMAKE_COMMAND} -E copy ${package_files} ${plugin}/hullkit
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:hullkit_ogr> ${plugin}/hullkit/libhullkit.so
  COMMAND ${CMAKE_COMMAND} -E tar cf ${zip} --format=zip hullkit_processing
  DEPENDS hullkit_ogr ${provider_files} ${package_files} ${CMAKE_CURRENT_BINARY_DIR}/metadata.txt
  VERBATIM)
add_custom_target(hullkit_qgis_zip ALL DEPENDS ${zip})
