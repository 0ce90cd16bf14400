hullkit_test(plugin_test
  SOURCES command_test.cpp direct_readers_test.cpp gdal_api_test.cpp groups_test.cpp layers.cpp
    module_test.cpp parsers_test.cpp sqlite_pages_test.cpp
  LIBRARIES hullkit_files hullkit_checker)
target_compile_definitions(plugin_test PRIVATE
  OGRHULL="$<TARGET_FILE:ogrhull>" SAMPLE_DATA="${PROJECT_SOURCE_DIR}/sample_data")
add_dependencies(plugin_test ogrhull)
set_tests_properties(plugin_test PROPERTIES
  ENVIRONMENT TSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/tsan.supp)
