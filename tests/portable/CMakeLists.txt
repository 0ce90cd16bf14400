# The core's tests for another system, to run under Wine or QEMU. GEOS, Qhull and GMP are not built
# for those, so the checker works in Boost's integers and the comparisons with peers are left out.
hullkit_third_party(gtest /usr/src/googletest/googletest/src/gtest-all.cc
  /usr/src/googletest/googletest/src/gtest_main.cc /usr/src/googletest/googlemock/src/gmock-all.cc)
target_include_directories(gtest SYSTEM PUBLIC
  /usr/src/googletest/googletest/include /usr/src/googletest/googlemock/include
  PRIVATE /usr/src/googletest/googletest /usr/src/googletest/googlemock)
target_compile_options(gtest PRIVATE -O1)

file(GLOB sources CONFIGURE_DEPENDS ../core/*_test.cpp)
list(FILTER sources EXCLUDE REGEX "boost_geometry|concave_hull|fast_math|predicate_count")
add_executable(core_test ${sources} ../support/checker.cpp ../support/point_sets.cpp)
hullkit_compile_options(core_test)
target_compile_options(core_test PRIVATE -O1)
target_compile_definitions(core_test PRIVATE HULLKIT_NO_PEERS)
target_include_directories(core_test PRIVATE .. ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(core_test PRIVATE hullkit::core hwy::hwy gtest)
set_target_properties(core_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
