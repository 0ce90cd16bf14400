# The libraries of a native build: the system's own. cmake/portable/libraries.cmake has the same targets.

# Asked for 3.6, some releases of GDAL accept no later minor version, so it is compared here.
find_package(GDAL REQUIRED CONFIG)
if(GDAL_VERSION VERSION_LESS 3.6)
  message(FATAL_ERROR "hullkit needs GDAL 3.6 or later, and found ${GDAL_VERSION}. "
    "-DHULLKIT_OGR=OFF builds the core alone.")
endif()
find_package(FastFloat REQUIRED CONFIG)
find_package(tsl-robin-map REQUIRED CONFIG)
find_package(simdjson REQUIRED CONFIG)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(for_engine REQUIRED IMPORTED_TARGET libutf8proc proj)
pkg_check_modules(for_files REQUIRED IMPORTED_TARGET uchardet)

add_library(hullkit_engine_libraries INTERFACE)
target_link_libraries(hullkit_engine_libraries INTERFACE
  FastFloat::fast_float simdjson::simdjson tsl::robin_map Threads::Threads PkgConfig::for_engine)
add_library(hullkit_files_libraries INTERFACE)
target_link_libraries(hullkit_files_libraries INTERFACE
  GDAL::GDAL Iconv::Iconv PkgConfig::for_files ${CMAKE_DL_LIBS})
