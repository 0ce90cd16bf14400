# Batches in, rows out. It is given none of GDAL's headers, so it cannot come to depend on them.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(hullkit_engine STATIC ${sources})
hullkit_compile_options(hullkit_engine)
target_compile_definitions(hullkit_engine PUBLIC HULLKIT_VERSION="${PROJECT_VERSION}")
target_include_directories(hullkit_engine PUBLIC include src ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(hullkit_engine PUBLIC hullkit::core hullkit_engine_libraries)
