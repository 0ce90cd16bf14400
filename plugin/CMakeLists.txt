file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
# These bring in the headers of GDAL or of the system, which a unity build would spread.
set(apart ${sources})
list(FILTER apart INCLUDE REGEX "/(ogr|binding_linked|posix|windows|decoder_windows)\\.cpp$")
set_property(SOURCE ${apart} command/console.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
if(HULLKIT_PORTABLE)
  list(FILTER sources EXCLUDE REGEX "/(ogr|binding_linked)\\.cpp$")
endif()
if(WIN32)
  list(FILTER sources EXCLUDE REGEX "/(posix|decoder_iconv)\\.cpp$")
endif()

# The library exports only its interface, so the tests and the fuzzers link these objects instead.
add_library(hullkit_files OBJECT ${sources})
hullkit_compile_options(hullkit_files)
target_include_directories(hullkit_files PUBLIC include src)
target_link_libraries(hullkit_files PUBLIC hullkit_engine hullkit_files_libraries)
target_compile_definitions(hullkit_files PRIVATE HULLKIT_PORTABLE=$<BOOL:${HULLKIT_PORTABLE}>)

add_library(hullkit_ogr SHARED)
add_library(hullkit::ogr ALIAS hullkit_ogr)
set_target_properties(hullkit_ogr PROPERTIES
  OUTPUT_NAME hullkit EXPORT_NAME ogr LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_link_libraries(hullkit_ogr PRIVATE $<BUILD_INTERFACE:hullkit_files>)

add_executable(ogrhull command/arguments.cpp command/console.cpp command/foreign_flags.cpp command/main.cpp)
hullkit_compile_options(ogrhull)
set_target_properties(ogrhull PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(HULLKIT_PORTABLE)
  # The command stands alone, and the library shows nothing but the C interface.
  target_link_libraries(ogrhull PRIVATE hullkit_files)
  hullkit_export_only_c_interface(hullkit_ogr include/hullkit/hullkit.h)
  return()
endif()

set_target_properties(hullkit_ogr PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(hullkit_ogr PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/engine/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(hullkit_ogr PUBLIC hullkit::core GDAL::GDAL)
target_include_directories(ogrhull PRIVATE src ../engine/src)
target_link_libraries(ogrhull PRIVATE hullkit::ogr)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(ogrhull PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
