hullkit_test(core_test
  SOURCES algorithms_test.cpp home_range_test.cpp hull_3d_test.cpp hull_builder_test.cpp
    orientation_test.cpp queries_test.cpp shapes_test.cpp spherical_hull_test.cpp tuned_test.cpp
    boost_geometry_test.cpp
  LIBRARIES hullkit::core hullkit_checker hwy::hwy)
target_include_directories(core_test PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
# Boost 1.74 rescales the input of an intersection, in code at which GCC warns.
set_property(SOURCE boost_geometry_test.cpp PROPERTY COMPILE_DEFINITIONS BOOST_GEOMETRY_NO_ROBUSTNESS)

if(HULLKIT_SANITIZE)
  return()
endif()

hullkit_test(fast_math_test SOURCES fast_math_test.cpp LIBRARIES hullkit::core)
target_compile_options(fast_math_test PRIVATE -ffast-math -ffp-contract=fast)
target_link_options(fast_math_test PRIVATE -ffast-math)

# The algorithms once more, with the counter that a normal build leaves out.
get_target_property(counted_sources hullkit_core SOURCES)
list(FILTER counted_sources EXCLUDE REGEX "shapes/|space/|home_range|measures|builder")
list(TRANSFORM counted_sources PREPEND ${PROJECT_SOURCE_DIR}/core/)
hullkit_test(predicate_count_test
  SOURCES predicate_count_test.cpp ${counted_sources}
  LIBRARIES hullkit_samples Boost::headers hwy::hwy)
target_compile_definitions(predicate_count_test PRIVATE HULLKIT_COUNT_PREDICATES)
target_include_directories(predicate_count_test PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
set_target_properties(predicate_count_test PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
