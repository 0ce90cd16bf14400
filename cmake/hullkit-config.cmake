# Defines hullkit::core, and hullkit::ogr if it was built and GDAL is found.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_dependency(hwy CONFIG)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/hullkit-core.cmake")
set(hullkit_core_FOUND TRUE)

find_package(GDAL QUIET CONFIG)
if(GDAL_FOUND AND GDAL_VERSION VERSION_GREATER_EQUAL 3.6
    AND EXISTS "${CMAKE_CURRENT_LIST_DIR}/hullkit-ogr.cmake")
  include("${CMAKE_CURRENT_LIST_DIR}/hullkit-ogr.cmake")
  set(hullkit_ogr_FOUND TRUE)
endif()

foreach(component IN LISTS hullkit_FIND_COMPONENTS)
  if(hullkit_FIND_REQUIRED_${component} AND NOT hullkit_${component}_FOUND)
    set(hullkit_FOUND FALSE)
    set(hullkit_NOT_FOUND_MESSAGE
      "hullkit::${component} is not available. The components are core and ogr, which needs GDAL.")
  endif()
endforeach()
