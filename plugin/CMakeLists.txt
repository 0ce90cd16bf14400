# Asked for 3.6, some releases of GDAL accept no later minor version, so it is compared here.
find_package(GDAL REQUIRED CONFIG)
if(GDAL_VERSION VERSION_LESS 3.6)
  message(FATAL_ERROR "hullkit needs GDAL 3.6 or later, and found ${GDAL_VERSION}. "
    "-DHULLKIT_OGR=OFF builds the core alone.")
endif()
find_package(FastFloat REQUIRED CONFIG)
find_package(tsl-robin-map REQUIRED CONFIG)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(hullkit_libraries REQUIRED IMPORTED_TARGET libutf8proc proj sqlite3 uchardet)

# The library exports only its interface, so the tests and the fuzzers link these objects instead.
add_library(hullkit_engine OBJECT
  src/c_api.cpp
  src/data/field.cpp
  src/data/report.cpp
  src/data/rows.cpp
  src/data/values.cpp
  src/engine/figure.cpp
  src/engine/globe.cpp
  src/engine/globe_buffer.cpp
  src/engine/group.cpp
  src/engine/group_table.cpp
  src/engine/intake.cpp
  src/engine/job.cpp
  src/engine/outlines.cpp
  src/engine/row_maker.cpp
  src/engine/settle_keys.cpp
  src/engine/transport.cpp
  src/gdal/crs.cpp
  src/gdal/error_trap.cpp
  src/gdal/files.cpp
  src/monitor.cpp
  src/ogr.cpp
  src/options/option_table.cpp
  src/options/validate.cpp
  src/read/array_source.cpp
  src/read/geometry.cpp
  src/read/geopackage_source.cpp
  src/read/layer_source.cpp
  src/read/open_shapefile.cpp
  src/read/open_source.cpp
  src/read/shapefile_records.cpp
  src/read/shapefile_source.cpp
  src/read/sqlite_table.cpp
  src/read/table/columns.cpp
  src/read/table/layout.cpp
  src/read/table/numbers.cpp
  src/read/table/open_table.cpp
  src/read/table/records.cpp
  src/read/table/table_source.cpp
  src/read/table/text_stream.cpp
  src/read/table/typed_rows.cpp
  src/read/wkb.cpp
  src/text/encoding.cpp
  src/text/unicode.cpp
  src/text/words.cpp
  src/write/columns.cpp
  src/write/destination.cpp
  src/write/formats.cpp
  src/write/geopackage_rows.cpp
  src/write/layer_writer.cpp
  src/write/stage.cpp
  src/write/wkt.cpp)
hullkit_compile_options(hullkit_engine)
target_compile_definitions(hullkit_engine PUBLIC HULLKIT_VERSION="${PROJECT_VERSION}")
target_include_directories(hullkit_engine PUBLIC include src)
target_link_libraries(hullkit_engine PUBLIC
  hullkit::core GDAL::GDAL FastFloat::fast_float tsl::robin_map Iconv::Iconv Threads::Threads
  PkgConfig::hullkit_libraries)

add_library(hullkit_ogr SHARED)
add_library(hullkit::ogr ALIAS hullkit_ogr)
set_target_properties(hullkit_ogr PROPERTIES
  OUTPUT_NAME hullkit EXPORT_NAME ogr VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(hullkit_ogr PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(hullkit_ogr PUBLIC hullkit::core GDAL::GDAL PRIVATE $<BUILD_INTERFACE:hullkit_engine>)

add_executable(ogrhull command/arguments.cpp command/main.cpp)
hullkit_compile_options(ogrhull)
target_include_directories(ogrhull PRIVATE src)
target_link_libraries(ogrhull PRIVATE hullkit::ogr)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(ogrhull PROPERTIES
  INSTALL_RPATH "$ORIGIN/${bin_to_lib}" RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
