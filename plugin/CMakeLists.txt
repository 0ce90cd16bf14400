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
  src/api/c_api.cpp
  ../engine/src/data/field.cpp
  ../engine/src/data/report.cpp
  ../engine/src/data/rows.cpp
  ../engine/src/data/values.cpp
  ../engine/src/draw/figure.cpp
  ../engine/src/draw/globe.cpp
  ../engine/src/draw/globe_buffer.cpp
  ../engine/src/groups/group.cpp
  ../engine/src/groups/group_table.cpp
  ../engine/src/run/intake.cpp
  ../engine/src/run/job.cpp
  ../engine/src/draw/outlines.cpp
  ../engine/src/draw/row_maker.cpp
  ../engine/src/groups/settle_keys.cpp
  ../engine/src/run/transport.cpp
  src/gdal/crs.cpp
  src/gdal/error_trap.cpp
  src/gdal/files.cpp
  ../engine/src/base/monitor.cpp
  src/api/ogr.cpp
  ../engine/src/options/option_table.cpp
  ../engine/src/options/validate.cpp
  ../engine/src/input/array_source.cpp
  src/read/layer/geometry.cpp
  src/read/geopackage/geopackage_source.cpp
  src/read/layer/layer_source.cpp
  src/read/shapefile/open_shapefile.cpp
  src/read/open_source.cpp
  src/read/shapefile/shapefile_records.cpp
  src/read/shapefile/shapefile_source.cpp
  src/read/geopackage/sqlite_table.cpp
  src/read/table/columns.cpp
  src/read/table/layout.cpp
  src/read/table/numbers.cpp
  src/read/table/open_table.cpp
  src/read/table/records.cpp
  src/read/table/table_source.cpp
  src/read/table/text_stream.cpp
  src/read/table/typed_rows.cpp
  ../engine/src/input/wkb.cpp
  src/read/encoding.cpp
  ../engine/src/text/unicode.cpp
  ../engine/src/text/words.cpp
  src/write/columns.cpp
  src/write/destination.cpp
  src/write/formats.cpp
  src/write/geopackage_rows.cpp
  src/write/layer_writer.cpp
  src/write/stage.cpp
  src/write/wkt.cpp)
hullkit_compile_options(hullkit_engine)
target_compile_definitions(hullkit_engine PUBLIC HULLKIT_VERSION="${PROJECT_VERSION}")
target_include_directories(hullkit_engine PUBLIC include src ../engine/include ../engine/src)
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
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/engine/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(hullkit_ogr PUBLIC hullkit::core GDAL::GDAL PRIVATE $<BUILD_INTERFACE:hullkit_engine>)

add_executable(ogrhull command/arguments.cpp command/main.cpp)
hullkit_compile_options(ogrhull)
target_include_directories(ogrhull PRIVATE ../engine/src)
target_link_libraries(ogrhull PRIVATE hullkit::ogr)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(ogrhull PROPERTIES
  INSTALL_RPATH "$ORIGIN/${bin_to_lib}" RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
