cmake_minimum_required(VERSION 3.22)
project(hullkit VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Exact hulls and bounding shapes for groups of GIS features")

option(HULLKIT_OGR "Build hullkit::ogr, the command, the driver and the QGIS plugin (needs GDAL)" ON)
option(HULLKIT_BENCHMARKS "Build the benchmarks (needs CGAL, GEOS, Qhull and Google Benchmark)" OFF)
option(HULLKIT_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
set(HULLKIT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
endif()

include(GNUInstallDirs)
include(cmake/compile_options.cmake)

add_subdirectory(core)

if((PROJECT_IS_TOP_LEVEL AND BUILD_TESTING) OR HULLKIT_BENCHMARKS)
  add_subdirectory(tests/support)
endif()
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(HULLKIT_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
