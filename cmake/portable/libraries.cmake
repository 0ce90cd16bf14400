# The libraries of a portable build, compiled from the source packages that scripts/dist has unpacked
# in HULLKIT_SOURCES. cmake/system_libraries.cmake has the same targets.
set(from ${HULLKIT_SOURCES})
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
add_compile_options(-g0 -ffunction-sections -fdata-sections)
add_link_options(-s)
if(APPLE)
  add_link_options(-Wl,-dead_strip)
else()
  add_link_options(-Wl,--gc-sections)
endif()

function(hullkit_third_party name)
  add_library(${name} STATIC ${ARGN})
  target_compile_options(${name} PRIVATE -w -ffp-contract=off)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
endfunction()

# Boost, fast_float and robin-map are headers alone. Boost 1.74 would use what libc++ has dropped.
add_library(Boost::headers INTERFACE IMPORTED)
target_include_directories(Boost::headers INTERFACE ${from}/headers)
target_compile_definitions(Boost::headers INTERFACE BOOST_NO_CXX98_FUNCTION_BASE)
add_library(Threads::Threads INTERFACE IMPORTED)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_libraries(Threads::Threads INTERFACE pthread dl)
endif()

hullkit_third_party(hwy ${from}/highway/hwy/targets.cc ${from}/highway/hwy/per_target.cc)
target_include_directories(hwy SYSTEM PUBLIC ${from}/highway)
target_compile_definitions(hwy PUBLIC HWY_STATIC_DEFINE HWY_COMPILE_ALL_ATTAINABLE)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  # Zig turns this off, and with it the widest vectors. Alone it adds no instruction.
  target_compile_options(hwy PUBLIC -mevex512)
endif()
add_library(hwy::hwy ALIAS hwy)

hullkit_third_party(hullkit_engine_libraries
  ${from}/utf8proc/utf8proc.c ${from}/proj/src/geodesic.c ${from}/simdjson/src/simdjson.cpp)
target_include_directories(hullkit_engine_libraries PRIVATE ${from}/simdjson/src)
file(COPY ${from}/proj/src/geodesic.h DESTINATION ${PROJECT_BINARY_DIR}/geodesic)
target_include_directories(hullkit_engine_libraries SYSTEM PUBLIC
  ${from}/simdjson/include ${from}/utf8proc ${PROJECT_BINARY_DIR}/geodesic)
target_compile_definitions(hullkit_engine_libraries PUBLIC 
  UTF8PROC_STATIC GEOD_DLL= SIMDJSON_IMPLEMENTATION_ICELAKE=0)
target_link_libraries(hullkit_engine_libraries PUBLIC Boost::headers Threads::Threads)

file(GLOB uchardet ${from}/uchardet/src/*.cpp ${from}/uchardet/src/LangModels/*.cpp)
hullkit_third_party(hullkit_files_libraries ${uchardet})
target_include_directories(hullkit_files_libraries SYSTEM PUBLIC ${from}/uchardet/src)
if(APPLE) # iconv is part of macOS, but Zig has no description of it to link against.
  target_link_libraries(hullkit_files_libraries PUBLIC ${CMAKE_CURRENT_LIST_DIR}/libiconv.tbd)
endif()

# Exports from `target` the functions that `header` declares, and nothing else.
function(hullkit_export_only_c_interface target header)
  file(READ ${header} declarations)
  string(REGEX MATCHALL "hullkit_[a-z0-9_]+\\(" names "${declarations}")
  list(TRANSFORM names REPLACE "\\(" "")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  set(list_file ${CMAKE_CURRENT_BINARY_DIR}/exports)
  if(WIN32)
    list(JOIN names "\n" lines)
    file(WRITE ${list_file}.def "EXPORTS\n${lines}\n")
    target_link_libraries(${target} PRIVATE ${list_file}.def)
    set_target_properties(${target} PROPERTIES PREFIX "")
  elseif(NOT APPLE) # There HULLKIT_API alone decides, as Zig's linker takes no list.
    file(WRITE ${list_file}.map "{ global: ${names}; local: *; };\n")
    target_link_options(${target} PRIVATE -Wl,--version-script=${list_file}.map)
  endif()
endfunction()
