find_package(benchmark REQUIRED CONFIG)
find_package(CGAL REQUIRED CONFIG)

# CGAL is a peer here, and is never linked into the product.
add_executable(kernel_benchmark kernel.cpp kernel_peers.cpp)
hullkit_compile_options(kernel_benchmark)
target_include_directories(kernel_benchmark PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(kernel_benchmark PRIVATE hullkit::core hullkit_samples benchmark::benchmark CGAL::CGAL)
set_target_properties(kernel_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set_target_properties(kernel_benchmark PROPERTIES UNITY_BUILD OFF) # CGAL is slow to compile.
