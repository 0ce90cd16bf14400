find_package(GEOS 3.10 REQUIRED CONFIG)
find_package(PkgConfig REQUIRED)
pkg_check_modules(qhull REQUIRED IMPORTED_TARGET qhull_r)

# What the tests share with the benchmarks.
add_library(hullkit_samples STATIC peers.cpp point_sets.cpp)
hullkit_compile_options(hullkit_samples)
target_include_directories(hullkit_samples PUBLIC .. ${PROJECT_SOURCE_DIR}/core/include)
target_link_libraries(hullkit_samples PUBLIC GEOS::geos_c PRIVATE PkgConfig::qhull)
